// From what the walk found to edits of the unit's files, macros' bodies included.
import type { Message } from '../diagnostics/diagnostic';
import type { Reference } from '../instances/requirements';
import { keepingLines } from '../support/edits';
import type { Token } from '../syntax/tokens';
import type { Entry } from '../units/inclusion';
import type { Member } from '../units/model';
import type { UnitUses } from '../uses/collect';
import { dispatch } from '../uses/dispatch';
import { Rewriter } from '../uses/rewriter';
import type { Changes } from './changes';

interface Judge {
  /** Whether the instance has the member, which may lack a hook. */
  isServed(member: Member): boolean;
  refuse(message: Message, token: Token | undefined, entry: Entry): void;
}

/** Makes the edits, and gives the macros that must be defined before each item. */
export function rewrite(found: UnitUses, changes: Changes, { isServed, refuse }: Judge): Map<Entry, string[][]> {
  const { unit } = found;
  const definitions = new Map<Entry, string[][]>();
  const rewriter = new Rewriter<Entry>({
    fileOf: (token, entry) => token.spliced?.inclusion ?? entry.inclusion.id,
    mayEditInPlace: (macro) => unit.macros.eventOf(macro)?.inclusion.file === unit.root,
    nameOf: ({ name }) => name,
    refuse,
  });
  const inUse: Reference[] = [];
  for (const [entry, { findings, expansions }] of found.items) {
    for (const reference of findings.references) inUse.push(reference);
    definitions.set(
      entry,
      [...findings.definitions, ...findings.openCalls.map((call) => dispatch(call, inUse, isServed, findings))].filter(
        (lines) => lines.length > 0,
      ),
    );
    rewriter.add(entry, expansions, findings.edits);
  }
  for (const [id, edits] of rewriter.finish()) {
    const inclusion = unit.inclusions[id];
    for (const edit of edits) changes.edit(inclusion, keepingLines(inclusion.file.text, edit));
  }
  for (const [macro, edits] of rewriter.inPlace) {
    const inclusion = unit.macros.eventOf(macro)?.inclusion;
    for (const edit of edits) if (inclusion) changes.edit(inclusion, keepingLines(inclusion.file.text, edit, true));
  }
  const besideOriginal = new Set<string>();
  for (const [entry, clones] of rewriter.clones) {
    for (const { name, macro, text, fixed } of clones) {
      const event = unit.macros.eventOf(macro);
      // Where no definition that gengen saw is in force, a flag gave one.
      definitions.get(entry)?.push(fixed ? [text] : [`#ifndef ${name}`, `#define ${name} ${macro.name}`, '#endif']);
      const key = `${event?.position} ${name}`;
      if (!fixed && event && !besideOriginal.has(key))
        changes.insert(event.inclusion, event.directive.start, [`#undef ${name}`, text]);
      besideOriginal.add(key);
    }
  }
  return definitions;
}
