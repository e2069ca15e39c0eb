import type { Visit } from '../sources/preprocess';
import type { SourceFile } from '../sources/source-file';
import { reachable } from '../support/collections';
import { both, type Conditions, common } from '../syntax/conditions';
import type { Directive } from '../syntax/directives';
import type { Item, Outline } from '../syntax/outline';
import type { Token } from '../syntax/tokens';

/** An `#include` that leads to a scanned file. */
export interface IncludeEdge {
  /** Undefined for a header that gengen adds because a use needs it. */
  directive: Directive | undefined;
  offset: number;
  target: Inclusion;
  beside: boolean;
  /** The name as the compiler gets it, if a macro gives it and `#if` can change that. */
  computed?: string;
}

/** A file as one translation unit sees it. A file without an include guard has one for each `#include`. */
export class Inclusion {
  readonly edges: IncludeEdge[] = [];
  /** For the root: the headers with uses that `-include` puts before it. */
  readonly forced: Inclusion[] = [];
  readonly unresolved: Directive[] = [];
  /** It is included in the middle of a declaration, and maps its offsets into that of the `#include`. */
  splice: ((offset: number) => number) | undefined;
  /** The unit's position at which it starts. */
  position = 0;
  private cap: Conditions | undefined;
  private reach: Set<SourceFile> | undefined;

  constructor(
    readonly id: number,
    readonly file: SourceFile,
    readonly parent: Inclusion | undefined,
    private readonly ownConditions: Conditions,
    /** Set where the compiler is known. */
    readonly visit?: Visit,
  ) {}

  /** Without the arms that the compiler is known to skip. */
  get outline(): Outline {
    return (this.visit ?? this.file).outline;
  }

  /** What must hold for the compiler to read the file. */
  get conditions(): Conditions {
    const first = this.parent ? both(this.parent.conditions, this.ownConditions) : this.ownConditions;
    return this.cap && first.length > 0 ? common(first, this.cap) : first;
  }

  conditionsAt(offset: number): Conditions {
    return both(this.conditions, this.file.outline.conditionsAt(offset));
  }

  includeAgain(conditions: Conditions): void {
    this.cap = common(this.conditions, conditions);
  }

  isInside(outer: Inclusion): boolean {
    return this === outer || (this.parent?.isInside(outer) ?? false);
  }

  /** Itself and all that it includes. */
  closure(): Set<Inclusion> {
    return reachable<Inclusion>([this], ({ edges }) => edges.map(({ target }) => target));
  }

  reaches(file: SourceFile): boolean {
    if (file === this.file) return true;
    this.reach ??= new Set([...this.closure()].map((inclusion) => inclusion.file));
    return this.reach.has(file);
  }
}

/** A top-level item in its place in a unit. A position counts the bytes that the compiler has read so far. */
export class Entry {
  constructor(
    readonly inclusion: Inclusion,
    readonly item: Item,
    /** The position of an offset in the item is this plus the offset. */
    readonly base: number,
  ) {}

  /** The conditions that are written in this file, and in those spliced into it. */
  localConditions(token: Token): Conditions {
    const conditions = this.inclusion.file.outline.conditionsAt(token.at);
    return token.spliced ? both(conditions, token.spliced.conditions) : conditions;
  }

  conditions(token: Token): Conditions {
    return both(this.inclusion.conditions, this.localConditions(token));
  }
}
