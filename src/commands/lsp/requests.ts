// Which feature answers each of the editor's requests.
import type { CancellationToken } from 'vscode-jsonrpc/node';
import type { ExecuteCommandParams, Position, Range, SymbolInformation } from 'vscode-languageserver-protocol';
import { codeActions } from './features/actions';
import { carryBack, relay } from './features/carry';
import { completion } from './features/completion';
import { APPLY_FIX } from './features/edits';
import { hover, signatureHelp } from './features/explaining';
import type { Formatter } from './features/formatting';
import { definition, highlights, references } from './features/navigation';
import { documentSymbols, foldingRanges, inlayHints, semanticTokens, workspaceSymbols } from './features/outline';
import { prepareRename, rename } from './features/rename';
import { Query, type Session } from './session/session';

type Feature = (query: Query, params: never, method: string) => Promise<unknown>;

/** Their answers reach into other files, which may have uses even if this one has none. */
const FOR_ALL_FILES: Record<string, Feature> = {
  'textDocument/completion': completion,
  'textDocument/declaration': definition,
  'textDocument/definition': definition,
  'textDocument/implementation': definition,
  'textDocument/references': references,
  'textDocument/rename': rename,
  'textDocument/typeDefinition': definition,
};

const FOR_USES: Record<string, Feature> = {
  'clangd/inlayHints': inlayHints,
  'textDocument/codeAction': codeActions,
  'textDocument/documentHighlight': highlights,
  'textDocument/documentSymbol': documentSymbols,
  'textDocument/foldingRange': foldingRanges,
  'textDocument/hover': hover,
  'textDocument/inlayHint': inlayHints,
  'textDocument/prepareRename': prepareRename,
  'textDocument/semanticTokens/full': semanticTokens,
  'textDocument/semanticTokens/full/delta': semanticTokens,
  'textDocument/signatureHelp': signatureHelp,
};

interface Addressed {
  textDocument?: { uri: string };
  position?: Position;
  range?: Range;
}

async function aboutWorkspace(
  session: Session,
  method: string,
  params: unknown,
  token: CancellationToken,
): Promise<unknown> {
  const { clangd, editor } = session;
  const command = method === 'workspace/executeCommand' ? (params as ExecuteCommandParams) : undefined;
  if (command?.command === APPLY_FIX) {
    await editor.sendRequest('workspace/applyEdit', { edit: command.arguments?.[0] });
    return 'Fix applied.';
  }
  const answer = await clangd.ask(method, params, token);
  if (method === 'workspace/symbol' && answer) return workspaceSymbols(session, answer as SymbolInformation[]);
  return /Hierarchy\//.test(method) ? carryBack(session.places(), answer, '') : answer;
}

export function answer(
  session: Session,
  formatter: Formatter,
  method: string,
  params: unknown,
  token: CancellationToken,
): Promise<unknown> {
  const { textDocument, position, range } = (params ?? {}) as Addressed;
  const document = textDocument && session.documents.at(textDocument.uri);
  if (!document) return aboutWorkspace(session, method, params, token);
  if (method === 'textDocument/rename') session.documents.replaceEstimates();
  const place = position ?? (method === 'textDocument/codeAction' ? range?.start : undefined);
  const query = new Query(session, place ? document.viewAt(document.text.offsetAt(place)) : document.view, token);
  const { isPlain } = query.rendering;
  if (!isPlain && /formatting$/i.test(method)) return formatter.format(query, params as object, method);
  const feature = FOR_ALL_FILES[method] ?? (isPlain ? undefined : (FOR_USES[method] ?? relay));
  if (feature) return feature(query, params as never, method);
  return /Hierarchy/.test(method) ? relay(query, params as never, method) : session.clangd.ask(method, params, token);
}
