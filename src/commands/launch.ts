// The `gengen` command. It loads the bundle's other files itself, with the bytecode that the build made of them,
// which takes a fraction of the time. V8 ignores bytecode that is from another version.
import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';

/** The bundler defines it. */
declare const BUILT_ID: string;

/** Each loaded file, by the path of its bytecode. The build saves them. */
export const scripts = new Map<string, Script>();
const modules = new Map<string, { exports: unknown }>();

function readIfPresent(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

export function load(name: string): unknown {
  if (!name.startsWith('./')) return require(name);
  const known = modules.get(name);
  if (known) return known.exports;
  const filename = __dirname + name.slice(1);
  const bytecode = `${filename}.${BUILT_ID}.bytecode`;
  const source = `(function (exports, require, module, __dirname) {${readFileSync(filename, 'utf8')}\n})`;
  const script = new Script(source, { filename, cachedData: readIfPresent(bytecode) });
  const loaded = { exports: {} };
  modules.set(name, loaded);
  scripts.set(bytecode, script);
  script.runInThisContext()(loaded.exports, load, loaded, __dirname);
  return loaded.exports;
}

if (require.main === module) load('./main.js');
