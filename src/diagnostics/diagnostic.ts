/** One entry of the catalogue in `messages/`, filled in. */
export interface Message {
  code: string;
  text: string;
  advice?: string;
}

/** Lines and columns count from 1. A path is relative to the current folder. */
export interface Position {
  file: string;
  line: number;
  column: number;
}

/** A step on the way from the user's code to an error inside a template. */
export interface ChainLink extends Position {
  /** The instance that is asked for at this position, spelled as in C. */
  instance: string;
}

export interface Diagnostic extends Partial<Position> {
  severity: 'error' | 'warning';
  code: string;
  message: string;
  advice?: string;
  /** The source line, cut if long, and where its caret goes, counted from 0. */
  excerpt?: { text: string; caret: number };
  chain?: ChainLink[];
}

export function warning({ code, text, advice }: Message): Diagnostic {
  return { severity: 'warning', code, message: text, advice };
}

/** A failure that ends the command, and that the user can act on. */
export class GengenError extends Error {
  readonly diagnostic: Diagnostic;
  readonly exitStatus: 1 | 2;

  constructor(message: Message, place?: Partial<Position>, exitStatus: 1 | 2 = 1) {
    super(place?.file ? `${place.file}: ${message.text}` : message.text);
    this.name = 'GengenError';
    this.diagnostic = {
      severity: 'error',
      code: message.code,
      message: message.text,
      advice: message.advice,
      ...place,
    };
    this.exitStatus = exitStatus;
  }
}
