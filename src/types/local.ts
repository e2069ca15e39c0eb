// A type that a function declares is moved above the function when an instance needs it, under a name of its own.
import { digest } from '../support/digest';
import type { Token } from '../syntax/tokens';
import type { Type } from '../units/model';
import type { Name, Scope } from '../units/scope';
import { partsOf } from './type';

/** What the declaration at `token` is called at file scope. Undefined outside the body of one of the user's functions. */
export function outerNameAt(token: Token, word: string, { body }: Scope): string | undefined {
  return body && `gengen_${word}_${digest(`${body.key} ${token.at} ${token.start}`)}`;
}

/** All the declarations of a name in one block share it. */
export function outerNameOf({ kind, token, scope }: Name): string | undefined {
  const [first] = (kind === 'tag' ? scope.tags.get(token.text) : scope.names.get(token.text)) ?? [];
  return outerNameAt(first?.kind === kind ? first.token : token, token.text, scope);
}

/** The same type, as an instance has to spell it. */
export function lifted(type: Type): Type {
  if (type.kind === 'tag') return type.outer ? { ...type, tag: type.outer } : type;
  if (type.kind === 'named') return type.outer ? { ...type, name: type.outer } : type;
  if (outerNamesIn(type).length === 0) return type;
  if (type.kind === 'pointer') return { ...type, to: lifted(type.to) };
  if (type.kind === 'array') return { ...type, of: lifted(type.of) };
  if (type.kind !== 'function') return type;
  return { ...type, returns: lifted(type.returns), parameters: type.parameters.map(lifted) };
}

/** Of the local types that a type is written with, also inside the arguments of an instance. */
export function outerNamesIn(type: Type): string[] {
  if (type.kind === 'tag' || type.kind === 'named') return type.outer ? [type.outer] : [];
  return (type.kind === 'member' ? type.instance.typeArguments : partsOf(type)).flatMap(outerNamesIn);
}
