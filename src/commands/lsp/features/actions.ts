// Code actions: gengen's quick fixes, and those of clangd that hold for the user's text.
import type {
  ApplyWorkspaceEditParams,
  ApplyWorkspaceEditResult,
  CodeAction,
  CodeActionParams,
  Command,
  Diagnostic,
  Range,
} from 'vscode-languageserver-protocol';
import { editChangesUse } from '../../../diagnostics/messages/editor';
import type { Query, Session } from '../session/session';
import { touches } from '../text/text';
import { rangeThere } from './carry';
import { problemsOf } from './diagnostics';
import { APPLY_FIX, actionBack, workspaceEditBack } from './edits';
import { messageOf, type Shown } from './shown';

const keyOf = (diagnostic: Diagnostic): string => {
  const { start, end } = diagnostic.range;
  return [start.line, start.character, end.line, end.character, messageOf(diagnostic)].join();
};

function quickFix({ session, view }: Query, { diagnostic, fix }: Shown): (CodeAction | Command)[] {
  if (!fix) return [];
  const { title, range, newText } = fix;
  const edit = { changes: { [view.document.uri]: [{ range, newText }] } };
  if (!session.params.capabilities.textDocument?.codeAction?.codeActionLiteralSupport)
    return [{ title, command: APPLY_FIX, arguments: [edit] }];
  return [{ title, kind: 'quickfix', diagnostics: [diagnostic], isPreferred: true, edit }];
}

export async function codeActions(query: Query, { range, context }: CodeActionParams): Promise<unknown> {
  const { session, view, rendering, places } = query;
  const { source, target } = rendering;
  const asked = source.spanOf(range);
  const given = new Set(context.diagnostics.map(keyOf));
  const overlaps = (other: Range): boolean =>
    touches(source.spanOf(other), asked.start) || touches(asked, source.offsetAt(other.start));
  const shown = problemsOf(session, view.document).filter(
    ({ diagnostic }) => given.has(keyOf(diagnostic)) || overlaps(diagnostic.range),
  );
  const diagnostics = shown.flatMap((one) => (one.view === view && one.original ? [one.original] : []));
  const there = rangeThere(query, range);
  const answer = await query.ask<(CodeAction | Command)[]>('textDocument/codeAction', {
    range: there,
    context: { ...context, diagnostics },
  });
  // A refactoring would move the translation of a use, or expand what stands for it.
  const isUntouched =
    source.slice(asked) === target.slice(target.spanOf(there)) && !rendering.mapping.isReplaced(asked.start);
  const clangds = (answer ?? []).flatMap((original) => {
    const action = actionBack(places, rendering, original);
    const command = typeof original.command === 'string' ? original.command : original.command?.command;
    if (!action || (command && command !== APPLY_FIX && !isUntouched)) return [];
    if (!('diagnostics' in action) || !action.diagnostics) return [action];
    const fixed = new Set(action.diagnostics.map(keyOf));
    return [
      {
        ...action,
        diagnostics: shown.flatMap((one) => (one.original && fixed.has(keyOf(one.original)) ? [one.diagnostic] : [])),
      },
    ];
  });
  const wantsFixes = context.only?.some((kind) => 'quickfix'.startsWith(kind)) ?? true;
  return [...(wantsFixes ? shown.flatMap((one) => quickFix(query, one)) : []), ...clangds];
}

/** clangd asks for this when it has carried out a refactoring. */
export async function applyEdit(session: Session, params: ApplyWorkspaceEditParams): Promise<ApplyWorkspaceEditResult> {
  const edit = workspaceEditBack(session.places(), params.edit);
  if (!edit) return { applied: false, failureReason: editChangesUse().text };
  return session.editor.sendRequest('workspace/applyEdit', { ...params, edit });
}
