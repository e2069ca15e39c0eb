import type { Message } from '../diagnostic';

export const OWNS_MEMORY = 'it or one of its members has a drop hook';
export const OWN_EQUALITY = 'has an eq or a cmp of its own, which a default hash would not agree with';
export const IS_UNION = 'is a union';
export const IS_CONTAINER = 'is a container without one';
export const UNREADABLE = 'has a type whose definition gengen cannot read';
export const DEPENDS_ON_IF = 'has members that an #if chooses';
export const OBSCURE_MEMBER = 'has a member in an unnamed union, or one that gengen cannot read';
export const MAY_BE_TEXT = 'is an array of char under one #if, and of something else under another';
export const TOO_LARGE = 'has too many members';

export const GIVES_TRUTH = 'gives a bool, true or false, where cmp is negative, zero or positive as strcmp is';
export const NEVER_NEGATIVE = 'gives an unsigned number, so it can never say that the first is the smaller';
export const GIVES_ORDER = 'gives 0 for equal values, as a cmp does, where eq gives true';
export const GIVES_STATUS = 'gives 0 when it succeeds, which would be taken for a lack of memory';
export const SOURCE_FIRST = 'does not take the place to write as its first parameter';
export const MISTAKES_ADDRESS = "gets the element's address in a void *, as from qsort, and treats it as the element";
export const MAY_TAKE_ELEMENT = "takes a void *, and so gets the element's address and not the element";

export const gives = (type: string): string => `gives '${type}'`;
export const takes = (parameter: string, type: string): string => `takes '${parameter}', which cannot hold '${type}'`;

export const ofMember = (member: string, why: string): string => `its member ${member} ${why}`;

export const missingHook = (
  type: string,
  hook: string,
  why: string,
  declaration: string,
  home: string | undefined,
): Message => ({
  code: 'missing-hook',
  text: `this needs the hook ${hook}, and '${type}' has none${why && `: ${why}`}`,
  advice: home
    ? `declare it in ${home}, beside the type: ${declaration};`
    : `write ${declaration}, and name it with the option ${hook} = ${/(\w+)\(/.exec(declaration)?.[1]}`,
});

export const misplacedHook = (
  name: string,
  place: string,
  type: string,
  home: string,
  declaration: string,
): Message => ({
  code: 'misplaced-hook',
  text: `${name} is declared at ${place}, and a hook must stand in the same file as '${type}'`,
  advice: `declare it in ${home}, so that every file sees it: ${declaration};`,
});

export const wrongHookShape = (name: string, hook: string, declaration: string): Message => ({
  code: 'wrong-hook-shape',
  text: `${name} does not take the arguments of the hook ${hook}`,
  advice: `rename it, or declare it as: ${declaration};`,
});

export const unfitHook = (name: string, hook: string, why: string, declaration: string, isDoubt: boolean): Message => ({
  code: isDoubt ? 'doubtful-hook' : 'wrong-hook-shape',
  text: `${name} ${isDoubt ? 'may not fit' : 'cannot be'} the hook ${hook}: it ${why}`,
  advice:
    why === GIVES_ORDER
      ? `write cmp = ${name} in its place, from which eq follows, or give a function that is true for equal values`
      : `the hook has this shape: ${declaration};${hook === 'cmp' ? ' for numbers, return (*a > *b) - (*a < *b)' : ''}`,
});

export const hookOfUnreadType = (name: string, hook: string, place: string, type: string): Message => ({
  code: 'misplaced-hook',
  text: `${name}, declared at ${place}, is no hook by itself, since no scanned file declares '${type}'`,
  advice: `name it with the option ${hook} = ${name}, or rename it if containers are not to call it`,
});

export const hookOfTypedefElsewhere = (
  name: string,
  hook: string,
  place: string,
  type: string,
  typedef: string,
  home: string,
): Message => ({
  code: 'misplaced-hook',
  text: `${name}, declared at ${place}, is the ${hook} of '${type}' only in the files that see the typedef ${typedef}`,
  advice: `declare ${typedef} and ${name} in ${home}, so that every file sees them, or rename it and give it as an option`,
});

export const secondHook = (name: string, hook: string, typedef: string): Message => ({
  code: 'second-hook',
  text: `${name} is not used, since ${typedef} names a struct that has its ${hook} under another name`,
  advice: `name it with the option ${hook} = ${name}`,
});

export const hookOfOneChoice = (type: string, choice: string, hook: string, declaration: string): Message => ({
  code: 'chosen-hook',
  text: `an #if chooses what '${type}' is, and '${choice}' has a hook ${hook} of its own`,
  advice: `give the type a typedef, and declare beside that: ${declaration};`,
});

export const owningMember = (type: string, member: string, what: string, isCopied: boolean, name: string): Message => ({
  code: 'owning-member',
  text: isCopied
    ? `a container does not copy the ${what} in member ${member} of '${type}', so it keeps pointing at the caller's own`
    : `a container does not free the ${what} in member ${member} of '${type}'`,
  advice: `put #pragma gengen derive(${name}) beside the type, or write its ${isCopied ? 'store, drop and clone hooks' : 'drop hook'}`,
});

export const sharedMember = (member: string, type: string): Message => ({
  code: 'shared-member',
  text: `the map and this container will both free the entry's ${member}, which is a ${type}`,
  advice: `keep pointers to the entries, or put in a copy whose ${member} you have cloned`,
});

export const hookIsMacro = (name: string, declaration: string): Message => ({
  code: 'hook-is-macro',
  text: `${name} is a macro, and gengen cannot tell how a macro takes its arguments`,
  advice: `rename it, or make it a function: ${declaration};`,
});

export const constMember = (type: string, member: string): Message => ({
  code: 'const-member',
  text: `C cannot assign '${type}', since its member ${member} is or holds a const`,
  advice: 'drop that const, or store pointers to the struct',
});
