// Besides `#include`, these look beside the file that they stand in: `__has_include`, `#embed`, `__has_embed` and
// `#pragma GCC dependency`. The original's neighbours are not beside its copy.
import { posix } from 'node:path';
import type { SourceFile } from '../sources/source-file';
import { toBytes } from '../support/bytes';
import { reachable } from '../support/collections';
import { isConditional } from '../syntax/branches';
import type { Directive } from '../syntax/directives';
import { expandMacros } from '../syntax/expand';
import { spell, type Token } from '../syntax/tokens';
import type { Inclusion } from '../units/inclusion';
import type { Unit } from '../units/unit';
import type { CopyPlan, Link } from './copy-edits';

function needsContent({ name, tokens }: Directive): boolean {
  return name === 'embed' || (name === 'pragma' && spell(tokens.slice(0, 2)) === 'GCC dependency');
}

function isName({ kind, text }: Token): boolean {
  return kind === 'string' && text.startsWith('"') && text.length > 2;
}

/** The strings that the macros in a directive may give, by any of their definitions. */
function stringsFromMacros({ macros }: Unit, { tokens }: Directive): Token[] {
  const definitionsOf = (word: string) => macros.definitionsOf(word).flatMap(({ directive }) => directive.macro ?? []);
  const wordsIn = (word: string): string[] => definitionsOf(word).flatMap(({ body }) => body.map(({ text }) => text));
  const called = tokens.filter(
    ({ text }, i) => macros.events.has(text) && tokens[i - 1]?.text !== 'defined' && tokens[i - 2]?.text !== 'defined',
  );
  const words = [
    ...reachable(
      called.map(({ text }) => text),
      wordsIn,
    ),
  ];
  if (!words.some((word) => word === '#' || word.startsWith('"'))) return [];
  const readings = expandMacros(tokens, ({ text }) => {
    const definitions = definitionsOf(text);
    return definitions.length > 0 ? { definitions, fixed: definitions.length === 1 } : undefined;
  });
  const expanded = (readings ?? []).flatMap((reading) => reading.tokens).filter(({ expansion }) => expansion);
  return [...expanded, ...words.flatMap(definitionsOf).flatMap(({ body }) => body)].filter(isName);
}

/** The macro call in the directive that a string came from. */
function callOf(token: Token): Token[] | undefined {
  const call = token.expansion?.call;
  return call?.[0].expansion ? callOf(call[0]) : call;
}

function linksOfDirective(unit: Unit, file: SourceFile, directive: Directive): Link[] {
  const beside = ({ text }: Token): SourceFile | undefined => {
    const found = unit.session.project.resolveInclude(file, text.slice(1, -1), true);
    return found?.beside ? found.file : undefined;
  };
  const written = directive.tokens.filter(isName).flatMap((token): Link[] => {
    const target = beside(token);
    return target ? [{ form: 'path', start: token.start, end: token.end, target }] : [];
  });
  const fromMacros = stringsFromMacros(unit, directive).flatMap((token): Link[] => {
    const target = beside(token);
    const call = callOf(token);
    if (!target) return [];
    const name = token.text.slice(1, -1);
    const isWholeCall =
      call &&
      !token.unfixed &&
      (needsContent(directive)
        ? call[0].start === directive.tokens[0].start
        : /^__has_(?:include|embed)$/.test(
            directive.tokens[directive.tokens.findIndex(({ start }) => start === call[0].start) - 2]?.text ?? '',
          ));
    if (isWholeCall) return [{ form: 'path', start: call[0].start, end: call[call.length - 1].end, target }];
    // A file of that name beside the copy is all that a test needs.
    return needsContent(directive) ? [] : [{ form: 'forward', start: 0, end: 0, target, name }];
  });
  return [...written, ...fromMacros];
}

/**
 * For `#include NAME_FROM_A_FLAG`, any header in or under the file's folder may be meant. One that has a copy is found
 * by itself, so the links are the same in every unit, and do not multiply the file's own copies.
 */
function linksToAll({ session }: Unit, file: SourceFile): Link[] {
  const folder = posix.dirname(file.path);
  return session.project.scanned
    .filter((other) => other.isHeader && other !== file && (folder === '.' || other.path.startsWith(`${folder}/`)))
    .map((target) => ({
      form: 'forward',
      start: 0,
      end: 0,
      target,
      name: toBytes(posix.relative(folder, target.path)),
    }));
}

export function linksToNeighbours(
  unit: Unit,
  { file, unresolved }: Inclusion,
  copyOf: (file: SourceFile) => CopyPlan | undefined,
): Link[] {
  const asking = file.outline.branches.directives.filter(
    (directive) => needsContent(directive) || (isConditional(directive) && directive.name.endsWith('if')),
  );
  // What is forwarded may be included too.
  const asked = asking
    .flatMap((directive) => linksOfDirective(unit, file, directive))
    .map((link) =>
      link.form === 'forward' && !('links' in link.target)
        ? { ...link, target: copyOf(link.target) ?? link.target }
        : link,
    );
  return unresolved.some(({ include }) => !include) ? [...asked, ...linksToAll(unit, file)] : asked;
}
