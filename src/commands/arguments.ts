import { type ParseArgsConfig, parseArgs } from 'node:util';
import { GengenError } from '../diagnostics/diagnostic';
import { badCommandLine } from '../diagnostics/messages/command';

type Options = NonNullable<ParseArgsConfig['options']>;
export type Parsed<Known extends Options> = ReturnType<typeof parseArgs<{ options: Known; allowPositionals: true }>>;

/** The options that tell where sources and templates are. */
export const SOURCE_OPTIONS = {
  'include-dir': { type: 'string', short: 'I', multiple: true },
  templates: { type: 'string', short: 't', multiple: true },
  exclude: { type: 'string', short: 'x', multiple: true },
} as const;

export function usageError(reason: string, command: string): GengenError {
  return new GengenError(badCommandLine(reason, command), undefined, 2);
}

export function parseCommand<Known extends Options>(command: string, args: string[], options: Known): Parsed<Known> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    const [reason] = (error instanceof Error ? error.message : String(error)).split(/\.(?:\s|$)/);
    throw usageError(reason[0].toLowerCase() + reason.slice(1), command);
  }
}
