// The words by which a use can be told, read from the templates without parsing them.
import { readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { buildId, packageRoot } from '../../support/package-root';
import { snakeCase } from '../../support/words';
import { recall, remember } from './memory';

export interface BuiltIn {
  name: string;
  stem: string;
  /** It needs no arguments, so its name alone is a use. */
  isBare: boolean;
  /** Its first argument is not a type. */
  takesValue: boolean;
  /** All the words in its text that start with its name or its stem. */
  words: string[];
}

export interface Vocabulary {
  builtIns: BuiltIn[];
  /** Patterns for the words of the user's own templates. Any such word may be a use. */
  others: string[];
}

const PRAGMA = /pragma\s+gengen\s+template\s+(\w+)[ \t]*(?:\((.*)\))?/g;

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

export function readIfAble(path: string): string {
  try {
    return readFileSync(path, 'latin1');
  } catch {
    // The compiler will say so, if it matters.
    return '';
  }
}

function builtInsOf(text: string): BuiltIn[] {
  return Array.from(text.matchAll(PRAGMA), ([, name, list = '']) => {
    const stem = `${snakeCase(name)}_`;
    const required = list.split(',').filter((parameter) => /\w/.test(parameter) && !parameter.includes('='));
    const words = [...new Set(text.match(new RegExp(`\\b(?:${name}|${stem})\\w*`, 'g')))];
    return { name, stem, isBare: required.length === 0, takesValue: /^\s*\w+\s+\w/.test(list), words };
  });
}

function builtIns(): BuiltIn[] {
  const folder = join(packageRoot(), 'templates');
  const files = namesIn(folder).filter((name) => name.endsWith('.h'));
  const key = [buildId, folder, ...files].join();
  const known = recall<BuiltIn[]>('words', key);
  if (known) return known;
  const found = files.flatMap((name) => builtInsOf(readIfAble(join(folder, name))));
  remember('words', key, found);
  return found;
}

export function wordsOfTemplatesIn(text: string): string[] {
  if (!text.includes('gengen')) return [];
  const plain = text.replace(/\\\r?\n/g, '').replace(/\/\*.*?\*\//g, ' ');
  return Array.from(plain.matchAll(PRAGMA), ([, name]) => `${name}(?![a-z\\d])|${snakeCase(name)}_`);
}

export async function vocabularyOf(given: readonly string[]): Promise<Vocabulary> {
  const folders = [...given, ...(process.env.GEN_TEMPLATE_PATH?.split(delimiter).filter(Boolean) ?? [])];
  const paths = folders.flatMap((folder) => namesIn(folder).map((name) => join(folder, name)));
  const others = paths.filter((path) => /\.[ch]$/.test(path)).flatMap((path) => wordsOfTemplatesIn(readIfAble(path)));
  if ((folders.length > 0 ? paths : namesIn('.')).some((path) => path.endsWith('.tpl'))) {
    const { wordsOfManifests } = await import('./manifest-words');
    others.push(...wordsOfManifests(folders.length > 0 ? folders : ['.']));
  }
  return { builtIns: builtIns(), others };
}
