// gengen leaves a name that it does not know to the compiler, which knows no template. Once both have spoken, a
// misspelled template can be told from a macro, and what only follows from a broken declaration can go.

import { misspelled } from '../../../diagnostics/suggest';
import { fromBytes } from '../../../support/bytes';
import type { Rendering } from '../rendering/rendering';
import { listAt, wordsOf } from '../text/code';
import { wordsIn } from '../text/text';
import type { Shown } from './shown';

const UNKNOWN_NAME = /implicit.function|unknown_typename|undeclared_var_use|missing_type_specifier|implicit-int/;
const FOLLOWS = /implicit.function|undeclared_var_use|foreach-over|wrong-receiver/;

/** The name that a statement declares, if it starts with a type at this offset. */
function declaredAfter({ source }: Rendering, offset: number): string | undefined {
  const words = wordsOf(source.bytes);
  const index = words.findIndex(({ start }) => start === offset);
  let next = (listAt(words, index + 1)?.close ?? index) + 1;
  while (words[next]?.text === '*') next++;
  return index >= 0 && words[next]?.isName && /^[=;,[)]$/.test(words[next + 1]?.text ?? '')
    ? words[next].text
    : undefined;
}

export function withMisspellings(rendering: Rendering, all: readonly Shown[]): Shown[] {
  const { source, vocabulary } = rendering;
  const broken: { name: string; line: number; isUse: boolean }[] = [];
  const explained = all.map((shown): Shown => {
    const { diagnostic, original } = shown;
    if (!original || !UNKNOWN_NAME.test(String(diagnostic.code))) return shown;
    const span = source.nameAt(source.offsetAt(diagnostic.range.start));
    const word = fromBytes(source.slice(span));
    const name = declaredAfter(rendering, span.start);
    const templates = vocabulary.templates.filter((template) => name || template.name[0].toLowerCase() === word[0]);
    const terms = source.bytes[span.end] === '(' ? templates.flatMap((template) => vocabulary.termsOf(template)) : [];
    const meant = misspelled(
      word,
      terms.flatMap((term) => (term.isType === (name !== undefined) ? [term.name] : [])),
    );
    if (name) broken.push({ name, line: diagnostic.range.start.line, isUse: meant !== undefined });
    if (!meant || meant === word) return shown;
    const fix = { title: `change '${word}' to '${meant}'`, range: source.rangeOf(span), newText: meant };
    const message = `nothing declares '${word}'; did you mean ${meant}?`;
    return {
      view: shown.view,
      fix,
      diagnostic: { range: fix.range, severity: 1, source: 'gengen', code: 'unknown-name', message },
    };
  });
  return explained.filter(({ diagnostic: { range, code } }) => {
    const { line } = range.start;
    const text = source.slice(source.line(line));
    const follows = ({ name, line: declared, isUse }: (typeof broken)[number]): boolean =>
      line === declared
        ? isUse && code !== 'unknown-name'
        : line > declared && FOLLOWS.test(String(code)) && wordsIn(text, name).length > 0;
    return !broken.some(follows);
  });
}
