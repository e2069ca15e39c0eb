// Lays out the files of the instances, and those that they all include.
import type { Linked, Plan } from '../link/link';
import { closureOf, type Node } from '../summary/library';
import { partFile } from '../summary/parts';
import type { Original } from '../summary/record';
import { fromBytes, toBytes } from '../support/bytes';
import { digest } from '../support/digest';
import type { Bundle, Files, Texts } from './bundle';
import { commonGroups, commonHeader, commonHeaders } from './common';
import { InstanceRenderer, type Setting } from './instance';
import { renderPastedFiles } from './pasted';
import { Support } from './support';

function filesOf(setting: Setting, group: Linked, pathToHeader: (header: Original) => string): Files {
  const { plan } = setting;
  const { node } = group;
  const name = plan.names.of(node);
  if (node.isPasted) {
    const ofType = node.body.pasted?.typeHeader;
    const { header, source } = renderPastedFiles(setting, group, ofType ? toBytes(pathToHeader(ofType)) : '');
    return [
      [`${name}.h`, plan.names.resolve(header)],
      [`${name}.c`, plan.names.resolve(source)],
    ];
  }
  const renderer = new InstanceRenderer(setting, group);
  const hasSource = renderer.hasSource || plan.sharedCode.includes(group) || (!node.isInternal && !plan.standAlone);
  const parts = [...plan.separate].filter((part) => part.node === node && part.what !== 'whole');
  const files: Files = [
    [`${name}.h`, renderer.header()],
    ...(hasSource ? ([[`${name}.c`, renderer.source()]] satisfies Files) : []),
    ...parts.map((part): Files[number] => [plan.names.resolve(partFile(part)), renderer.part(part)]),
  ];
  plan.library.trim();
  return files;
}

export class InstanceFiles {
  readonly setting: Setting;
  private readonly premise: string;

  constructor(
    private readonly plan: Plan,
    texts: Texts,
    private readonly pathToHeader: (header: Original) => string,
    includesFor?: (node: Node) => string[],
  ) {
    const support = new Support(texts);
    const common = new Set(plan.groups.flatMap(({ node, isCommon }) => (isCommon ? [node] : [])));
    const parts = Array.from(plan.separate, ({ node, what }) => node.id + what).sort();
    this.setting = { plan, support, common, includesFor };
    this.premise = digest(
      [support.digest, plan.names.digest, plan.salt, ...parts, ...Array.from(common, ({ id }) => id)].join(),
    );
  }

  /** Equal for groups that give the same text. */
  keyOf(groups: readonly Linked[], more = ''): string {
    const { reached, names } = this.plan;
    const describe = ({ node, helpers, linkage, sharesState, isWhole, pooled }: Linked): string =>
      [
        ...[
          node.id,
          node.head.digest,
          linkage,
          sharesState,
          isWhole,
          names.takenSuffixes(node),
          pooled.map(({ id }) => id),
        ],
        ...[...(linkage === 'private' && !isWhole ? closureOf([node]) : [node, ...helpers])].map(({ id }) =>
          [...(reached.get(id) ?? [])].sort(),
        ),
      ].join(' ');
    return digest(this.premise + more + groups.map(describe).join('\n'), 16);
  }

  /** `folder` goes in front of each file's name. */
  bundles(folder: string): Bundle[] {
    const { plan, setting, pathToHeader } = this;
    const { support } = setting;
    const bundle = (key: string | undefined, render: () => Files): Bundle => ({
      key,
      render: () => support.withIncluded(render()).map(([name, text]) => [folder + fromBytes(name), text]),
      givesWay: true,
    });
    const compiled = new Set(plan.sharedCode);
    const ofGroup = (group: Linked): Bundle =>
      bundle(group.node.isPasted ? undefined : this.keyOf([group], String(compiled.has(group))), () =>
        filesOf(setting, group, pathToHeader),
      );
    const ofCommon = (top: Node): Bundle =>
      bundle(this.keyOf(commonGroups(plan, [top]), 'common'), () => [
        [`${plan.names.of(top)}.h`, commonHeader(setting, top)],
      ]);
    const basics = bundle(digest(support.digest + plan.supportNames.join(), 16), () =>
      support.basics(plan.supportNames),
    );
    return [
      ...plan.groups.filter(({ isCommon }) => !isCommon).map(ofGroup),
      ...commonHeaders(plan).map(ofCommon),
      ...(plan.nodes.length > 0 ? [basics] : []),
    ];
  }
}
