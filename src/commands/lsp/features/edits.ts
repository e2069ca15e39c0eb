// clangd's edits are of the translated text. One reaches the user's file only if it means the same there.
import type { CodeAction, Command, TextEdit, WorkspaceEdit } from 'vscode-languageserver-protocol';
import { fromBytes } from '../../../support/bytes';
import type { Rendering } from '../rendering/rendering';
import type { Places } from '../session/places';

/** Its argument is an edit that the editor is to make, so it never goes to clangd. */
export const APPLY_FIX = 'clangd.applyFix';

export function textEditBack(
  places: Places,
  uri: string,
  edit: TextEdit,
  context: Rendering | undefined,
): TextEdit | undefined {
  const rendering = places.renderingOf(uri);
  const spelling = context?.spelling ?? rendering?.spelling;
  const isName = spelling?.isPublic(edit.newText);
  const newText = isName && spelling ? spelling.respell(edit.newText) : edit.newText;
  const namesScratch = /gengen-lsp-\d+/.test(newText);
  if (places.isGenerated(uri) || namesScratch || (!isName && spelling?.mentionsGenerated(newText))) return undefined;
  if (!rendering || rendering.isPlain) return edit;
  const { mapping, source, target } = rendering;
  const span = target.spanOf(edit.range);
  const origin = mapping.back(span);
  // An include goes after the last one, which may be one that was added.
  const isInclude = span.start === span.end && /^#\s*include.*\n$/s.test(newText);
  if (isInclude)
    return {
      newText,
      range: source.rangeOf({
        start: source.line(source.lineOf(origin.start)).start,
        end: source.line(source.lineOf(origin.start)).start,
      }),
    };
  const isSame = (origin.kind === 'own' || origin.kind === 'name') && source.slice(origin) === target.slice(span);
  const replacesCallee =
    origin.kind === 'name' && /^\w+$/.test(newText) && /^\w+$/.test(fromBytes(source.slice(origin)));
  return isSame || replacesCallee ? { ...edit, newText, range: source.rangeOf(origin) } : undefined;
}

/** All of it, or nothing. */
export function workspaceEditBack(places: Places, edit: WorkspaceEdit, context?: Rendering): WorkspaceEdit | undefined {
  let isWhole = true;
  const back = (uri: string, edits: readonly TextEdit[]): TextEdit[] => {
    const mapped = edits.flatMap((one) => textEditBack(places, uri, one, context) ?? []);
    isWhole &&= mapped.length === edits.length;
    return mapped;
  };
  const result = { ...edit };
  result.changes &&= Object.fromEntries(
    Object.entries(result.changes).map(([uri, edits]) => [places.fileOf(uri) ?? uri, back(uri, edits)]),
  );
  result.documentChanges &&= result.documentChanges.map((change) => {
    if (!('textDocument' in change)) return change;
    const { uri } = change.textDocument;
    // The versions that clangd knows are not the editor's.
    return {
      textDocument: { uri: places.fileOf(uri) ?? uri, version: null },
      edits: back(uri, change.edits as TextEdit[]),
    };
  });
  return isWhole ? result : undefined;
}

function commandBack(places: Places, rendering: Rendering, command: Command): Command | undefined {
  const title = rendering.spelling.respell(command.title);
  if (command.command !== APPLY_FIX) return { ...command, title };
  const edit = workspaceEditBack(places, command.arguments?.[0] ?? {}, rendering);
  return edit && { ...command, title, arguments: [edit] };
}

export function actionBack<Action extends CodeAction | Command>(
  places: Places,
  rendering: Rendering,
  given: Action,
): Action | undefined {
  if (typeof given.command === 'string') return commandBack(places, rendering, given as Command) as Action | undefined;
  const action = given as CodeAction;
  const edit = action.edit && workspaceEditBack(places, action.edit, rendering);
  const command = action.command && commandBack(places, rendering, action.command);
  if ((action.edit && !edit) || (action.command && !command)) return undefined;
  return { ...given, title: rendering.spelling.respell(action.title), edit, command };
}
