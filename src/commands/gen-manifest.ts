// gengen gen NAME --ARG=VALUE... --outputdir DIR
import { GengenError, type Message } from '../diagnostics/diagnostic';
import {
  manifestOptionNeedsValue,
  missingManifestArguments,
  unknownManifest,
  unknownManifestArgument,
} from '../diagnostics/messages/manifests';
import { missingArguments } from '../templates/manifests/dependencies';
import { findManifests } from '../templates/manifests/find';
import { manifestHelp } from '../templates/manifests/help';
import { manifestLookUp } from '../templates/manifests/load';
import type { Manifest } from '../templates/manifests/manifest';
import { writeInstance } from '../templates/manifests/write';

const asOption = (name: string): string => `--${name}`;

function usageError(message: Message, manifest?: Manifest): GengenError {
  const advice = message.advice ?? `gengen gen ${manifest?.name} --help lists the arguments`;
  return new GengenError({ ...message, advice }, undefined, 2);
}

function parseOptions(manifest: Manifest, argv: readonly string[]): { values: Record<string, string>; folder: string } {
  const known = manifest.args.map(({ name }) => asOption(name));
  const values: Record<string, string> = {};
  let folder = '.';
  for (const words = [...argv]; words.length > 0; ) {
    const [option, attached] = String(words.shift()).split(/=(.*)/s);
    const isFolder = option === '--outputdir' || option === '-o';
    if (!isFolder && !known.includes(option)) {
      throw usageError(unknownManifestArgument(manifest.name, option, known), manifest);
    }
    const value = attached ?? (words[0]?.startsWith('--') ? undefined : words.shift());
    if (value === undefined || (isFolder && !value)) throw usageError(manifestOptionNeedsValue(option));
    if (isFolder) folder = value;
    else values[option.slice(2)] = value;
  }
  const missing = missingArguments(manifest, values);
  if (missing.length > 0) throw usageError(missingManifestArguments(manifest.name, missing.map(asOption)), manifest);
  return { values, folder };
}

/** Prints the path of each file of the instance, and gives the exit status. */
export function runManifestGen(name: string, argv: readonly string[], searchFolders: readonly string[]): number {
  const paths = findManifests(searchFolders);
  const lookUp = manifestLookUp(paths);
  const manifest = lookUp(name);
  if (!manifest) throw usageError(unknownManifest(name, [...paths.keys()]));
  if (argv.includes('--help') || argv.includes('-h')) {
    process.stdout.write(manifestHelp(manifest));
    return 0;
  }
  const { values, folder } = parseOptions(manifest, argv);
  const { files } = writeInstance(manifest, values, lookUp, folder);
  process.stdout.write(files.map((path) => `${path}\n`).join(''));
  return 0;
}
