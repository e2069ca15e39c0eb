// Lists of paths, quoted for the tools that read them.
import { GengenError } from '../diagnostics/diagnostic';
import { lineBreakInDepfile } from '../diagnostics/messages/output';

function quoteForMake(path: string): string {
  if (/[\r\n]/.test(path)) throw new GengenError(lineBreakInDepfile(path));
  // Backslashes are special only in front of a character that needs one.
  return path.replace(/(\\*)([ \t#:])/g, '$1$1\\$2').replaceAll('$', '$$$$');
}

/** Each input also gets an empty rule, so that Make goes on when one has been deleted. */
export function formatDepfile(target: string, inputs: readonly string[]): string {
  const quoted = inputs.map(quoteForMake);
  const rule = [`${quoteForMake(target)}:`, ...quoted].join(' \\\n  ');
  return `${rule}\n${quoted.map((path) => `\n${path}:\n`).join('')}`;
}

function quoteForCompiler(path: string): string {
  const argument = /^[-@]/.test(path) ? `./${path}` : path;
  // Double quotes, with a backslash before a quote or a backslash, are all that gcc, clang and tcc agree on.
  return /[\s"'\\]/.test(argument) ? `"${argument.replace(/["\\]/g, '\\$&')}"` : argument;
}

export function formatResponseFile(paths: readonly string[]): string {
  return paths.map((path) => `${quoteForCompiler(path)}\n`).join('');
}
