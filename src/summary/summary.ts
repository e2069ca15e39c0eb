// gengen's object file: all that one translation unit says, as plain data. Nothing after it can ask the unit a question.
import type { Diagnostic, Position } from '../diagnostics/diagnostic';
import type { Edit } from '../support/edits';
import type { Ref } from '../support/store';
import type { PartKind } from './parts';
import type { Original } from './record';

/** A file that a copy leads to: the original, or the copy of it that has this id. */
export interface Target extends Original {
  copy?: string;
}

/** How a file's copy differs from it. Its edits hold a mark for each instance's name, and for each target's path. */
export interface Copy {
  /** Of the original. */
  digest: string;
  edits: Edit[];
  targets: Target[];
}

export interface CopyHead {
  path: string;
  /** Equal for copies that have the same text and include the same copies. */
  id: string;
  /** It holds uses, or includes a file that does, so the original would not compile. */
  hasUses: boolean;
  /** The names by which the compiler may look for a file beside the copy. */
  forwards?: { name: string; target: Target }[];
  copy: Ref<Copy>;
}

export interface Use extends Position {
  instance: string;
  offset: number;
  /** The instance is spelled out here, and does not merely follow from a declaration elsewhere. */
  written: boolean;
}

/** Why an instance means something else in a unit than in gengen.c, and through what. */
export interface Influence {
  instance: string;
  reason: string;
  of: 'header' | 'template' | 'flag';
}

/** What a unit asks of the rest of the program. Many units ask the same, and then it is read once. */
export interface Demands {
  /** The digest of each instance that the translation looked at. */
  basis: Record<string, string>;
  /** Those that it uses, and those of them that it uses whatever the compiler's flags. */
  instances: string[];
  certain: string[];
  /** Those that a header uses, and that other files than this unit may therefore see. */
  inHeaders: string[];
  /** See `Reached`. Each is an instance and its places, as text, so that the many repeats are cheap to drop. */
  reached: string[];
  /** The parts that it includes by themselves. */
  separate: [instance: string, part: PartKind][];
  /** The user's names that a mangled name could collide with. */
  takenNames: string[];
  /** The names of gengen's own that its files have, once they are edited. */
  supportNames: string[];
  influences: Influence[];
  /** The files that it includes, and those of them that it includes whatever the compiler's flags. */
  files: string[];
  certainFiles: string[];
  /** The includes that lead to no file. */
  unresolved: { written: string; file: string; offset: number }[];
  /** All but the root's. */
  copies: CopyHead[];
}

/** What a header is on its own, for gengen.c to include it beside others. */
export interface HeaderFacts {
  /** What each name means. Two headers can be included together only if they agree on all. */
  meanings: [name: string, meaning: string][];
  /** Every name that is written in it or in the files that it includes. */
  words: string[];
  macros: string[];
}

export interface Summary {
  /** The root's copy. */
  root: CopyHead;
  demands: Ref<Demands>;
  uses: Ref<Use[]>;
  diagnostics: Diagnostic[];
  /** `main`, or else the first name that it defines for the linker. No other part of a program has it. */
  symbol?: string;
}

/** Either why gengen.c cannot include a header, or the summary of a source that includes nothing else. */
export type HeaderSummary = { obstacle: string } | (Summary & { facts: Ref<HeaderFacts> });
