// One translation unit, from its uses to plain data: the copies of its files, and what it asks of the instances.
import { digestOfDeclarations } from '../cache/declarations';
import type { ChainLink, Diagnostic, Message } from '../diagnostics/diagnostic';
import type { Reference } from '../instances/requirements';
import { diagnose } from '../sources/diagnose';
import type { Location, SourceFile } from '../sources/source-file';
import { getOrAdd } from '../support/collections';
import { keepingLines } from '../support/edits';
import { Refusal } from '../syntax/refusal';
import type { Token } from '../syntax/tokens';
import type { Entry } from '../units/inclusion';
import type { Member, Session } from '../units/model';
import { isSystemHeader } from '../units/standard';
import { Unit } from '../units/unit';
import { collectUses, type UnitUses } from '../uses/collect';
import { dispatch } from '../uses/dispatch';
import { Rewriter } from '../uses/rewriter';
import { Changes } from './changes';
import { type Copy, copiesOf } from './copies';
import { type Failure, type Node, RunawayInstances } from './graph';
import { influencesOn } from './headers';
import type { Part, Parts } from './parts';
import { mentionManifests } from './pasted-uses';
import { Placement } from './placement';

export interface Use extends Member {
  location: Location;
  written: boolean;
  unconditional: boolean;
}

export interface Translation {
  root: SourceFile;
  /** All that it includes, itself too. */
  files: SourceFile[];
  copies: Copy[];
  uses: Use[];
  /** The instances that it uses, without their dependencies. */
  nodes: Node[];
  /** A digest of what those can see of the root, if they can see anything. */
  declarations?: string;
  separate: Set<Part>;
  /** The user's names that a mangled name could collide with. */
  takenNames: string[];
  /** Why a header means something else here than on its own. */
  influences: Map<SourceFile, string>;
  /** The files that it includes whatever the compiler's flags. */
  certainFiles: SourceFile[];
  unresolved: { path: string; location: Location }[];
  diagnostics: Diagnostic[];
}

function unresolvedIn(unit: Unit): Translation['unresolved'] {
  return unit.inclusions.flatMap(({ file, unresolved }) =>
    unresolved.flatMap(({ include }) =>
      include && !isSystemHeader(include.path)
        ? [{ path: include.path, location: { file, offset: include.start } }]
        : [],
    ),
  );
}

/** For a source that reaches no use. Only its includes change. */
export function translatePlain(session: Session, root: SourceFile): Translation {
  const unit = new Unit(session, root, false);
  const empty = {
    uses: [],
    nodes: [],
    separate: new Set<Part>(),
    takenNames: [],
    influences: new Map(),
    certainFiles: [],
    diagnostics: [],
  };
  return {
    root,
    files: unit.inclusions.map(({ file }) => file),
    copies: copiesOf(unit, new Changes()),
    unresolved: unresolvedIn(unit),
    ...empty,
  };
}

function chainOf({ steps }: Failure, location: Location): ChainLink[] {
  const links: ChainLink[] = [];
  let from = location;
  for (const { instance, offset } of steps) {
    const isNew = instance.template.origin !== 'internal' && links.at(-1)?.instance !== instance.describe();
    if (isNew) links.push({ ...from.file.positionAt(from.offset), instance: instance.describe() });
    if (instance.template.origin !== 'internal') from = { file: instance.template.source.file, offset };
  }
  return links;
}

class Translator {
  private readonly changes = new Changes();
  private readonly placement: Placement;
  private readonly uses: Use[] = [];
  /** The members among the uses, and whether outside any `#if`. A call that repeats one tells nothing new. */
  private readonly seen = new Map<Member['instance'], Map<string, boolean>>();
  private readonly diagnostics: Diagnostic[] = [];
  private readonly unit: Unit;

  constructor(
    private readonly found: UnitUses,
    private readonly parts: Parts,
  ) {
    this.unit = found.unit;
    this.placement = new Placement(found.unit, parts, this.changes);
  }

  run(): Translation {
    const { unit, found, changes } = this;
    for (const { message, location } of found.errors) this.diagnostics.push(diagnose(message, location));
    this.removeWhatIsGengens();
    this.admitAll();
    mentionManifests(found, this.parts.graph);
    const definitions = this.rewrite();
    for (const entry of unit.entries) {
      this.placement.catchUp(entry);
      for (const reference of found.items.get(entry)?.findings.references ?? []) this.serve(entry, reference);
      for (const lines of definitions.get(entry) ?? []) this.placement.define(entry, lines);
    }
    this.placement.finish();
    const hasUses = this.uses.length > 0;
    for (const [entry, { findings }] of found.items) {
      for (const { message, token } of [...findings.problems, ...(hasUses ? findings.doubts : [])])
        this.refuse(message, token, entry);
    }
    const nodes = [...new Set(this.uses.map(({ instance }) => this.parts.graph.nodeOf(instance)))];
    const { catalog } = unit.session;
    const innerNames = [...found.items.values()].flatMap(({ findings }) => [...findings.innerNames]);
    const allNames = hasUses
      ? [...unit.scope.names.keys(), ...unit.scope.tags.keys(), ...unit.macros.events.keys(), ...innerNames]
      : [];
    return {
      root: unit.root,
      files: unit.inclusions.map(({ file }) => file),
      copies: copiesOf(unit, changes),
      uses: this.uses,
      nodes,
      declarations: digestOfDeclarations(unit, nodes),
      separate: this.placement.separate,
      takenNames: [...new Set(allNames.filter((name) => catalog.isCandidate(name)))],
      influences: influencesOn(unit, nodes),
      certainFiles: unit.inclusions.filter(({ conditions }) => conditions.length === 0).map(({ file }) => file),
      unresolved: unresolvedIn(unit),
      diagnostics: this.diagnostics,
    };
  }

  private locate(entry: Entry, token: Token | undefined): Location {
    return token ? this.unit.locate(entry, token) : { file: entry.inclusion.file, offset: entry.item.start };
  }

  private refuse(message: Message, token: Token | undefined, entry: Entry): void {
    this.diagnostics.push(diagnose(message, this.locate(entry, token)));
  }

  private fail(failure: Failure, location: Location): void {
    const last = failure.steps.findLast(({ instance }) => !instance.template.isBuiltIn);
    const inTemplate =
      last === failure.steps.at(-1) &&
      !failure.message.code.includes('hook') &&
      failure.message.code !== 'nested-too-deep';
    const place = last && inTemplate ? { file: last.instance.template.source.file, offset: last.offset } : location;
    this.diagnostics.push(diagnose(failure.message, place, chainOf(failure, location)));
  }

  /** Gives whether the instance and all that it needs could be analysed. */
  private admit(member: Member, location: () => Location): boolean {
    try {
      this.parts.graph.nodeOf(member.instance);
      return true;
    } catch (error) {
      if (error instanceof RunawayInstances) this.fail(error.failure, location());
      else if (error instanceof Refusal) this.diagnostics.push(diagnose(error.reason, location()));
      else throw error;
      return false;
    }
  }

  private admitAll(): void {
    const admitted = new Map<Member['instance'], boolean>();
    for (const [entry, { findings }] of this.found.items) {
      const kept = findings.references.filter((reference) =>
        getOrAdd(admitted, reference.instance, () => this.admit(reference, () => this.locate(entry, reference.token))),
      );
      findings.references.length = 0;
      for (const reference of kept) findings.references.push(reference);
    }
  }

  /** The templates, and the includes that stand for uses. */
  private removeWhatIsGengens(): void {
    const remove = (inclusion: Entry['inclusion'], start: number, end: number): void =>
      this.changes.edit(inclusion, keepingLines(inclusion.file.text, { start, end, text: '' }));
    for (const inclusion of this.unit.inclusions)
      for (const { start, end } of inclusion.file.outline.branches.templates) remove(inclusion, start, end);
    this.found.includes = this.found.includes.filter(({ inclusion, directive, instance }) => {
      const location = { file: inclusion.file, offset: directive.include?.start ?? directive.start };
      const member = { instance, name: instance.template.name };
      remove(inclusion, directive.start, directive.end);
      if (!this.admit(member, () => location)) return false;
      this.uses.push({
        ...member,
        location,
        written: true,
        unconditional: inclusion.conditionsAt(directive.start).length === 0,
      });
      return true;
    });
  }

  private serve(entry: Entry, reference: Reference): void {
    const { instance, name, token, written = false, conditions } = reference;
    const location = (): Location => this.locate(entry, token);
    const failure = this.parts.graph.failureOf(reference);
    const unconditional = conditions.length === 0;
    const seen = getOrAdd(this.seen, instance, () => new Map<string, boolean>());
    if (written || (seen.get(name) !== true && seen.get(name) !== unconditional)) {
      this.uses.push({ instance, name, location: location(), written, unconditional });
      seen.set(name, unconditional || seen.get(name) === true);
    }
    const message = failure ? undefined : this.placement.serve(entry, reference);
    if (failure) this.fail(failure, location());
    if (message) this.refuse(message, token, entry);
  }

  /** Makes the edits, and gives the macros that must be defined before each item. */
  private rewrite(): Map<Entry, string[][]> {
    const { unit, found, changes } = this;
    const definitions = new Map<Entry, string[][]>();
    const rewriter = new Rewriter<Entry>({
      fileOf: (token, entry) => token.spliced?.inclusion ?? entry.inclusion.id,
      mayEditInPlace: (macro) => unit.macros.eventOf(macro)?.inclusion.file === unit.root,
      nameOf: ({ name }) => name,
      refuse: (message, token, entry) => this.refuse(message, token, entry),
    });
    const inUse: Reference[] = [];
    for (const [entry, { findings, expansions }] of found.items) {
      for (const reference of findings.references) inUse.push(reference);
      const isServed = (member: Member): boolean => !this.parts.graph.failureOf(member);
      definitions.set(
        entry,
        findings.openCalls.map((call) => dispatch(call, inUse, isServed, findings)).filter((lines) => lines.length > 0),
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
}

export function translate(session: Session, root: SourceFile, parts: Parts): Translation {
  return new Translator(collectUses(session, root), parts).run();
}
