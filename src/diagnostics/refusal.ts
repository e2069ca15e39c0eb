import { fromBytes, type Location } from '../sources/source-file';
import type { Token } from '../syntax/tokens';
import type { ChainLink, Diagnostic, Message } from './diagnostic';

/** One use cannot be served. It is reported, and the scan goes on to find the other errors. */
export class Refusal extends Error {
  constructor(
    readonly reason: Message,
    /** Where to point, if not at the start of the use. */
    readonly token?: Token,
    /** A limit was passed, and going on would only pass it again. */
    readonly fatal = false,
  ) {
    super(reason.text);
  }
}

/** Messages quote the source, whose text is held as bytes. */
function readable(text: string): string {
  return text.replace(/[\x80-\xff]+/g, fromBytes);
}

export function diagnose(
  message: Message,
  { file, offset }: Location,
  chain: ChainLink[] = [],
  severity: Diagnostic['severity'] = 'error',
): Diagnostic {
  return {
    severity,
    code: message.code,
    message: readable(message.text),
    ...file.positionAt(offset),
    advice: message.advice && readable(message.advice),
    excerpt: file.excerptAt(offset),
    chain: chain.length > 0 ? chain.map((link) => ({ ...link, instance: readable(link.instance) })) : undefined,
  };
}
