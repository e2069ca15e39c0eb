// A built-in name that the first release did not have is late. A program may already mean something else by it, even
// in a header that gengen does not read, so it is gengen's only where it can be nothing else, or the program says so.
import type { SourceFile } from '../sources/source-file';
import { type Directive, isGengenPragma, isInclude } from '../syntax/directives';
import { isIdentifier, spell, type Token } from '../syntax/tokens';
import type { Template } from './template';

/** What a look-up needs to know of a translation unit. */
export interface Surroundings {
  readonly hasUnseenHeaders: boolean;
  readonly inclusions: readonly { file: SourceFile; unresolved: readonly Directive[] }[];
  readonly session: { headersWithType(word: string): readonly SourceFile[] };
  /** Whether an include leads to a header that may declare any name. */
  leadsOutOfSight(includer: SourceFile, directive: Directive): boolean;
  declares(name: string): boolean;
}

interface Place {
  template: Template | undefined;
  unit: Surroundings;
}

/** Beyond ISO C and the core of POSIX, the headers of systems and compilers that are known to have no late name. */
const HARMLESS_HEADER =
  /^(?:aio|byteswap|cpuid|elf|endian|err|error|execinfo|features|fnmatch|ftw|iconv|ifaddrs|langinfo|libintl|mqueue|omp|paths|pty|spawn|stdbit|stdckdint|sysexits|ucontext|utime|wordexp|\w*intrin|arm_neon|linux\/\w+)\.h$/;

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

/** A header that gengen does not read and that may have the late names of a template, as its include spells it. */
export function unreadHeader(owner: Template, place: Place): string | undefined {
  const { template, unit } = place;
  if (template?.isBuiltIn) return undefined;
  const ofTemplate =
    template && !template.pasting
      ? [{ file: template.source.file, unresolved: template.text.directives.filter(isInclude) }]
      : [];
  for (const { file, unresolved } of [...(unit.hasUnseenHeaders ? unit.inclusions : []), ...ofTemplate]) {
    for (const directive of unresolved) {
      const { include, tokens } = directive;
      if ((include && !include.quoted && HARMLESS_HEADER.test(include.path)) || !unit.leadsOutOfSight(file, directive))
        continue;
      return isAskedFor(owner, place) ? undefined : (include?.path ?? spell(tokens));
    }
  }
  return undefined;
}

export function mayBeUnread(owner: Template, place: Place): boolean {
  return unreadHeader(owner, place) !== undefined;
}

/** Whether a scanned header has a type of this name, which a use would bring in. */
export function mayBeImported(owner: Template, word: string, place: Place): boolean {
  return place.unit.session.headersWithType(word).length > 0 && !isAskedFor(owner, place);
}

/** A late template that gives way does so with all of its names. */
export function givesWay(late: Template, place: Place): boolean {
  return (
    (place.unit.declares(late.name) && !isAskedFor(late, place)) ||
    mayBeUnread(late, place) ||
    (!late.needsArguments && mayBeImported(late, late.name, place))
  );
}
