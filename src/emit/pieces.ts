// The text of one member of a group, in one of the group's files.
import type { Linked, Plan } from '../link/link';
import type { Node } from '../summary/library';
import { isInHeader, type Piece } from '../summary/record';
import { LINE_MARK } from '../support/marks';
import { quotePath } from '../support/paths';
import type { Hashes } from './hashes';
import type { Selection, Side } from './selection';
import { once, paragraphs, under } from './text';

const RENUMBERING = new RegExp(`${LINE_MARK}(\\d+)(\\r?\\n)?`, 'g');
const SELF_TYPEDEF = /^typedef (\S+) (\S+);$/;

/** One-line definitions stand close together. */
function spaced(definitions: readonly string[]): string {
  const all = definitions.filter(Boolean);
  return all.map((text, at) => (at === 0 ? text : (/\n/.test(all[at - 1] + text) ? '\n\n' : '\n') + text)).join('');
}

export class PieceWriter {
  constructor(
    private readonly plan: Plan,
    private readonly group: Linked,
    private readonly selection: Selection,
    private readonly hashes: () => Hashes,
    private readonly named: (text: string) => string,
  ) {}

  /** Its macros and forward declarations. */
  base(node: Node, side: Side): string {
    const { header, exported } = this.selection;
    const declared = node.pieces.filter((piece) => side.forwards.has(piece));
    const typedefs = declared.filter(({ forward }) => forward.startsWith('typedef'));
    const others = declared.filter(
      (piece) => !typedefs.some(({ forwarded }) => forwarded.includes(piece.forwarded.at(-1) ?? '')),
    );
    const here = node.pieces.filter(
      (piece) => side.pieces.has(piece) || (side === header && (node === this.group.node || exported.has(piece))),
    );
    const isFirst = side === header || !header.members.has(node);
    return paragraphs(isFirst ? node.body.macros : '', [
      ...new Set([
        ...here.flatMap(({ tags }) => tags.map((tag) => `${tag};`)),
        ...[...typedefs, ...others].map(({ test, forward }) => under(test, forward)),
      ]),
    ]);
  }

  types(node: Node, side: Side): string {
    return spaced(
      node.pieces.map((piece) => (piece.kind === 'type' && side.pieces.has(piece) ? this.definition(node, piece) : '')),
    );
  }

  /** A function that is defined in the same file needs one only if it is called before that, or `forAll`. */
  prototypes(node: Node, side: Side, forAll = false): string {
    const { library } = this.plan;
    const { header, exported } = this.selection;
    const here = node.pieces.filter((piece) => side.pieces.has(piece));
    const early = new Set(
      here.flatMap(({ references }, place) =>
        references.flatMap((reference) => library.targets(reference)).filter((target) => here.indexOf(target) > place),
      ),
    );
    const wanted = node.pieces.filter(
      (piece) =>
        piece.declaration &&
        (exported.has(piece) ? side === header : side.pieces.has(piece) && (forAll || early.has(piece))),
    );
    const symbols = node.pieces
      .filter(
        (piece) => this.selection.isLinked(piece) && (exported.has(piece) ? side === header : side.pieces.has(piece)),
      )
      .flatMap(({ symbols: own, hasState }) =>
        own
          .filter((name) => !name.includes(' '))
          .map((name) => `#define ${name} ${name}_g${this.hashes()[hasState ? 'state' : 'code']}`),
      );
    const lines = wanted
      .filter((piece) => piece.kind !== 'variable' || exported.has(piece))
      .map((piece) =>
        under(piece.test, this.located(node, piece, 0, `${this.storage(piece, false)}${piece.declaration};`)),
      );
    return paragraphs([...new Set(symbols), ...lines]);
  }

  code(node: Node, side: Side): string {
    return spaced(
      node.pieces.map((piece) => (piece.kind !== 'type' && side.pieces.has(piece) ? this.definition(node, piece) : '')),
    );
  }

  definition(node: Node, piece: Piece): string {
    const [, meaning, name] =
      (piece.kind === 'type' && node.isBuiltIn && SELF_TYPEDEF.exec(this.named(piece.text))) || [];
    if (!piece.text || (meaning && this.plan.names.resolve(meaning) === this.plan.names.resolve(name))) return '';
    const comment = piece.comment && `${piece.comment}\n`;
    const located = this.located(
      node,
      piece,
      comment.split('\n').length - 1,
      comment + this.storage(piece, true) + piece.text,
    );
    // A hook's function is gengen's code, even in the instance of a user's template.
    const isHook = !node.isBuiltIn && /\*gengen_a\b/.test(piece.declaration);
    const code = isHook ? `GENGEN_QUIET_SUPPORT\n${located}\nGENGEN_QUIET_END` : located;
    const text = under(piece.test, piece.preamble ? `${piece.preamble}\n${code}` : code);
    const guard = this.guardOf(node, piece);
    return guard ? once(guard, text) : text;
  }

  /** The functions that gengen.c may meet in the file of another instance too. They keep the helper's own name. */
  isPooled(node: Node, piece: Piece): boolean {
    const { selection } = this;
    return (
      piece.kind === 'function' &&
      this.group.pooled.includes(node) &&
      selection.source.pieces.has(piece) &&
      !selection.exported.has(piece)
    );
  }

  private guardOf(node: Node, piece: Piece): string | undefined {
    const tag =
      node.isInternal &&
      (!this.group.isCommon || node.head.plainName !== node.head.prefix) &&
      /^(?:struct|union)\s+(\u0100\w+\u0101\w*)\s*\{/.exec(piece.text)?.[1];
    const name = tag || (this.isPooled(node, piece) && piece.symbols[0]);
    return name ? this.plan.names.resolve(name).replace(/^gengen/, 'GENGEN') : undefined;
  }

  private storage(piece: Piece, isDefining: boolean): string {
    const { selection } = this;
    const isObject =
      piece.kind === 'variable' ||
      (piece.kind === 'inline' && !piece.declaration && !piece.names.includes('gengen_hooks'));
    if (piece.kind === 'type') return '';
    if (isInHeader(piece) || selection.isStatic(piece)) return isObject ? 'static GENGEN_UNUSED ' : 'static inline ';
    if (!selection.isLinked(piece)) return 'static ';
    if (!isDefining) return isObject ? 'extern ' : '';
    if (this.group.linkage === 'shared') return 'GENGEN_WEAK ';
    return piece.hasState ? 'GENGEN_ONCE ' : 'GENGEN_MERGED ';
  }

  /** The compiler and the debugger name the line of a user's template. For a built-in one, this file is the better place. */
  private located(node: Node, { line }: Piece, linesAbove: number, text: string): string {
    const isNumbered = !node.isBuiltIn && !this.plan.standAlone;
    const renumbered = text.replace(RENUMBERING, isNumbered ? '#line $1\n' : '').replaceAll('\r\n', '\n');
    if (node.isBuiltIn) return renumbered.replace(/\n(?:[ \t]*\n)+/g, '\n');
    return isNumbered ? `#line ${line - linesAbove} ${quotePath(node.body.templatePath)}\n${renumbered}` : renumbered;
  }
}
