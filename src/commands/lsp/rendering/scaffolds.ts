// What the compiler gets beyond the translation: probes for the names inside uses, and stand-ins for broken uses.
import { lex } from '../../../syntax/lexer';
import { lastAtOrBefore } from '../../../syntax/outline';
import { isIdentifier, TAG_WORDS, type Token } from '../../../syntax/tokens';
import { listAt, type Word } from '../text/code';
import type { Patch, Twin } from '../text/mapping';
import { type Span, type Text, wordsIn } from '../text/text';
import type { Vocabulary } from './vocabulary';

/** The compiler says nothing more about whatever involves a name whose declaration was an error. */
const BROKEN = 'gengen_broken';
const BROKEN_TYPE = `__typeof__(${BROKEN})`;

/** Before C11, glibc makes `_Static_assert` a macro. This one keeps that from its parenthesis. */
const NOTHING = 'gengen_nothing';
export const PREAMBLE: Patch = { start: 0, end: 0, text: `#define ${NOTHING}\n`, isScaffold: true };

/** The offsets in front of which a declaration can be put. The last is the end of the text. */
export function anchorsIn(words: readonly Word[], length: number): number[] {
  const anchors: number[] = [];
  const open: string[] = [];
  let [isBetween, isInFunction] = [true, false];
  let head = '';
  for (let index = 0; index < words.length; index++) {
    const { text, start } = words[index];
    if (text === '#') continue;
    if (isBetween && text !== 'else' && !(text === 'while' && head === 'do')) anchors.push(start);
    if (isBetween) head = text;
    if (text === '{' && open.length === 0) isInFunction = words[index - 1]?.text === ')';
    if (text === '(' || text === '[' || text === '{') open.push(text);
    else if (text === ')' || text === ']' || text === '}') open.pop();
    const isEdgeOfBody = isInFunction && (text === '{' ? open.length === 1 : text === '}' && open.length === 0);
    isBetween = isEdgeOfBody || (text === ';' && open.at(-1) !== '(');
  }
  return [...anchors, length];
}

/** For `IntrusiveList(task, link)`: the type of which the argument at `index` names a member. */
function ownerOf(tokens: readonly Token[], index: number, vocabulary: Vocabulary): string | undefined {
  for (let head = index - 2; head >= 0; head--) {
    const list = listAt(tokens, head + 1);
    if (!list || list.close < index) continue;
    const parameter = vocabulary.find(tokens[head].text)?.template.positional[list.commas.indexOf(index - 1) + 1];
    if (parameter?.kind !== 'name' || list.commas.length === 0) return undefined;
    return tokens
      .slice(head + 2, list.commas[0])
      .map(({ text }) => text)
      .join(' ');
  }
  return undefined;
}

/** The names in a replaced stretch that are the user's, each with what must come before it in an expression. */
function hiddenNames(
  text: Text,
  patch: Patch,
  isOurs: (name: string) => boolean,
  vocabulary: Vocabulary,
): [Token, string][] {
  const tokens = lex(text.bytes, patch.start, patch.end);
  const firstArgument = tokens.findIndex((token) => token.text === '(') + 1;
  return tokens.flatMap((token, index): [Token, string][] => {
    const [before, after] = [tokens[index - 1]?.text, tokens[index + 1]?.text];
    if (firstArgument === 0 || index < firstArgument || !isIdentifier(token) || isOurs(token.text)) return [];
    if (before === '.' || before === '->' || after === '=' || (after === '(' && tokens[index + 2]?.text !== '*'))
      return [];
    const owner = before === ',' && after !== '(' ? ownerOf(tokens, index, vocabulary) : undefined;
    return [[token, owner ? `((${owner} *)0)->` : TAG_WORDS.has(before) ? `${before} ` : '']];
  });
}

/** A translation drops a use's arguments. An assertion nearby names them again, where the compiler can tell what they are. */
export function probesFor(
  text: Text,
  words: readonly Word[],
  anchors: readonly number[],
  patches: readonly Patch[],
  isOurs: (name: string) => boolean,
  vocabulary: Vocabulary,
): Patch[] {
  const end = text.bytes.length;
  return patches.flatMap((patch): Patch[] => {
    const replaced = text.slice(patch);
    if (!replaced.includes('(') || /^#\s*pragma\s+gengen\s+(?:template|use)/.test(replaced)) return [];
    const word = words[lastAtOrBefore(words.length, (index) => words[index].start, patch.start)];
    const macro = word.text === '#' ? /^#\s*define\s+\w+(\([^)]*\))?/.exec(text.slice(word)) : undefined;
    const index = lastAtOrBefore(anchors.length, (i) => anchors[i], patch.start);
    const at = macro
      ? end
      : word.text === '#'
        ? (anchors.find((anchor) => anchor > patch.start) ?? end)
        : anchors[index];
    const twins: Twin[] = [];
    let probe = at === end ? '\n\n' : '';
    for (const [name, before] of hiddenNames(text, patch, isOurs, vocabulary)) {
      if (wordsIn(macro?.[1] ?? '', name.text).length > 0) continue;
      probe += `_Static_assert ${NOTHING}(sizeof(__typeof__(${before}`;
      twins.push({
        source: { start: name.start, end: name.end },
        target: { start: probe.length, end: probe.length + name.text.length },
      });
      probe += `${name.text}) *), ""); `;
    }
    return twins.length > 0 ? [{ start: at, end: at, text: probe, twins, isScaffold: true }] : [];
  });
}

/** A loop's macro repeats each variable, and clangd cannot say which is meant. So the body gets a test that names it. */
export function loopProbesFor(words: readonly Word[], isRewritten: (word: Word) => boolean): Patch[] {
  const loops: number[] = [];
  for (let index = 0; index < words.length; index++) if (words[index].text === 'foreach') loops.push(index);
  return loops.flatMap((index): Patch[] => {
    const list = isRewritten(words[index]) ? listAt(words, index + 1) : undefined;
    if (!list) return [];
    const twins: Twin[] = [];
    let text = ' if (0';
    for (const [count, comma] of list.commas.entries()) {
      const { start, end, isName, text: name } = words[comma - 1];
      if (!isName || comma !== index + 3 + 2 * count) break;
      text += ' && sizeof ';
      twins.push({ source: { start, end }, target: { start: text.length, end: text.length + name.length } });
      text += name;
    }
    const { end } = words[list.close];
    return [{ start: end, end, text: `${text}) {} else `, twins, isScaffold: true }];
  });
}

const standIn = ({ start, end }: Span, text: string): Patch => ({ start, end, text, twins: [], isScaffold: true });

/** For the uses that gengen has left as they are. `isBroken` tells whether it has found a problem on a word's line. */
export function standInsFor(
  text: Text,
  words: readonly Word[],
  anchors: readonly number[],
  isLeft: (word: Word) => boolean,
  isBroken: (word: Word) => boolean,
  vocabulary: Vocabulary,
): Patch[] {
  const patches: Patch[] = [];
  let depth = 0;
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    depth += Number(word.text === '{') - Number(word.text === '}');
    if (!word.isName || !vocabulary.has(word.text) || !isLeft(word) || /^(?:\.|->)$/.test(words[index - 1]?.text))
      continue;
    const list = listAt(words, index + 1);
    if (vocabulary.find(word.text)?.isType) {
      const replaced = { start: word.start, end: words[list?.close ?? index].end };
      if (!isBroken(word) && !(list && isBroken(words[list.close]))) continue;
      patches.push(standIn(replaced, BROKEN_TYPE + text.slice(replaced).replace(/[^\r\n]/g, '')));
      index = list?.close ?? index;
    } else if (!list || depth <= 0) continue;
    else if (word.text !== 'foreach') patches.push(standIn(word, BROKEN));
    else {
      const comma = list.commas.at(-1);
      patches.push(standIn({ start: word.start, end: words[index + 1].end }, `for (${BROKEN_TYPE} `));
      if (comma) patches.push(standIn(words[comma], ' ='));
      patches.push(standIn(words[list.close], ';;)'));
    }
  }
  const [top] = anchors;
  return patches.length > 0 ? [standIn({ start: top, end: top }, `extern gengen_unknown ${BROKEN}; `), ...patches] : [];
}
