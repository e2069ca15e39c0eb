// Carries places between the user's text and the one that edits have made of it.
import { type Edit, inOrder } from '../../../support/edits';
import { lastAtOrBefore } from '../../../syntax/outline';
import { encloses, isNameChar, NAMES, type Span, Text, touches, wordsIn } from './text';

/** A name of the source, and the one that stands for it in an edit's text. */
export interface Twin {
  source: Span;
  target: Span;
}

export interface Patch extends Edit {
  /** With targets counted from the start of `text`. By default, a leading name's is the name that replaces it. */
  twins?: Twin[];
  /** It is no translation of anything, so the compiler's opinion of it does not count. */
  isScaffold?: boolean;
}

/** Where a stretch of the target comes from. Added text comes from the place where it was added. */
export interface Origin extends Span {
  /** `name` is a name's twin, and `use` any other part of a replacement. */
  kind: 'own' | 'name' | 'use' | 'added';
  isScaffold: boolean;
}

const LEADING_NAME = new RegExp(`^${NAMES.source}`);
const RANK = ['own', 'name', 'use', 'added'];

function leadingTwins(source: Text, { start, end, text }: Edit): Twin[] {
  if (start === end) return [];
  const name = LEADING_NAME.exec(source.slice({ start, end }))?.[0];
  const other = /^\(*(?:(?:struct|union|enum) )?[\w$\x80-\xff]+/.exec(text)?.[0];
  if (!name || !other) return [];
  const same = wordsIn(text, name).at(0);
  const target = new Text(text).nameAt(same ?? other.length);
  return [{ source: { start, end: start + name.length }, target }];
}

/** Of patches in order, the one that replaces the character at this offset. */
export function replacing(patches: readonly Patch[], offset: number): Patch | undefined {
  const patch = patches[lastAtOrBefore(patches.length, (index) => patches[index].start, offset)];
  return patch && patch.start <= offset && offset < patch.end ? patch : undefined;
}

/** One round of edits. */
class Layer {
  readonly target: Text;
  readonly patches: Patch[];
  /** In the order of the target. */
  readonly twins: (Twin & { isScaffold: boolean })[] = [];
  /** Where each patch's text starts in the target. */
  private readonly starts: number[] = [];

  constructor(
    readonly source: Text,
    patches: readonly Patch[],
  ) {
    this.patches = inOrder(patches, 0, source.bytes.length);
    const parts: string[] = [];
    let [done, shift] = [0, 0];
    for (const patch of this.patches) {
      const { start, end, text, twins = leadingTwins(source, patch), isScaffold = false } = patch;
      const at = start + shift;
      for (const twin of twins)
        this.twins.push({
          source: twin.source,
          target: { start: at + twin.target.start, end: at + twin.target.end },
          isScaffold,
        });
      this.starts.push(at);
      parts.push(source.bytes.slice(done, start), text);
      shift += text.length - (end - start);
      done = end;
    }
    this.target = parts.length > 0 ? new Text(parts.join('') + source.bytes.slice(done)) : source;
  }

  forward(offset: number): number {
    const twin = this.twins.find(({ source }) => touches(source, offset));
    if (twin) {
      const { source, target } = twin;
      return offset === source.end ? target.end : Math.min(target.start + offset - source.start, target.end);
    }
    const { bytes } = this.source;
    // A cursor stays with what has just been typed, unless it is at the start of something.
    const passesInsertion = isNameChar(bytes[offset]) && !isNameChar(bytes[offset - 1]);
    const index = this.patches.findLastIndex(({ start, end }) => start < offset || (passesInsertion && end === offset));
    if (index < 0) return offset;
    const { end, text } = this.patches[index];
    return offset < end ? this.starts[index] : this.starts[index] + text.length + offset - end;
  }

  back(span: Span): Origin {
    const { twins } = this;
    const twin = twins[lastAtOrBefore(twins.length, (index) => twins[index].target.start, span.start)];
    if (twin && encloses(twin.target, span)) {
      const { source, target, isScaffold } = twin;
      const start = Math.min(source.start + span.start - target.start, source.end);
      const end = span.end === target.end ? source.end : Math.min(source.start + span.end - target.start, source.end);
      return { start: span.start === target.end ? end : start, end, kind: 'name', isScaffold };
    }
    const first = this.originOf(span.start);
    if (span.end <= span.start) {
      const isAtEdge = !first.patch || this.originOf(span.start - 1).patch !== first.patch;
      const kind = isAtEdge ? 'own' : first.start === first.end ? 'added' : 'use';
      return { start: first.start, end: first.start, kind, isScaffold: !isAtEdge && first.patch?.isScaffold === true };
    }
    const last = this.originOf(span.end - 1);
    const [start, end] = [first.start, last.end];
    if (!first.patch || first.patch !== last.patch)
      return { start, end, kind: start < end ? 'own' : 'added', isScaffold: false };
    return { start, end, kind: start < end ? 'use' : 'added', isScaffold: first.patch.isScaffold === true };
  }

  /** Of one character of the target. */
  private originOf(offset: number): Span & { patch?: Patch } {
    const { starts, patches } = this;
    const index = lastAtOrBefore(starts.length, (i) => starts[i], offset);
    if (starts.length === 0 || offset < starts[index]) return { start: offset, end: offset + 1 };
    const patch = patches[index];
    const beyond = offset - starts[index] - patch.text.length;
    return beyond < 0
      ? { start: patch.start, end: patch.end, patch }
      : { start: patch.end + beyond, end: patch.end + beyond + 1 };
  }
}

/** Rounds of edits, each on the result of the one before. */
export class Mapping {
  readonly target: Text;

  constructor(
    readonly source: Text,
    readonly layers: readonly Layer[] = [],
  ) {
    this.target = layers.at(-1)?.target ?? source;
  }

  with(patches: readonly Patch[]): Mapping {
    return new Mapping(this.source, [...this.layers, new Layer(this.target, patches)]);
  }

  forward(offset: number): number {
    return this.layers.reduce((at, layer) => layer.forward(at), offset);
  }

  back(span: Span): Origin {
    return this.layers.reduceRight<Origin>(
      (inner, layer) => {
        const outer = layer.back(inner);
        const kind = RANK.indexOf(inner.kind) > RANK.indexOf(outer.kind) ? inner.kind : outer.kind;
        return { ...outer, kind, isScaffold: inner.isScaffold || outer.isScaffold };
      },
      { ...span, kind: 'own', isScaffold: false },
    );
  }

  /** Only if the user wrote this very stretch, or the name that it stands for. */
  written(span: Span): Span | undefined {
    const origin = this.back(span);
    return origin.kind === 'own' || origin.kind === 'name' ? origin : undefined;
  }

  /** Whether the character at this offset of the source does not reach the target. */
  isReplaced(offset: number): boolean {
    let at = offset;
    return this.layers.some((layer) => {
      const patch = replacing(layer.patches, at);
      at = layer.forward(at);
      return patch !== undefined;
    });
  }
}
