import type { Message } from '../diagnostic';

export const OWNS_MEMORY = 'it or one of its members has a drop hook';
export const OWN_EQUALITY = 'has an eq or a cmp of its own, which a default hash would not agree with';
export const IS_UNION = 'is a union';
export const IS_CONTAINER = 'is a container without one';
export const UNREADABLE = 'has a type whose definition gengen cannot read';
export const DEPENDS_ON_IF = 'has members that an #if chooses';
export const OBSCURE_MEMBER = 'has a member in an unnamed union, or one that gengen cannot read';
export const TOO_LARGE = 'has too many members';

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
