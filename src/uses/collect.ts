// Finds the uses of one translation unit.

import { posix } from 'node:path';
import type { Message } from '../diagnostics/diagnostic';
import { endlessMacro, expressionTooDeep } from '../diagnostics/messages/uses';
import type { Location, SourceFile } from '../sources/source-file';
import { getOrAdd } from '../support/collections';
import { both, type Conditions } from '../syntax/conditions';
import { type Definition, parseDefinitions } from '../syntax/definitions';
import type { Directive } from '../syntax/directives';
import { Refusal } from '../syntax/refusal';
import type { Expansion, Token } from '../syntax/tokens';
import type { Entry, Inclusion } from '../units/inclusion';
import type { Instance, Session } from '../units/model';
import { relevantEntries } from '../units/relevance';
import type { Name } from '../units/scope';
import { HeaderNeeded, type Import, Unit } from '../units/unit';
import { deriveErrors } from './derive';
import { Findings } from './findings';
import { Hoister, wantedLocals } from './hoist';
import { adviseOnLateNames } from './late-advice';
import { LocalNames } from './local-names';
import { mangledInstance } from './mangled';
import { Meanings } from './meanings';
import { UseVisitor } from './use-visitor';
import { Walker } from './walker';

/** An `#include "vector_int.h"` that names no file. */
export interface InstanceInclude {
  inclusion: Inclusion;
  directive: Directive;
  instance: Instance;
}

export interface UnitUses {
  unit: Unit;
  items: Map<Entry, { findings: Findings; expansions: Expansion[] }>;
  includes: InstanceInclude[];
  errors: { message: Message; location: Location }[];
}

class Collector {
  readonly uses: UnitUses;
  /** The item in front of which a missing header would go. */
  current: Omit<Import, 'header'> | undefined;
  private readonly meanings = new Meanings();
  private readonly macroConditions = new Map<Expansion, Conditions>();

  constructor(private readonly unit: Unit) {
    this.uses = { unit, items: new Map(), includes: [], errors: [] };
  }

  run(): UnitUses {
    const { unit } = this;
    for (const inclusion of unit.inclusions)
      for (const directive of [...inclusion.unresolved]) this.include(inclusion, directive);
    unit.mayImport = true;
    for (const entry of relevantEntries(unit)) {
      const { file } = entry.inclusion;
      if (!file.isHeader || !file.outline.isCPlusPlus) this.walk(entry);
    }
    for (const entry of this.meanings.undecided()) this.walk(entry);
    for (const entry of unit.entries) if (this.mayInitialiseInstance(entry)) this.walk(entry, true);
    unit.mayImport = false;
    this.uses.errors.push(...deriveErrors(unit));
    return this.uses;
  }

  /** For `ints primes = {2, 3};`, which has no word of gengen's. */
  private mayInitialiseInstance(entry: Entry): boolean {
    const { item, inclusion } = entry;
    const { items } = this.uses;
    if (inclusion.parent || items.size === 0 || !item.hasBlocks || items.has(entry)) return false;
    if (!/=\s*\{(?!\s*0\s*\})/.test(inclusion.file.text.slice(item.start, item.end))) return false;
    const { names, tags } = this.unit.scope;
    const hasUse = ({ kind, origin }: Name): boolean =>
      (kind === 'typedef' || kind === 'tag') && origin !== undefined && items.has(origin.entry);
    return item.names().some((word) => names.get(word)?.some(hasUse) || tags.get(word)?.some(hasUse));
  }

  private include(inclusion: Inclusion, directive: Directive): void {
    const { unit } = this;
    const { catalog, project } = unit.session;
    const { file } = inclusion;
    const { include, start } = directive;
    if (!include || !catalog.mayBeInstanceHeader(include.path, include.quoted)) return;
    const before = inclusion.outline.items.find((item) => item.start > start);
    this.current = before && { file, before };
    unit.mayImport = this.current !== undefined;
    try {
      const site = { scope: unit.scope, conditions: inclusion.conditionsAt(start) };
      const instance =
        project.endingIn(include.path).length === 0
          ? mangledInstance(posix.basename(include.path, '.h'), site)
          : undefined;
      if (!instance) unit.hasUnseenHeaders = true;
      else {
        this.uses.includes.push({ inclusion, directive, instance });
        inclusion.unresolved.splice(inclusion.unresolved.indexOf(directive), 1);
      }
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.uses.errors.push({ message: error.reason, location: { file, offset: include.start } });
    }
  }

  /** A token from one of several definitions of a macro is there only where that definition is. */
  private conditionsOf(entry: Entry, token: Token): Conditions {
    let conditions = entry.conditions(token);
    for (let from = token.expansion; from; from = from.call[0].expansion) {
      const expansion = from;
      const ofDefinition = (): Conditions => {
        const event = expansion.fixed ? undefined : this.unit.macros.eventOf(expansion.macro);
        return event?.inclusion.conditionsAt(event.directive.start).filter(({ id }) => !id.includes('@')) ?? [];
      };
      conditions = both(conditions, getOrAdd(this.macroConditions, expansion, ofDefinition));
    }
    return conditions;
  }

  /** Most names mean nothing to gengen, so a function whose types must leave it is walked again for them. */
  private hoist(definition: Definition, entry: Entry, findings: Findings): void {
    const wanted = wantedLocals(findings);
    if (wanted.size === 0) return;
    const locals = new LocalNames();
    new Walker(new Findings(), locals, (token) => this.conditionsOf(entry, token)).definition(
      definition,
      this.unit.scope,
      entry,
    );
    new Hoister(definition, entry, locals, findings).run(wanted);
  }

  private walk(entry: Entry, isForBraces = false): void {
    const { unit } = this;
    const { catalog } = unit.session;
    const findings = new Findings((token, members) => this.meanings.note(token, entry, members));
    const walker = new Walker(findings, new UseVisitor(findings, catalog), (token) => this.conditionsOf(entry, token));
    const candidate = (): Token | undefined => entry.item.tokens().find(({ text }) => catalog.isCandidate(text));
    const doubt = (message: Message, token = candidate()): void =>
      void (token && findings.doubts.push({ message, token }));
    this.current = { file: entry.inclusion.file, before: entry.item };
    let expansions: Expansion[] = [];
    try {
      const readings = unit.readings(entry);
      if (!readings) doubt(endlessMacro());
      expansions = readings?.flatMap((reading) => reading.expansions) ?? [];
      for (const { tokens } of readings ?? []) {
        if (!isForBraces && !tokens.some(({ text }) => text === 'foreach' || catalog.isCandidate(text))) continue;
        for (const definition of parseDefinitions(tokens, catalog.isTemplateType)) {
          walker.definition(definition, unit.scope, entry);
          this.hoist(definition, entry, findings);
        }
        if (unit.hasUnseenHeaders || findings.references.length > 0) adviseOnLateNames(unit, tokens, findings);
      }
    } catch (error) {
      if (error instanceof Refusal) findings.refuse(error.reason, error.token ?? candidate());
      else if (error instanceof RangeError) findings.refuse(expressionTooDeep(), candidate());
      else throw error;
    }
    this.uses.items.set(entry, { findings, expansions });
  }
}

export function collectUses(session: Session, root: SourceFile): UnitUses {
  const imports: Import[] = [];
  for (;;) {
    const collector = new Collector(new Unit(session, root, true, imports, true));
    try {
      return collector.run();
    } catch (error) {
      if (!(error instanceof HeaderNeeded) || !collector.current) throw error;
      imports.push({ header: error.header, ...collector.current });
    }
  }
}
