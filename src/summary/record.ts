// An analysed instance as plain data. The head is what linking needs of every instance, and the body is read on demand.
// Instances are named by id, and files by path.
import type { Message } from '../diagnostics/diagnostic';
import type { PieceText } from '../instances/piece';
import type { Ref } from '../support/store';

/** A name that an instance declares, as its template calls it. */
export interface Reference {
  instance: string;
  name: string;
  /** For a type: its size must be known. */
  complete: boolean;
  /** Where it is written in the template's file. */
  at?: number;
}

/** A name of the user's or the system's. A tag has its keyword. */
export interface Need {
  kind: 'typedef' | 'tag' | 'macro' | 'other';
  name: string;
  /** The code checks with `#if` whether it is there. */
  optional?: boolean;
  /** The scanned files that declare it. */
  files: string[];
  isScanned: boolean;
  at?: number;
}

export interface Requirements {
  references: Reference[];
  needs: Need[];
}

/** One step into a template on the way to a problem. */
export interface Step {
  /** Its place in the catalogue. */
  template: number;
  description: string;
  offset: number;
}

export interface Failure {
  message: Message;
  steps: Step[];
}

export interface Piece extends PieceText, Requirements {
  /** Its names, as the output calls them. */
  symbols: string[];
  /** Users may write one of its names. */
  isPublic: boolean;
  /** The line of the template's file where it starts. */
  line: number;
  /** The tags that it only points to, and the headers of ISO C whose names it uses. */
  tags: readonly string[];
  headers: readonly string[];
  /** Why it is left out: it has an error or lacks a hook, or needs a piece that does. */
  failure?: Failure;
}

/** A file of the user's that stays where it is. */
export interface Original {
  path: string;
  /** The way to it from the output folder. */
  fromOutput: string;
}

export interface PastedBody {
  /** Each has its text before and after pasting, and the path of the former. */
  files: { name: string; text: string; generator: string; path: string; sources?: string[] }[];
  /** The names that its header declares. */
  declared: string[];
  typeHeader?: Original;
}

export interface Body {
  description: string;
  templatePath: string;
  pieces: Piece[];
  /** The template's own `#define` lines, and its `#include` lines. */
  macros: string;
  includes: string;
  /** What its prototypes need of its arguments. */
  ofArguments: Requirements;
  /** What follows the instance's name in each name that it brings into a unit, and whether that name must give way. */
  claims: [suffix: string, isLate: boolean][];
  /** What it and all its dependencies need from outside, and the system headers that they use. */
  allNeeds: Need[];
  allHeaders: string[];
  pasted?: PastedBody;
}

/** The words by which a unit's macros can change an instance. */
export interface Senses {
  /** Those of the declarations that it needs, and those of its template. */
  declared: string[];
  written: string[];
  /** A feature macro may change one of its types. */
  usesSystemTypes: boolean;
}

export interface Head {
  id: string;
  /** Of all that it and its dependencies are. */
  digest: string;
  plainName: string;
  /** The name that its own text gives it, if that has values pasted in. */
  pastedName?: string;
  /** Its place in the catalogue, its name, and what its mangled names start with. */
  template: number;
  templateName: string;
  prefix: string;
  origin: 'scanned' | 'folder' | 'built-in' | 'internal';
  args: string[];
  dependencies: string[];
  /** The instances that it needs and that need it, itself included, if there are others. */
  cycle?: string[];
  /** The digest of each instance that its pieces name, those that are left out too. */
  basis: Record<string, string>;
  /** What it could see of the unit that analysed it. Empty if nothing. See context.ts. */
  context: string;
  /** A digest of its code and of the declarations that it needs, in which no path has a part. */
  layout: string;
  /** A digest of what the compiler's macros add to that. Missing where no other unit's code may stand in for its own. */
  environment?: string;
  /** It needs nothing of the user's, and no flag that keeps the platform's structs changes it. */
  isFlagProof?: boolean;
  senses?: Ref<Senses>;
  /** A variable of its own that must exist only once. */
  state?: string;
  /** The files that declare what it needs itself. */
  homes: string[];
  /** Why it cannot be shared, whatever the rest of the program is. */
  obstacle?: string;
  /** The same, where its types are alike in every file and only its code may differ. */
  doubt?: string;
  /** It compiles anywhere, even if no unit is sure to use it. */
  isPortable: boolean;
  /** The names that it and its dependencies declare inside, which none of the user's macros may touch. */
  words: Ref<string[]>;
  body: Ref<Body>;
}

export function isInHeader({ kind }: Piece): boolean {
  return kind === 'type' || kind === 'inline';
}
