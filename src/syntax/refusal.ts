import type { Message } from '../diagnostics/diagnostic';
import type { Token } from './tokens';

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
