// Decides which instances have their code in gengen.c, once, and which are compiled where they are used.
// An instance is shared only if that can be shown to be safe.

import * as reasons from '../diagnostics/messages/linkage';
import { homesOf, type Need } from '../instances/requirements';
import type { SourceFile } from '../sources/source-file';
import { closureOf, type Node } from '../summary/graph';
import { obstacleToSharing, wordsOf } from '../summary/headers';
import type { Translation } from '../summary/translate';
import { addTo, reachable } from '../support/collections';
import { spellMacro } from '../syntax/macros';
import { spell } from '../syntax/tokens';
import { footprintOf } from '../units/footprint';
import type { Session } from '../units/model';
import type { Unit } from '../units/unit';

export function headersOf({ needs, instance }: Node): SourceFile[] {
  return [...new Set(needs.flatMap((need) => homesOf(need, instance.unit)))];
}

/** What each name of a header means. Two headers can be included together only if they agree on all. */
function meaningsOf(alone: Unit): Map<string, string> {
  const meanings = new Map<string, string>();
  for (const [namespace, table] of [
    ['', alone.scope.names],
    ['tag ', alone.scope.tags],
  ] as const) {
    for (const [word, names] of table) {
      const [{ kind, origin }] = names;
      const defining = names.find(
        (name) => name.specifier?.body || name.origin?.definition.body || name.kind === 'typedef',
      );
      const isPrototype = !defining && origin && (kind === 'function' || kind === 'object');
      if (defining || isPrototype)
        meanings.set(
          namespace + word,
          isPrototype ? spell(origin.definition.head) : `${defining?.origin?.entry.inclusion.file.path}`,
        );
    }
  }
  for (const [word, events] of alone.macros.events)
    meanings.set(`macro ${word}`, events.map(({ directive }) => directive.macro && spellMacro(directive.macro)).join());
  for (const { file } of alone.inclusions) {
    const { branches, hasPragmaOnce } = file.outline;
    if (branches.guard) meanings.set(`guard ${branches.guard}`, file.path);
    else if (!hasPragmaOnce && file.outline.items.length > 0) meanings.set(`file ${file.path}`, alone.root.path);
  }
  return meanings;
}

/** The headers that gengen.c includes so far. */
class Company {
  private readonly members = new Set<SourceFile>();
  private readonly meanings = new Map<string, { meaning: string; header: SourceFile }>();
  private readonly mentions = new Map<string, SourceFile[]>();

  constructor(private readonly session: Session) {}

  /** Adds the header, or tells why it cannot join. */
  admit(header: SourceFile): string | undefined {
    if (this.members.has(header)) return undefined;
    const alone = this.session.alone(header);
    const meanings = meaningsOf(alone);
    const words = wordsOf(alone);
    const lacksMacro = (other: SourceFile, name: string): boolean => !this.session.alone(other).macros.events.has(name);
    for (const [key, meaning] of meanings) {
      const known = this.meanings.get(key);
      const name = key.slice(key.indexOf(' ') + 1);
      const rival =
        known && known.meaning !== meaning
          ? known.header
          : key.startsWith('macro ') && !known
            ? this.mentions.get(name)?.find((other) => lacksMacro(other, name))
            : undefined;
      if (rival) return reasons.clashes(header.path, rival.path, name);
    }
    for (const word of words) {
      const known = this.meanings.get(`macro ${word}`);
      if (known && lacksMacro(header, word)) return reasons.clashes(header.path, known.header.path, word);
    }
    for (const [key, meaning] of meanings) this.meanings.set(key, { meaning, header });
    for (const word of words) addTo(this.mentions, word, header);
    this.members.add(header);
    return undefined;
  }
}

class Sharing {
  private readonly company: Company;
  private readonly certainFiles: Set<SourceFile>;
  private readonly certainNodes: Set<Node>;
  private readonly influences: Map<SourceFile, string>;

  constructor(
    private readonly session: Session,
    translations: readonly Translation[],
    certain: Iterable<Node>,
  ) {
    this.company = new Company(session);
    this.certainFiles = new Set(translations.flatMap(({ certainFiles }) => certainFiles));
    this.certainNodes = closureOf(certain);
    this.influences = new Map(translations.flatMap(({ influences }) => [...influences]).reverse());
  }

  ownReason(node: Node): string | undefined {
    const { template, unit } = node.instance;
    if (template.source.conditions.length > 0) return reasons.templateUnderIf(template.name);
    const isPortable =
      node.needs.length === 0 && (template.isBuiltIn || template.origin === 'folder' || !node.body.includes);
    if (!isPortable && !this.certainNodes.has(node)) return reasons.onlyUnderIf();
    for (const need of node.needs) {
      const reason = this.reasonFor(need, node);
      if (reason) return reason;
    }
    for (const header of headersOf(node)) {
      const macro = [...unit.session.alone(header).macros.events.keys()].find((name) => node.allWords.has(name));
      const reason =
        this.influences.get(header) ??
        obstacleToSharing(this.session, header) ??
        (macro && reasons.macroInTheWay(header.path, macro)) ??
        this.company.admit(header);
      if (reason) return reason;
    }
    return undefined;
  }

  private reasonFor(need: Need, { instance, body }: Node): string | undefined {
    const { name, names } = need;
    const homes = homesOf(need, instance.unit);
    if (homes.length === 0) {
      const comesFromOwnInclude =
        body.includes !== '' && instance.template.text.words.has(name.slice(name.indexOf(' ') + 1));
      return comesFromOwnInclude ? undefined : reasons.needsForeignName(name);
    }
    const source = homes.find(({ isHeader }) => !isHeader);
    if (source) return reasons.needsSourceName(name, source.path);
    const isChosen =
      need.kind === 'macro'
        ? !instance.unit.macros.meaning(name, Infinity, [])?.fixed
        : names.some((declared) => footprintOf(declared).conditional);
    if (isChosen) return reasons.chosenByIf(name);
    const [borrowed] = names.flatMap((declared) => [...footprintOf(declared).borrowed.keys()]);
    if (borrowed) return reasons.leansOnIncluder(homes[0].path, borrowed);
    const doubtful = homes.find((header) => !this.certainFiles.has(header));
    return doubtful && reasons.includedUnderIf(doubtful.path);
  }
}

/** The reason for each instance that is private. `nodes` is in a fixed order, which settles clashes between headers. */
export function privateInstances(
  session: Session,
  nodes: readonly Node[],
  translations: readonly Translation[],
  certain: Iterable<Node>,
  headerOnly: boolean,
): Map<Node, string> {
  if (headerOnly) return new Map(nodes.map((node) => [node, reasons.headerOnly()]));
  const sharing = new Sharing(session, translations, certain);
  const found = new Map<Node, string>();
  const users = new Map<Node, Node[]>();
  for (const node of nodes) {
    const reason = sharing.ownReason(node);
    if (reason) found.set(node, reason);
    for (const dependency of node.dependencies) addTo(users, dependency, node);
  }
  reachable(found.keys(), (dependency) =>
    (users.get(dependency) ?? []).filter((user) => {
      if (found.has(user)) return false;
      const isHidden = dependency.instance.template.origin === 'internal';
      found.set(
        user,
        isHidden ? (found.get(dependency) as string) : reasons.needsPrivate(dependency.instance.describe()),
      );
      return true;
    }),
  );
  return found;
}
