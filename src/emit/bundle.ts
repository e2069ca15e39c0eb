export interface Texts {
  /** Of one of the user's files, by its path. */
  source(path: string): string;
  /** Of a file that comes with gengen, by its name. */
  builtIn(name: string): string;
}

/** Files that are rendered together. */
export interface Bundle {
  /** Two bundles with one key give the same files. */
  key?: string;
  render(): Files;
  /** If an earlier bundle has one of its paths: it gives way, or else the file that is at fault. */
  givesWay?: boolean;
  source?: string;
}

/** By path, as bytes in a string. */
export type Files = [path: string, text: string][];
