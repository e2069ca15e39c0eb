import { createColors } from 'picocolors';
import type { ChainLink, Diagnostic } from '../diagnostics/diagnostic';

const SHOWN_AT_EACH_END = 4;

export function wantsColour(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
}

function chainLines(chain: readonly ChainLink[]): string[] {
  const lines = chain.map(({ instance, file, line, column }) => `in ${instance}, used at ${file}:${line}:${column}`);
  const hidden = lines.length - 2 * SHOWN_AT_EACH_END;
  return hidden > 1
    ? [...lines.slice(0, SHOWN_AT_EACH_END), `... ${hidden} more ...`, ...lines.slice(-SHOWN_AT_EACH_END)]
    : lines;
}

export function formatDiagnostic(
  { severity, message, file, line, column, excerpt, chain = [], advice }: Diagnostic,
  colour: boolean,
): string {
  const { bold, red, magenta, green, cyan, dim } = createColors(colour);
  const place = file === undefined ? 'gengen' : [file, line, column].filter((part) => part !== undefined).join(':');
  const lines = [
    `${bold(`${place}:`)} ${bold((severity === 'error' ? red : magenta)(`${severity}:`))} ${bold(message)}`,
  ];
  if (excerpt)
    lines.push(
      `    ${excerpt.text}`,
      `    ${excerpt.text.slice(0, excerpt.caret).replace(/[^\t]/g, ' ')}${green('^')}`,
    );
  lines.push(...chainLines(chain).map((text) => `  ${dim(text)}`));
  if (advice) lines.push(`  ${cyan('help:')} ${advice}`);
  return `${lines.join('\n')}\n`;
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  const colour = wantsColour(process.stderr);
  process.stderr.write(diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, colour)).join(''));
}
