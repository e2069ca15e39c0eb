// A built-in name that the first release did not have is late. A program may already mean something else by it, even
// in a header that gengen does not read, so it is gengen's only where it can be nothing else, or the program says so.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { SourceFile } from '../sources/source-file';
import { packageRoot } from '../support/package-root';
import { type Directive, isGengenPragma, isInclude } from '../syntax/directives';
import { isIdentifier, type Token } from '../syntax/tokens';
import type { Template } from './template';

/** What a look-up needs to know of a translation unit. */
export interface Surroundings {
  readonly hasUnseenHeaders: boolean;
  readonly inclusions: readonly { file: SourceFile }[];
  readonly session: { headersWithType(word: string): readonly SourceFile[] };
  /** Whether an include of a template's, which the unit does not follow, leads to a header that may declare any name. */
  leadsOutOfSight(includer: SourceFile, directive: Directive): boolean;
  declares(name: string): boolean;
}

interface Place {
  template: Template | undefined;
  unit: Surroundings;
}

let firstNames: Set<string> | undefined;

export function isFirstName(name: string): boolean {
  firstNames ??= new Set(
    readFileSync(join(packageRoot(), 'templates', 'first-names.txt'), 'utf8')
      .replace(/^#.*/gm, '')
      .split(/\s+/),
  );
  return firstNames.has(name);
}

/** The names in `#pragma gengen use(A, B)`, or undefined for any other directive. */
export function namesToUse(directive: Directive): Token[] | undefined {
  const { tokens } = directive;
  return isGengenPragma(directive) && tokens[1]?.text === 'use' ? tokens.slice(2).filter(isIdentifier) : undefined;
}

const askedFor = new WeakMap<SourceFile, Set<string>>();

function asksFor(file: SourceFile, name: string): boolean {
  const names =
    askedFor.get(file) ??
    new Set(
      file.outline.branches.directives.flatMap((directive) => namesToUse(directive) ?? []).map(({ text }) => text),
    );
  askedFor.set(file, names);
  return names.has(name);
}

function isAskedFor({ name }: Template, { template, unit }: Place): boolean {
  return (
    (template !== undefined && asksFor(template.source.file, name)) ||
    unit.inclusions.some(({ file }) => asksFor(file, name))
  );
}

/** Whether a header that gengen does not read may have the late names of a template. */
export function mayBeUnread(owner: Template, place: Place): boolean {
  const { template, unit } = place;
  if (template?.isBuiltIn) return false;
  const includesUnseen = ({ text, source, pasting }: Template): boolean =>
    !pasting && text.directives.some((one) => isInclude(one) && unit.leadsOutOfSight(source.file, one));
  return (unit.hasUnseenHeaders || (template !== undefined && includesUnseen(template))) && !isAskedFor(owner, place);
}

/** Whether a scanned header has a type of this name, which a use would bring in. */
export function mayBeImported(owner: Template, word: string, place: Place): boolean {
  return place.unit.session.headersWithType(word).length > 0 && !isAskedFor(owner, place);
}

/** A late template that gives way does so with all of its names. */
export function givesWay(late: Template, place: Place): boolean {
  return (
    place.unit.declares(late.name) ||
    mayBeUnread(late, place) ||
    (!late.needsArguments && mayBeImported(late, late.name, place))
  );
}
