// Start-up time shapes the bundle. Each dynamic import() becomes a file that is read only when needed, and the files
// are CommonJS, which Node starts faster than modules. esbuild splits only modules, so Rollup converts its result.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { rollup } from 'rollup';
import { root } from './root.mjs';

const ENTRIES = { main: 'src/commands/main.ts', index: 'src/index.ts', 'wasm-worker': 'src/syntax/wasm-worker.ts' };
/** The native parser is optional, so the package carries its stand-in. */
const WASM_FILES = [
  'web-tree-sitter/tree-sitter.cjs',
  'web-tree-sitter/tree-sitter.wasm',
  'tree-sitter-c/tree-sitter-c.wasm',
].map((name) => `node_modules/${name}`);
const ONE_WORD_COMPILER = `#!/usr/bin/env node
process.argv.splice(2, 0, 'cc');
require('./cli.js').load('./main.js');
`;
const ID_PLACEHOLDER = '<build id>';
const { version, optionalDependencies: dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

function splitIntoModules() {
  return build({
    absWorkingDir: root,
    entryPoints: ENTRIES,
    outdir: 'dist',
    write: false,
    metafile: true,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    mainFields: ['module', 'main'],
    external: Object.keys(dependencies),
    define: { BUILT_VERSION: JSON.stringify(version), BUILT_ID: JSON.stringify(ID_PLACEHOLDER) },
    logLevel: 'warning',
  });
}

async function toCommonJs(modules) {
  const graph = await rollup({
    input: Object.fromEntries(Object.keys(ENTRIES).map((name) => [name, `./${name}.js`])),
    external: (id) => !modules.has(basename(id)),
    treeshake: false,
    plugins: [{ name: 'modules', resolveId: (id) => basename(id), load: (id) => modules.get(id) }],
    onwarn: (warning) => warning.code === 'EMPTY_BUNDLE' || console.warn(warning.message),
  });
  const { output } = await graph.generate({
    format: 'cjs',
    chunkFileNames: '[name].js',
    dynamicImportInCjs: false,
    hoistTransitiveImports: false,
    externalLiveBindings: false,
    generatedCode: 'es2015',
  });
  return new Map(output.map(({ fileName, code }) => [fileName, code]));
}

async function launcher(id) {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: ['src/commands/launch.ts'],
    write: false,
    format: 'cjs',
    target: 'node20',
    banner: { js: '#!/usr/bin/env node' },
    define: { BUILT_ID: JSON.stringify(id) },
  });
  return outputFiles[0].text;
}

function licencesOfBundledPackages(inputs) {
  const packages = new Set(inputs.flatMap((path) => path.match(/.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []));
  const notices = [...packages].sort().map((folder) => {
    const licence = readdirSync(join(root, folder)).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.replace(/.*node_modules\//, '')}\n\n${readFileSync(join(root, folder, licence), 'utf8')}`;
  });
  return notices.join('\n\n');
}

/** Gives the content of each file of `dist` by name. */
export async function bundle() {
  const { outputFiles, metafile } = await splitIntoModules();
  const digest = createHash('sha256').update(JSON.stringify(dependencies));
  for (const { contents } of outputFiles) digest.update(contents);
  const id = digest.digest('hex').slice(0, 16);
  const modules = new Map(outputFiles.map(({ path, text }) => [basename(path), text.replaceAll(ID_PLACEHOLDER, id)]));

  const files = await toCommonJs(modules);
  files.set('cli.js', await launcher(id));
  files.set('gengen-cc.js', ONE_WORD_COMPILER);
  for (const path of WASM_FILES) files.set(`wasm/${basename(path)}`, readFileSync(join(root, path)));
  files.set('LICENSES.txt', licencesOfBundledPackages([...Object.keys(metafile.inputs), ...WASM_FILES]));
  return files;
}
