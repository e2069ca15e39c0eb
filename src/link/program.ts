// Joins the translation units: which instances there are, what they are called, and which code is needed.

import type { Diagnostic } from '../diagnostics/diagnostic';
import { missingIncludeFolder } from '../diagnostics/messages/files';
import { stateInPrivateInstance } from '../diagnostics/messages/templates';
import { isInHeader, type Piece } from '../instances/piece';
import { diagnose } from '../sources/diagnose';
import { SourceFile } from '../sources/source-file';
import { closureOf, type Node } from '../summary/graph';
import type { Part, Parts } from '../summary/parts';
import { checkManifestNames } from '../summary/pasted-uses';
import { type Translation, translate } from '../summary/translate';
import { toBytes } from '../support/bytes';
import { reachable, sortedBy, uniqueBy } from '../support/collections';
import { digest } from '../support/digest';
import { builtInFile } from '../templates/load';
import type { Session } from '../units/model';
import { Names } from './names';
import { headersOf, privateInstances } from './sharing';

export const SHARED_SOURCE = 'gengen.c';

export interface Program {
  session: Session;
  parts: Parts;
  translations: Translation[];
  /** In order of name. */
  nodes: Node[];
  names: Names;
  /** Why each private instance is private. */
  privateBecause: Map<Node, string>;
  /** The pieces that the user's code can reach. */
  reached: Set<Piece>;
  separate: Set<Part>;
  /** The shared instances that have code for gengen.c, and the start of that file: the headers that they need. */
  sharedCode: Node[];
  sharedSource: Translation;
  diagnostics: Diagnostic[];
}

function checkState(
  nodes: readonly Node[],
  privateBecause: ReadonlyMap<Node, string>,
  translations: readonly Translation[],
  parts: Parts,
): Diagnostic[] {
  return nodes.flatMap((node) => {
    const reason = privateBecause.get(node);
    const state = reason && node.pieces.find(({ hasState }) => hasState);
    const [first, second] = state
      ? translations.filter(({ root, nodes: used }) => !root.isHeader && closureOf(used).has(node))
      : [];
    const use = second?.uses.find(({ instance }) => closureOf([parts.graph.nodeOf(instance)]).has(node));
    return reason && state && use
      ? [
          diagnose(
            stateInPrivateInstance(node.instance.describe(), state.names[0], first.root.path, second.root.path, reason),
            use.location,
          ),
        ]
      : [];
  });
}

/** The compiler would find the original of such a header, whose uses are not C. */
function checkIncludes({ project }: Session, translations: readonly Translation[]): Diagnostic[] {
  const withUses = new Set(
    translations.flatMap(({ copies }) => copies.filter(({ hasUses }) => hasUses).map(({ file }) => file)),
  );
  return translations.flatMap(({ unresolved }) =>
    unresolved.flatMap(({ path, location }) => {
      const header =
        withUses.size > 0
          ? project.endingIn(path).find((file) => withUses.has(file) && file !== location.file)
          : undefined;
      return header ? [diagnose(missingIncludeFolder(path, header.path), location)] : [];
    }),
  );
}

/** gengen.c is a translation unit too: the user's headers that it includes may hold uses. */
function translateSharedSource(session: Session, parts: Parts, sharedCode: readonly Node[]): Translation {
  const isWanted = new Set([...closureOf(sharedCode)].flatMap(headersOf));
  const headers = sortedBy(isWanted, ({ path }) => path);
  const includedByOthers = new Set(
    headers.flatMap((other) =>
      session
        .alone(other)
        .inclusions.map(({ file }) => file)
        .filter((header) => isWanted.has(header) && !session.alone(header).inclusionOf(other)),
    ),
  );
  const text = headers
    .filter((header) => !includedByOthers.has(header))
    .map(({ path }) => `#include "${path}"\n`)
    .join('');
  return translate(session, new SourceFile(SHARED_SOURCE, SHARED_SOURCE, () => toBytes(text)), parts);
}

export function link(
  session: Session,
  parts: Parts,
  translations: Translation[],
  options: { headerOnly: boolean; everything?: boolean },
): Program {
  const { graph } = parts;
  const uses = translations.flatMap((translation) => translation.uses);
  const used = sortedBy(
    closureOf(translations.flatMap(({ nodes }) => nodes)),
    ({ instance }) => `${instance.plainName} ${instance.id}`,
  );
  const certain = uniqueBy(
    uses.filter(({ unconditional }) => unconditional),
    ({ instance }) => instance,
  ).map(({ instance }) => graph.nodeOf(instance));
  const privateBecause = privateInstances(session, used, translations, certain, options.headerOnly);
  const called = options.everything ? used.flatMap(({ pieces }) => pieces) : uses.flatMap((use) => graph.targets(use));
  const reached = reachable(called, ({ requirements }) =>
    requirements.references.flatMap((reference) => graph.targets(reference)),
  );
  const sharedCode = used.filter(
    (node) => !privateBecause.has(node) && node.pieces.some((piece) => !isInHeader(piece) && reached.has(piece)),
  );
  const sharedSource = translateSharedSource(session, parts, options.everything ? [] : sharedCode);
  const all = [...translations, sharedSource];
  // A header that is read on its own can give a type another context, and so another instance.
  const isUsed = new Set(used);
  const strays = [...closureOf(sharedSource.nodes)].filter((node) => !isUsed.has(node));
  for (const [node, reason] of privateInstances(session, strays, [], [], true)) privateBecause.set(node, reason);
  const nodes = [...used, ...strays];
  const names = new Names(
    nodes,
    new Set(all.flatMap(({ takenNames }) => takenNames)),
    digest(builtInFile(session.project.disk, 'prelude.h').text),
  );
  const inCycles = nodes
    .filter(({ cycle }) => cycle.length > 1)
    .flatMap((node) => [...parts.typesOf(node), parts.of(node, 'prototypes')]);
  const separate = parts.withDependencies([...all.flatMap((translation) => [...translation.separate]), ...inCycles]);
  const diagnostics = [
    ...translations.flatMap((translation) => translation.diagnostics),
    ...checkState(used, privateBecause, translations, parts),
    ...checkIncludes(session, translations),
    ...checkManifestNames([...all.map((one) => one.nodes), closureOf(sharedCode)], uses, graph),
  ];
  return {
    session,
    parts,
    translations,
    nodes: sortedBy(nodes, (node) => names.of(node)),
    names,
    privateBecause,
    reached,
    separate,
    sharedCode,
    sharedSource,
    diagnostics,
  };
}
