import type { Message } from '../diagnostic';

export const malformedDerive = (): Message => ({
  code: 'malformed-derive',
  text: 'derive takes the names of structs',
  advice: 'write #pragma gengen derive(name)',
});

export const deriveInTemplate = (): Message => ({
  code: 'derive-in-template',
  text: "a template's struct cannot be derived",
  advice: 'write its _free, _clone and _store with the hooks of its members',
});

export const deriveNotBeside = (name: string, home: string | undefined): Message => ({
  code: 'derive-not-beside',
  text: home
    ? `'${name}' is defined in ${home}, and derive must stand beside it`
    : `no struct '${name}' is defined here`,
  advice: `put the line after the struct's definition${home ? ', so that every file sees it' : ''}`,
});

export const deriveNotStruct = (name: string): Message => ({
  code: 'derive-not-struct',
  text: `'${name}' is not a struct, so it has no members to go through`,
  advice: `write its hooks yourself, such as ${name}_drop`,
});

export const deriveUnderIf = (name: string): Message => ({
  code: 'derive-under-if',
  text: `an #if decides whether '${name}' is derived, and gengen cannot know which way`,
  advice: 'put the line under the same #if as the struct',
});

export const IN_UNION = 'owns something inside a union, where gengen cannot know whether it is in use';
export const UNDER_IF = 'owns something, and an #if chooses it';
export const WITHOUT_LENGTH = 'owns something, and is an array without a length';
export const POINTER_OF_OWN_DROP = 'is a pointer that its own drop may free, so a copy could be freed twice';
