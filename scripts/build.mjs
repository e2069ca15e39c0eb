// Builds the package: node scripts/build.mjs [--no-types] [--out FOLDER]
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { bundle } from './bundle.mjs';
import { saveBytecode } from './bytecode.mjs';
import { root } from './root.mjs';

const { values } = parseArgs({ options: { 'no-types': { type: 'boolean' }, out: { type: 'string' } } });
const out = resolve(values.out ?? join(root, 'dist'));

// The bundlers have printed what is wrong.
const files = await bundle().catch((error) => {
  if (!error.errors) console.error(error);
  process.exit(1);
});

mkdirSync(join(out, 'wasm'), { recursive: true });
for (const [name, content] of files) {
  // By rename, since tests may be running the previous build.
  const temporary = join(out, `.${basename(name)}.${process.pid}`);
  writeFileSync(temporary, content, { mode: content.indexOf('#!') === 0 ? 0o755 : 0o644 });
  renameSync(temporary, join(out, name));
}
for (const name of readdirSync(out)) {
  if (/\.(js|bytecode)$/.test(name) && !files.has(name)) rmSync(join(out, name), { force: true });
}

saveBytecode(out);

if (!values['no-types']) {
  const types = join(out, 'types');
  const emit = ['--noEmit', 'false', '--noCheck', '--declaration', '--emitDeclarationOnly', '--outDir', types];
  rmSync(types, { recursive: true, force: true });
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...emit], { cwd: root, stdio: 'inherit' });
}
