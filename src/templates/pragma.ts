// Reads `#pragma gengen template Name(parameters)`.
import { badTemplateParameter, badTemplatePragma } from '../diagnostics/messages/templates';
import type { Directive } from '../syntax/directives';
import { Refusal } from '../syntax/refusal';
import { closing, findOutside, isIdentifier, spell, splitAt, type Token } from '../syntax/tokens';

export interface Parameter {
  kind: 'type' | 'value' | 'name' | 'template';
  name: string;
  /** The type of a value. */
  type: Token[];
  default: Token[] | undefined;
}

/** `allocator = void`: a type or a name that an instance lacks, unless its use gives one. */
export function mayBeAbsent(parameter: Parameter): boolean {
  return parameter.default?.length === 1 && parameter.default[0].text === 'void';
}

/** It is given by name, and is no word of a mangled name. */
export function isOption(parameter: Parameter): boolean {
  return parameter.kind === 'name' ? parameter.default !== undefined : mayBeAbsent(parameter);
}

function readParameter(tokens: Token[], pragma: Directive): Parameter {
  const equals = findOutside(tokens, '=');
  const name = tokens[equals - 1];
  const type = tokens.slice(0, equals - 1);
  if (!isIdentifier(name) || equals === tokens.length - 1 || type.some(({ kind }) => kind !== 'name')) {
    throw new Refusal(badTemplateParameter(spell(tokens)), tokens[0] ?? pragma.tokens[2]);
  }
  const word = spell(type);
  const kind = word === '' ? 'type' : word === 'name' || word === 'template' ? word : 'value';
  return { kind, name: name.text, type, default: equals < tokens.length ? tokens.slice(equals + 1) : undefined };
}

export function readPragma(pragma: Directive): { name: string; parameters: Parameter[] } {
  const [, keyword, name, ...list] = pragma.tokens;
  const isList = list.length === 0 || (list[0].text === '(' && closing(list, 0) === list.length - 1);
  if (!isIdentifier(name) || !isList) throw new Refusal(badTemplatePragma(), name ?? keyword);
  const parameters = splitAt(list.slice(1, -1), ',').map((tokens) => readParameter(tokens, pragma));
  const repeated = parameters.find(
    (parameter, index) => parameters.findIndex((other) => other.name === parameter.name) < index,
  );
  if (repeated) throw new Refusal(badTemplateParameter(repeated.name, true), name);
  return { name: name.text, parameters };
}
