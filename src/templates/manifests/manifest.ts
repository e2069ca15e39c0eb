// Text templates in the format of the Generics Generator tool. They come from a `.tpl` file (load.ts) or from
// `defineTemplate` (api.ts), and render.ts replaces their symbols. Nothing here knows C.

export interface ManifestArgument {
  name: string;
  symbol: string;
  /** An argument without one is required. */
  default?: string;
}

export interface ManifestDependency {
  name: string;
  /** For each of the dependency's arguments, the one of ours that it takes its value from. */
  forward: Record<string, string>;
  /** Given directly, where it is not to be looked up by name. */
  manifest?: Manifest;
}

export interface Generator {
  /** The path of the text. */
  from: string;
  /** The name of the file that it gives, with symbols. */
  output: string;
}

export interface Manifest {
  name: string;
  /** The path of the `.tpl` file, if there is one. */
  file?: string;
  outformat: string;
  generators: Generator[];
  args: ManifestArgument[];
  deps: ManifestDependency[];
  /** A bare symbol keeps the spaces in its value. */
  verbatim?: boolean;
}

export type Values = Readonly<Record<string, string>>;
export type LookUp = (name: string) => Manifest | undefined;
