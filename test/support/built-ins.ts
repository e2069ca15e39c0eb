// Reads the public functions of the built-in templates, without the compiler's help.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './root';

const UNLISTED = /_(begin|done|current|advance)$|_gengen_/;

/** A list is written as `T items...`. */
const asCalled = (prototype: string) =>
  prototype.replaceAll('GENGEN_CONST ', '').replace(/GENGEN_LIST (.*)\*(\w+), size_t \w+/, '$1$2...');

function publicFunctions(prefix: string) {
  const source = readFileSync(join(root, 'templates', `${prefix}.h`), 'utf8');
  const definition = new RegExp(
    `^(?:static |inline |GENGEN_\\w+ |CHECK_FORMAT\\(.*?\\) )*(\\w[\\w *]*?\\b(${prefix}_\\w+)\\([^{;]*\\)) \\{`,
    'gm',
  );
  return [...source.matchAll(definition)]
    .map(([, prototype = '', name = '']) => ({ name, prototype: asCalled(prototype.replace(/\s+/g, ' ')) }))
    .filter(({ name }) => !UNLISTED.test(name));
}

/** Each built-in that has functions. The iteration protocol and private hooks are left out. */
export const builtIns = readdirSync(join(root, 'templates'))
  .filter((file) => file.endsWith('.h') && file !== 'prelude.h' && file !== 'intrusive_link.h')
  .map((file) => file.slice(0, -2))
  .map((prefix) => ({ prefix, functions: publicFunctions(prefix) }));
