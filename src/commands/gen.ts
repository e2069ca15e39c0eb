// gengen gen

import { gen } from '../pipeline/gen';
import { templateFolders } from '../templates/load';
import { findManifests } from '../templates/manifests/find';
import { parseCommand, SOURCE_OPTIONS, usageError } from './arguments';
import { runManifestGen } from './gen-manifest';
import { printDiagnostics } from './print';

const OPTIONS = {
  ...SOURCE_OPTIONS,
  outputdir: { type: 'string', short: 'o' },
  scan: { type: 'string', short: 's', multiple: true },
  'header-only': { type: 'boolean' },
} as const;

/** A manifest's arguments are known only once it is found, so the folders are picked out first. */
function takeTemplateFolders(argv: readonly string[]): { given: string[]; rest: string[] } {
  const given: string[] = [];
  const rest: string[] = [];
  for (let i = 0; i < argv.length; i++) {
    const attached = /^(?:--templates=|-t)(.+)/s.exec(argv[i])?.[1];
    if (attached || ((argv[i] === '-t' || argv[i] === '--templates') && i + 1 < argv.length))
      given.push(attached ?? argv[++i]);
    else rest.push(argv[i]);
  }
  return { given, rest };
}

export function genCommand(argv: string[]): number {
  const { given, rest } = takeTemplateFolders(argv);
  const named = templateFolders(process.cwd(), given);
  const folders = named.length > 0 ? named : ['.'];
  const [name = '', ...manifestArguments] = rest;
  const hasOwnArguments = manifestArguments.some(
    (word) => word.startsWith('--') && !Object.hasOwn(OPTIONS, word.slice(2).split('=')[0]),
  );
  if (findManifests(folders).has(name) || (/^[a-z]\w*$/.test(name) && hasOwnArguments))
    return runManifestGen(name, manifestArguments, folders);

  const { values, positionals } = parseCommand('gen', argv, OPTIONS);
  if (positionals.length === 0)
    throw usageError("gen needs a use, such as 'Vector(int)', or the name of a manifest", 'gen');
  const { outputdir = '.', scan, exclude } = values;
  const { files, diagnostics } = gen(positionals, {
    out: outputdir,
    paths: scan,
    exclude,
    includeDirs: values['include-dir'],
    templateDirs: given,
    headerOnly: values['header-only'],
  });
  printDiagnostics(diagnostics);
  process.stdout.write(files.map((path) => `${path}\n`).join(''));
  return files.length > 0 ? 0 : 1;
}
