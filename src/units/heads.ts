// The names that a top-level item declares.
import type { IsTemplateType } from '../syntax/declarations';
import { type Declared, declaredBy } from '../syntax/declared';
import { type Definition, parseDefinitions } from '../syntax/definitions';
import type { Reading } from '../syntax/expand';
import type { ParsedHead } from './memo';

/** `NAME(x);` with no type is a call of an unknown macro, which is taken to declare the names that it is given. */
function declaredAtFileScope({ declaration, head, body }: Definition): Declared[] {
  const { type, storage } = declaration;
  const isMacroCall =
    type.kind === 'basic' && type.words.length === 0 && head[storage.length + 1]?.text === '(' && !body;
  if (!isMacroCall) return declaredBy(declaration);
  const [, , first, next] = head.slice(storage.length);
  return first?.kind === 'name' && (next?.text === ',' || next?.text === ')') ? [{ kind: 'object', token: first }] : [];
}

export function parseHeads(readings: readonly Reading[], isTemplateType: IsTemplateType): ParsedHead[] {
  return readings.flatMap((reading) =>
    parseDefinitions(reading.tokens, isTemplateType).map((definition) => ({
      reading,
      definition,
      declared: declaredAtFileScope(definition),
    })),
  );
}
