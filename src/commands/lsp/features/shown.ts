import type { Diagnostic, Range } from 'vscode-languageserver-protocol';
import type { View } from '../session/document';

/** A diagnostic as the editor has it, and where it came from. */
export interface Shown {
  diagnostic: Diagnostic;
  view: View;
  original?: Diagnostic;
  fix?: { title: string; range: Range; newText: string };
}

export const messageOf = ({ message }: Diagnostic): string => (typeof message === 'string' ? message : message.value);
