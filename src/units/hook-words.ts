// The words under which the index files a text that may hold a hook. Whoever asks checks the answer by parsing.
import { STANDARD_HOOKS } from '../templates/catalog';

const ENDINGS = `_(?:${STANDARD_HOOKS.join('|')})`;
const HOOK_ENDING = new RegExp(`${ENDINGS}(?=\\s*[(/\\\\]|\\)\\s*\\(|[ \\t]+\\w+[ \\t]*\\r?$)`, 'gm');
const IS_HOOK = new RegExp(`${ENDINGS}$`);
/** A call at the start of a line, where only a macro can stand. */
const MACRO_CALL =
  /^(?:(?:static|inline|extern|int|void|bool|uint64_t)[ \t]+)*[A-Za-z_]\w*[ \t]*\(([^;{}]{1,400}?)\)[ \t]*(?:[;({/]|\r?$)/gm;
const PLAIN_TYPEDEF = /\btypedef\s+(?:(?:struct|union|enum)\s+)?(\w+)\s+(\w+)\s*;/g;

/** For a file that gives the word to a macro, which may make a hook's name of it. */
export const passedToMacro = (word: string): string => `(${word})`;

/** For a file that gives the type another name, and has a hook under that. */
export const renamedWithHook = (word: string): string => `=${word}`;

export function wordsForHooks(text: string): string[] {
  const hooks = Array.from(text.matchAll(HOOK_ENDING), ({ index, 0: ending }) => {
    let start = index;
    while (start > 0 && /[\w\x80-\xff]/.test(text[start - 1])) start--;
    return text.slice(start, index) + ending;
  });
  const passed = [...text.matchAll(MACRO_CALL)]
    .flatMap(([, list]) => list.split(','))
    .flatMap((argument) => /^\s*(?:struct\s+)?([A-Za-z_]\w*)\s*$/.exec(argument)?.[1] ?? [])
    .filter((word) => word !== 'void');
  const stems = new Set([...hooks, ...passed].map((word) => word.replace(IS_HOOK, '')));
  const renamed = stems.size > 0 ? [...text.matchAll(PLAIN_TYPEDEF)].filter(([, , name]) => stems.has(name)) : [];
  return [
    ...hooks,
    ...passed.map((word) => (IS_HOOK.test(word) ? word : passedToMacro(word))),
    ...renamed.map(([, old]) => renamedWithHook(old)),
  ];
}
