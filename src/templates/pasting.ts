// A template whose text has values pasted in, where an ordinary one has its names mangled. Its instances so choose
// their own names, and their code is used as it is.

/** Stands for the path of the header that declares the type, which is known only when the output is laid out. */
export const HEADER_MARK = 'gengen-header-of-the-type';

/** A word of an instance's name: itself, or the place of a parameter. */
export type NameWord = { literal: string } | { parameter: string };

/** How the names of a manifest's instances are made. */
export interface NameShape {
  words: NameWord[];
  /** What they start with, as `queue_` for the outformat `queue_$T`. */
  stem: string;
  /** For those that start with an argument, what they all hold, as `_queue` for `$T_queue`. */
  mark: string | undefined;
}

/** What is pasted in for a parameter: as C, and as part of a name. */
export interface Pasteable {
  spelled: string;
  mangled?: string;
}

export interface PastedFile {
  name: string;
  text: string;
  /** The text before pasting, and its path. */
  generator: string;
  from: string;
  /** The paths of the `.c` files that it included, whose text is now in it. */
  sources?: string[];
}

export interface Pasted {
  name: string;
  files: PastedFile[];
}

/** Another template that an instance needs, and the text for each of its parameters. */
export interface PastedDependency {
  /** The `id` of its pasting, and its name. */
  id: string;
  name: string;
  values: Map<string, string>;
}

export interface Pasting {
  readonly id: string;
  readonly shape: NameShape;
  /** It includes the header that declares its argument. */
  readonly takesHeader: boolean;
  /** The paths of the texts that it reads. */
  readonly inputs: readonly string[];
  /** Whether the parameter's name and its spelling are one text, which must then do for both. */
  pastesSpelling(parameter: string): boolean;
  paste(values: ReadonlyMap<string, Pasteable>, hasHeader: boolean): Pasted & { dependencies: PastedDependency[] };
  help(): string;
}
