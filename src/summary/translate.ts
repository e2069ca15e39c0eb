// One translation unit, from its uses to plain data: the copies of its files, and what it asks of the instances.
import type { ChainLink, Diagnostic, Message } from '../diagnostics/diagnostic';
import { undecidedWithout } from '../diagnostics/messages/files';
import type { Reference } from '../instances/requirements';
import { diagnose } from '../sources/diagnose';
import type { Location, SourceFile } from '../sources/source-file';
import { getOrAdd } from '../support/collections';
import { keepingLines } from '../support/edits';
import { mark } from '../support/marks';
import { isGengenPragma } from '../syntax/directives';
import { Refusal } from '../syntax/refusal';
import type { Token } from '../syntax/tokens';
import type { Entry, Inclusion } from '../units/inclusion';
import type { Member, Session } from '../units/model';
import { isSystemHeader } from '../units/standard';
import { Unit } from '../units/unit';
import { collectUses, type UnitUses } from '../uses/collect';
import type { Findings } from '../uses/findings';
import { RunawayInstances } from './admission';
import { Changes, supportNamesIn } from './changes';
import type { Copier } from './copies';
import { influencesOn } from './influences';
import type { Lender } from './lender';
import { Parts } from './parts';
import { mentionPasted } from './pasted-uses';
import { Placement } from './placement';
import type { Failure } from './record';
import { rewrite } from './rewrite';
import { refuseSkippedArms } from './skipped-arms';
import type { Demands, Summary } from './summary';
import { symbolOf } from './symbol';
import { UseList } from './use-list';

const pathsOf = (inclusions: readonly Inclusion[]): string[] => [...new Set(inclusions.map(({ file }) => file.path))];

/** Adds what any unit says, with or without uses. */
function summarise(
  unit: Unit,
  changes: Changes,
  copier: Copier,
  { demands, ...others }: Omit<Summary, 'root' | 'demands'> & { demands: Partial<Demands> },
): Summary {
  const [root, ...copies] = copier.copiesOf(unit, changes);
  const unresolved = unit.inclusions.flatMap(({ file, unresolved: directives }) =>
    directives.flatMap(({ include }) =>
      include && !isSystemHeader(include.path)
        ? [{ written: include.path, file: file.path, offset: include.start }]
        : [],
    ),
  );
  const none = {
    basis: {},
    instances: [],
    certain: [],
    inHeaders: [],
    reached: [],
    separate: [],
    takenNames: [],
    supportNames: [],
    influences: [],
  };
  const files = pathsOf(unit.inclusions.slice(1));
  return {
    root,
    demands: copier.store.put({ ...none, certainFiles: [], ...demands, files, unresolved, copies }),
    ...others,
  };
}

/** For a source that reaches no use. Only its includes change. */
export function translatePlain(session: Session, root: SourceFile, copier: Copier): Summary {
  const own = { demands: {}, uses: copier.store.put([]), diagnostics: [] };
  return summarise(new Unit(session, root, false), new Changes(), copier, own);
}

class Translator {
  private readonly changes = new Changes();
  private readonly placement: Placement;
  private readonly uses: UseList;
  private readonly diagnostics: Diagnostic[] = [];
  private readonly unit: Unit;
  private readonly probes: Findings['probes'];

  constructor(
    private readonly found: UnitUses,
    private readonly lender: Lender,
  ) {
    this.unit = found.unit;
    this.probes = [...found.items.values()].flatMap(({ findings }) => findings.probes);
    this.uses = new UseList(lender.library);
    this.placement = new Placement(found.unit, new Parts(lender.library), this.changes);
    lender.lendFrom(found.unit);
  }

  run(copier: Copier): Summary {
    const { unit, found, changes } = this;
    for (const { message, location } of found.errors) this.diagnostics.push(diagnose(message, location));
    const missing = unit.missingInclude;
    if (missing) this.diagnostics.push(diagnose(undecidedWithout(missing.path), missing.location, [], 'warning'));
    this.removeWhatIsGengens();
    this.admitAll();
    mentionPasted(found, this.lender);
    const definitions = rewrite(found, changes, {
      isServed: (member) => !this.failureOf(member),
      refuse: (message, token, entry) => this.refuse(message, token, entry),
    });
    for (const entry of unit.entries) {
      this.placement.catchUp(entry);
      const findings = found.items.get(entry)?.findings;
      if (findings) this.serveAll(entry, findings, definitions.get(entry) ?? []);
      for (const lines of definitions.get(entry) ?? []) this.placement.define(entry, lines);
    }
    this.placement.finish();
    refuseSkippedArms(unit, changes);
    const nodes = this.uses.nodes();
    const hasUses = nodes.length > 0;
    for (const [entry, { findings }] of found.items) {
      for (const { message, token } of [...findings.problems, ...(hasUses ? findings.doubts : [])])
        this.refuse(message, token, entry);
    }
    this.warn();
    const { catalog } = unit.session;
    const innerNames = [...found.items.values()].flatMap(({ findings }) => [...findings.innerNames]);
    const allNames = hasUses
      ? [...unit.scope.names.keys(), ...unit.scope.tags.keys(), ...unit.macros.events.keys(), ...innerNames]
      : [];
    const isCertain = ({ file, parent, conditions }: Inclusion): boolean =>
      conditions.length === 0 && (parent !== undefined || file.isHeader);
    const demands: Partial<Demands> = {
      basis: Object.fromEntries(Object.entries(this.lender.basis).sort()),
      ...this.uses.demands(),
      separate: Array.from(this.placement.separate, ({ node, what }) => [node.id, what]),
      takenNames: [...new Set(allNames.filter((name) => catalog.isCandidate(name)))],
      supportNames: hasUses ? supportNamesIn(unit, changes) : [],
      influences: influencesOn(unit, nodes, copier.store),
      certainFiles: pathsOf(unit.inclusions.filter(isCertain)),
    };
    const { diagnostics } = this;
    return summarise(unit, changes, copier, {
      demands,
      uses: copier.store.put(this.uses.places),
      diagnostics,
      symbol: symbolOf(unit),
    });
  }

  private locate(entry: Entry, token: Token | undefined): Location {
    return token ? this.unit.locate(entry, token) : { file: entry.inclusion.file, offset: entry.item.start };
  }

  private refuse(message: Message, token: Token | undefined, entry: Entry): void {
    this.diagnostics.push(diagnose(message, this.locate(entry, token)));
  }

  /** Each once, at the first use that it concerns. */
  private warn(): void {
    const said = new Set<string>();
    for (const [entry, { findings }] of this.found.items) {
      for (const { message, token } of findings.warnings) {
        if (!said.has(message.text)) this.diagnostics.push(diagnose(message, this.locate(entry, token), [], 'warning'));
        said.add(message.text);
      }
    }
  }

  /** A call must not need a hook that its element has lost. */
  private failureOfProbes({ instance, name }: Member): Failure | undefined {
    return this.probes
      .filter((one) => one.instance === instance)
      .map(({ probe }) => this.failureOf({ instance: probe, name }))
      .find((failure) => failure);
  }

  private failureOf({ instance, name }: Member): Failure | undefined {
    const { id } = this.lender.nodeOf(instance);
    return this.lender.library.targets({ instance: id, name }).find(({ failure }) => failure)?.failure;
  }

  private fail({ message, steps }: Failure, location: Location): void {
    const { templates } = this.unit.session.catalog;
    const chain: ChainLink[] = [];
    let from = location;
    for (const { template, description, offset } of steps) {
      if (templates[template].origin === 'internal') continue;
      if (chain.at(-1)?.instance !== description)
        chain.push({ ...from.file.positionAt(from.offset), instance: description });
      from = { file: templates[template].source.file, offset };
    }
    const last = steps.at(-1);
    const isInTemplate =
      last &&
      !templates[last.template].isBuiltIn &&
      !message.code.includes('hook') &&
      message.code !== 'nested-too-deep';
    this.diagnostics.push(diagnose(message, isInTemplate ? from : location, chain));
  }

  /** Gives whether the instance and all that it needs could be analysed. */
  private admit(member: Member, location: () => Location): boolean {
    try {
      this.lender.nodeOf(member.instance);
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

  /** The templates, the other pragmas, and the includes that stand for uses. */
  private removeWhatIsGengens(): void {
    const remove = (inclusion: Entry['inclusion'], start: number, end: number): void =>
      this.changes.edit(inclusion, keepingLines(inclusion.file.text, { start, end, text: '' }));
    for (const inclusion of this.unit.inclusions) {
      const { templates, directives } = inclusion.file.outline.branches;
      for (const { start, end } of [...templates, ...directives.filter(isGengenPragma)]) remove(inclusion, start, end);
    }
    this.found.includes = this.found.includes.filter(({ inclusion, directive, instance }) => {
      const location = { file: inclusion.file, offset: directive.include?.start ?? directive.start };
      const member = { instance, name: instance.template.name };
      remove(inclusion, directive.start, directive.end);
      if (!this.admit(member, () => location)) return false;
      this.uses.add(member, () => location, true, inclusion.conditionsAt(directive.start).length === 0);
      return true;
    });
  }

  /** A local type that is moved above the item comes after the instances in it, and before the others. */
  private serveAll(entry: Entry, findings: Findings, definitions: string[][]): void {
    const above = [...definitions, ...findings.hoisted.map(({ lines }) => lines)];
    const left = new Set(findings.references);
    const serve = (reference: Reference): void => {
      left.delete(reference);
      if (!this.comesWithOwner(entry, reference, findings, above)) this.serve(entry, reference);
    };
    this.placement.expect(findings.hoisted);
    for (const hoisted of findings.hoisted) {
      for (const reference of left) if (reference.token && hoisted.tokens.has(reference.token)) serve(reference);
      this.placement.hoist(entry, hoisted);
    }
    for (const reference of left) serve(reference);
  }

  /** A helper's type that is only what an instance's own type stands for needs no header but that instance's. */
  private comesWithOwner(entry: Entry, reference: Reference, findings: Findings, above: string[][]): boolean {
    const { instance, isType, conditions } = reference;
    if (!isType || instance.template.origin !== 'internal') return false;
    const isSpelled = [...findings.edits.map(({ text }) => text), ...above.flat()].some((text) =>
      text.includes(mark(instance.id)),
    );
    const isOwner = (other: Reference): boolean => {
      const node = this.lender.nodeOf(other.instance);
      return (
        node.head.origin === 'built-in' &&
        node.head.dependencies.includes(instance.id) &&
        this.placement.hasWhole(entry, conditions, node)
      );
    };
    return !isSpelled && findings.references.some(isOwner);
  }

  private serve(entry: Entry, reference: Reference): void {
    const { token, written = false, conditions } = reference;
    const location = (): Location => this.locate(entry, token);
    const failure = this.failureOf(reference) ?? this.failureOfProbes(reference);
    this.uses.add(reference, location, written, conditions.length === 0);
    const message = failure ? undefined : this.placement.serve(entry, reference);
    if (failure) this.fail(failure, location());
    if (message) this.refuse(message, token, entry);
  }
}

export function translate(session: Session, root: SourceFile, lender: Lender, copier: Copier): Summary {
  return new Translator(collectUses(session, root), lender).run(copier);
}
