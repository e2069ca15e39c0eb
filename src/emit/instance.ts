// The files of one instance: its header, its C file, and any parts that are included by themselves.

import type { Linked, Plan } from '../link/link';
import { renameMarked } from '../link/names';
import type { Node } from '../summary/library';
import { type Part, partFile, partGuard, typePieces } from '../summary/parts';
import type { Piece } from '../summary/record';
import { mark } from '../support/marks';
import { type Hashes, hashesOf } from './hashes';
import { helperNames } from './helper-names';
import { withFewerLineMarks } from './line-marks';
import { PieceWriter } from './pieces';
import { Selection, type Side } from './selection';
import type { Support } from './support';
import { banner, include, once, PRELUDE, paragraphs, SCOPE } from './text';

/** What all the instances of an output have in common. */
export interface Setting {
  plan: Plan;
  support: Support;
  common: ReadonlySet<Node>;
  /** Lines for the top of a header. */
  includesFor?: (node: Node) => string[];
}

/** Whatever packing its includer has in force, an instance has one layout. */
function unpacked(code: string): string {
  const definesStruct = /\b(?:struct|union)\b[^;()]*\{/.test(code);
  return definesStruct ? `#pragma pack(push, 1)\n#pragma pack()\n${code}\n#pragma pack(pop)` : code;
}

export const quiet = (code: string): string => code && `GENGEN_QUIET_BEGIN\n${code}\nGENGEN_QUIET_END`;

/** For code in a file that is compiled, and not included. Only there does a macro that nothing expands draw a warning. */
export const withIdleMacros = (code: string): string =>
  code && paragraphs('#ifdef __GNUC__\n#pragma GCC diagnostic ignored "-Wunused-macros"\n#endif', code);

export function entered(code: string): string {
  return code && `${include(SCOPE)}\n${unpacked(code)}\n#define GENGEN_LEAVE\n${include(SCOPE)}`;
}

export class InstanceRenderer {
  private readonly plan: Plan;
  private readonly node: Node;
  private readonly selection: Selection;
  private readonly writer: PieceWriter;
  private readonly named: (text: string) => string;

  constructor(
    private readonly setting: Setting,
    private readonly group: Linked,
  ) {
    const { plan, support } = setting;
    let hashes: Hashes | undefined;
    this.plan = plan;
    this.node = group.node;
    this.selection = new Selection(plan, group);
    this.named = helperNames(plan, group, this.selection);
    this.writer = new PieceWriter(
      plan,
      group,
      this.selection,
      () => (hashes ??= hashesOf(plan, group, support.digest)),
      this.named,
    );
  }

  get hasSource(): boolean {
    return this.selection.source.pieces.size > 0;
  }

  header(): string {
    const { node, plan, group, selection } = this;
    const { parts } = plan;
    const { cycle } = node;
    const others = cycle.filter((member) => member !== node);
    const section = (part: Part): string => (plan.separate.has(part) ? include(partFile(part)) : this.content(part));
    const base = parts.of(node, 'base');
    const isBaseApart = plan.separate.has(base);
    const code = paragraphs(
      isBaseApart
        ? paragraphs(...parts.typesOf(node).map(section))
        : paragraphs(this.writer.base(node, selection.header), this.writer.types(node, selection.header)),
      section(parts.of(node, 'prototypes')),
      this.writer.code(node, selection.header),
    );
    const all = this.withHelpers(selection.header, code);
    const content = paragraphs(
      [
        include(PRELUDE),
        this.setting.support.includeFor(all),
        ...[...group.helpers, node]
          .flatMap((member) => this.setting.includesFor?.(member) ?? [])
          .filter((line, at, all) => all.indexOf(line) === at),
        ...this.includesOf([...selection.header.outer].filter((other) => !cycle.includes(other))),
        ...this.systemIncludes(selection.header),
        isBaseApart ? section(base) : '',
        ...others
          .flatMap((other) => [...parts.typesOf(other), parts.of(other, 'prototypes')])
          .map((part) => include(partFile(part))),
      ],
      all,
      this.includesOf(others),
      group.linkage !== 'shared' && this.hasSource ? include(`${mark(node.id)}.c`) : '',
    );
    return this.guarded(parts.of(node, 'whole'), content);
  }

  source(): string {
    const { node, selection, group } = this;
    const { source } = selection;
    const includes = this.includesOf([...(group.linkage === 'shared' ? [node] : []), ...source.outer]);
    const code = this.withHelpers(source, this.block(node, source));
    return this.finished(
      `${paragraphs(banner(node), [...includes, this.setting.support.includeFor(code), ...this.systemIncludes(source)], code)}\n`,
    );
  }

  part(part: Part): string {
    const needed = this.plan.parts.dependenciesOf(part);
    const includes = [
      include(PRELUDE),
      ...needed.map((other) => include(partFile(other))),
      ...(part.what === 'base' ? this.systemIncludes(this.selection.header) : []),
    ];
    const content = this.content(part);
    const own = this.node.isBuiltIn ? quiet(content) : content;
    return this.guarded(
      part,
      paragraphs(
        [...new Set(includes), this.setting.support.includeFor(content)],
        part.what === 'base' ? content : entered(own),
      ),
    );
  }

  /** For a helper that is common to all: what it adds to one side, and the system headers that this needs. */
  commonPart(which: 'header' | 'source'): { includes: string[]; code: string } {
    const side = this.selection[which];
    return { includes: this.systemIncludes(side), code: this.finished(this.block(this.node, side)) };
  }

  private block(node: Node, side: Side): string {
    const { writer } = this;
    if (!side.members.has(node)) return '';
    return paragraphs(
      [writer.base(node, side), writer.types(node, side)],
      writer.prototypes(node, side),
      writer.code(node, side),
    );
  }

  private withHelpers(side: Side, own: string): string {
    const helpers = paragraphs(...this.group.helpers.map((helper) => this.block(helper, side)));
    const code = this.node.isBuiltIn ? quiet(paragraphs(helpers, own)) : paragraphs(quiet(helpers), own);
    return entered(this.setting.plan.standAlone && side === this.selection.source ? withIdleMacros(code) : code);
  }

  private content({ what }: Part): string {
    const { node, writer, plan } = this;
    const { header } = this.selection;
    if (typeof what === 'number') return writer.definition(node, typePieces(node)[what]);
    if (what === 'base') return writer.base(node, header);
    return writer.prototypes(node, header, plan.separate.has(plan.parts.of(node, 'prototypes')));
  }

  private includesOf(nodes: readonly Node[]): string[] {
    const files = nodes.flatMap((node) => (this.setting.common.has(node) ? this.group.commons : [node]));
    return [...new Set(files)].map(({ id }) => include(`${mark(id)}.h`));
  }

  /** The templates' own includes, and the standard headers whose names they use without including them. */
  private systemIncludes(side: Side): string[] {
    const { header, exported } = this.selection;
    const lines = [...side.members].flatMap(({ pieces, body: { includes }, isBuiltIn }) => {
      const isHere = (piece: Piece): boolean =>
        side.pieces.has(piece) || (side === header && !isBuiltIn && exported.has(piece));
      const headers = new Set(pieces.filter(isHere).flatMap((piece) => piece.headers));
      const added = [...headers].filter((name) => !/^(?:stddef|stdint|stdbool|assert)\.h$/.test(name)).sort();
      return [
        added.length > 0 || !isBuiltIn ? includes : '',
        ...added.filter((name) => !includes.includes(`<${name}>`)).map((name) => `#include <${name}>`),
      ];
    });
    return [...new Set(lines)].filter(Boolean);
  }

  private guarded(part: Part, content: string): string {
    return this.finished(`${banner(this.node)}\n${once(partGuard(part), content)}\n`);
  }

  private finished(text: string): string {
    const { plan, writer } = this;
    const pooled = new Set(
      this.group.pooled.flatMap((node) =>
        node.pieces.filter((piece) => writer.isPooled(node, piece)).flatMap(({ symbols }) => symbols),
      ),
    );
    const ofPool = (id: string, suffix: string): string | undefined =>
      pooled.has(mark(id) + suffix) ? plan.names.resolve(mark(id) + suffix) : undefined;
    const resolved = plan.names.resolve(this.named(pooled.size > 0 ? renameMarked(text, ofPool) : text));
    return this.node.isBuiltIn ? resolved : withFewerLineMarks(resolved);
  }
}
