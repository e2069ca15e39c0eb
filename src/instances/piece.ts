// An instance is a list of pieces, each of which knows what must come before it.
import type { Instance } from '../units/model';
import type { Requirements } from './requirements';

/** The part of a piece that is plain data, which its record keeps as it is. */
export interface PieceText {
  /** Types, constants and inline functions go to the header. The others are defined once. */
  kind: 'type' | 'inline' | 'function' | 'variable';
  /** What it declares, as the template calls it. A tag has its keyword. */
  names: string[];
  /** The comment above it, and the macros that its calls need. */
  comment: string;
  preamble: string;
  /** The C, without `static`, `inline` or `extern` unless it is a type. */
  text: string;
  /** For a function or a variable: how to declare it. */
  declaration: string;
  /** The names that `forward` declares in advance, so that a pointer to them needs nothing more. */
  forwarded: string[];
  forward: string;
  /** The `#if` test under which it exists, or the empty string. */
  test: string;
  /** Where it starts in the template's file, and where its body does. */
  offset: number;
  bodyOffset: number;
  isStatic: boolean;
  /** It holds a value that must exist only once. */
  hasState: boolean;
}

export interface Piece extends PieceText {
  instance: Instance;
  requirements: Requirements;
}

export interface Body {
  pieces: Piece[];
  /** The template's own `#define` lines, and its `#include` lines, each with the `#if` lines around them. */
  macros: string;
  includes: string;
  /** The names that the template declares for itself, which none of the user's macros may touch. */
  plainWords: Set<string>;
}

export function makePiece(
  instance: Instance,
  kind: Piece['kind'],
  names: string[],
  requirements: Requirements,
  more: Partial<Piece>,
): Piece {
  const offset = instance.template.source.start;
  const piece: Piece = {
    instance,
    kind,
    names,
    requirements,
    comment: '',
    preamble: '',
    text: '',
    declaration: '',
    forwarded: [],
    forward: '',
    test: '',
    offset,
    bodyOffset: offset,
    isStatic: true,
    hasState: false,
  };
  return Object.assign(piece, more);
}
