import type { Message } from '../diagnostic';

const GET_CLANGD =
  'get it with apt install clangd, brew install llvm or from https://clangd.llvm.org/installation, or name it with --clangd PROGRAM';

export const noClangd = (program: string, reason: string): Message => ({
  code: 'no-clangd',
  text: `cannot run ${program} (${reason}), so only gengen's own problems are shown`,
  advice: GET_CLANGD,
});

export const clangdKeepsStopping = (): Message => ({
  code: 'clangd-keeps-stopping',
  text: "clangd keeps stopping, so only gengen's own problems are shown",
  advice: "saving a file starts it again; the server's log may tell why it stops",
});

export const clangdIsGengen = (): Message => ({
  code: 'clangd-is-gengen',
  text: 'the clangd that gengen lsp started is gengen lsp again',
  advice: 'name the real one with --clangd PROGRAM',
});

export const expected = (text: string): Message => ({ code: 'expected', text: `expected '${text}'` });

export const editChangesUse = (): Message => ({
  code: 'edit-changes-use',
  text: 'this edit cannot be made, since it would rewrite a use',
});

export const cannotRename = (name: string, reason: string): Message => ({
  code: 'cannot-rename',
  text: `cannot rename '${name}': ${reason}`,
});

export const RENAME_REASONS = {
  notAName: (name: string): string => `'${name}' is not a name that C allows`,
  moved: () => 'it belongs to a type that gengen moves out of its function; declare the type at file scope first',
  noSymbol: (): string => 'the compiler sees no declaration of it',
  ofTemplate: (): string => 'a template declares it',
  outside: (): string => 'it is declared outside the project',
  tooManyFiles: (count: number): string => `${count} files with uses mention it`,
  unclear: (place: string): string => `nothing tells whether ${place} means it`,
  mangled: (word: string, place: string): string => `it is part of the name '${word}' at ${place}`,
  hook: (hook: string, type: string): string => `gengen finds the hook '${hook}' by the name of '${type}'`,
  changesMeaning: (file: string): string => `the uses in ${file} would mean something else`,
};
