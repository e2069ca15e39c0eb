// The functions of a template whose calls are written in a special way, going by their declarations alone.
import type { Declaration } from '../syntax/declarations';
import type { Declared } from '../syntax/declared';
import type { Definition } from '../syntax/definitions';

/** Stands before the pointer and the count that take all of a call's remaining arguments. */
export const LIST_WORD = 'GENGEN_LIST';

export interface CallForm {
  takesList: boolean;
  /** It returns one of the template's types and does not take one first, so only its result tells the instance. */
  isMaker: boolean;
}

/** `isOwnType` tells whether the template declares a type of that name. */
export function callFormOf(
  { head }: Definition,
  { declaration, declarator }: Declared,
  isOwnType: (word: string) => boolean,
): CallForm {
  const step = declarator?.steps?.at(-1);
  const parameters = step?.kind === 'function' ? step.parameters : [];
  const takesList = head.some(({ text }) => text === LIST_WORD);
  const hasOwnType = ({ type }: Declaration): boolean => 'name' in type && isOwnType(type.name?.text ?? '');
  const mayTakeInstance = (first: Declaration): boolean =>
    hasOwnType(first) || (first.type.kind === 'basic' && first.type.words[0]?.text === 'void');
  const hasReceiver = parameters.length > (takesList ? 2 : 0) && mayTakeInstance(parameters[0]);
  return { takesList, isMaker: declaration !== undefined && hasOwnType(declaration) && !hasReceiver };
}
