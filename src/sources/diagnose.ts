import type { ChainLink, Diagnostic, Message } from '../diagnostics/diagnostic';
import { fromBytes } from '../support/bytes';
import type { Location } from './source-file';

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
