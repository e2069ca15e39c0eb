// The `#if`s of system headers, as they were last decided. Checking that the macros are the same is much quicker than
// expanding them again.
import { getOrAdd } from '../support/collections';
import { holds, type TestHost } from '../syntax/decide';
import type { Line } from '../syntax/lines';

type Question = [kind: 'macro' | 'defined' | 'operator' | 'operate', name: string, argument?: string];
export type Decision = [result: boolean, asked: [Question, answer: string][]];

interface Host extends TestHost {
  changeAt(name: string): { line: Line | undefined } | undefined;
}

const MOST_LINES = 10_000;
const MOST_FOR_A_LINE = 4;
/** Names whose value is not that of a macro. */
const CHANGING = /^(?:__LINE__|__INCLUDE_LEVEL__|__COUNTER__|true)$/;

/** By the text of the directive. Each holds anywhere, since it lists all that it depends on. */
export const decisions = new Map<string, Decision[]>();

const textOf = (line: Line | undefined): string => line?.source.slice(line.start, line.end) ?? '';

function answer([kind, name, argument = '']: Question, host: Host): string {
  if (kind === 'macro') return textOf(host.changeAt(name)?.line);
  if (kind === 'operate') return String(host.operate(name, argument));
  return (kind === 'defined' ? host.isDefined(name) : host.isOperator(name)) ? '1' : '';
}

export function holdsAsBefore(line: Line, host: Host): boolean {
  if (decisions.size > MOST_LINES) decisions.clear();
  const earlier = getOrAdd(decisions, textOf(line), () => []);
  const known = earlier.find(([, asked]) => asked.every(([question, was]) => answer(question, host) === was));
  if (known) return known[0];

  const asked = new Map<string, Decision[1][number]>();
  const noting = <Result>(question: Question, result: Result): Result => {
    getOrAdd(asked, question.join(' '), () => [question, answer(question, host)]);
    return result;
  };
  let isLasting = true;
  const result = holds(line.directive.tokens, {
    macro: (name) => noting(['macro', name], host.macro(name)),
    isDefined: (name) => noting(['defined', name], host.isDefined(name)),
    isOperator: (name) => noting(['operator', name], host.isOperator(name)),
    operate: (name, argument) => noting(['operate', name, argument], host.operate(name, argument)),
    valueOf: (token) => {
      isLasting &&= !CHANGING.test(token.text);
      return host.valueOf(token);
    },
  });
  if (isLasting) earlier.splice(0, earlier.length < MOST_FOR_A_LINE ? 0 : 1, [result, [...asked.values()]]);
  return result;
}
