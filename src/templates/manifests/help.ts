import { missingArguments } from './dependencies';
import type { Manifest } from './manifest';
export function manifestHelp(manifest: Manifest): string {
  const rows = [
    ...manifest.args.map(({ name, symbol, default: fallback }) => [
      `--${name}=VALUE`,
      `replaces ${symbol} (${fallback === undefined ? 'required' : `default: ${fallback || '""'}`})`,
    ]),
    ['-o, --outputdir=DIR', 'where to write (default: .)'],
  ];
  const width = Math.max(...rows.map(([option]) => option.length));
  const required = missingArguments(manifest, {}).map((name) => ` --${name}=VALUE`);
  const needs = manifest.deps.map(({ name }) => name).join(', ');
  return [
    `Usage: gengen gen ${manifest.name}${required.join('')} [OPTION...]`,
    '',
    `Writes ${manifest.generators.map(({ output }) => output).join(', ')}${needs && `, and the files of ${needs}`}.`,
    '',
    ...rows.map(([option, meaning]) => `  ${option.padEnd(width)}  ${meaning}`),
    '',
  ].join('\n');
}
