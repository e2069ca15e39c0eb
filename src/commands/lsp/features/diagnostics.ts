// One list of problems for a document: gengen's, and clangd's for each view at the user's own places.
import { basename, dirname, resolve } from 'node:path';
import type { CodeAction, Diagnostic, DiagnosticRelatedInformation } from 'vscode-languageserver-protocol';
import { fromBytes, toBytes } from '../../../support/bytes';
import { uniqueBy } from '../../../support/collections';
import type { Problem, Rendering } from '../rendering/rendering';
import { holdsForAnyArguments } from '../rendering/template-view';
import { type Document, isSameForClangd, type State, uriOf, type View } from '../session/document';
import type { Places } from '../session/places';
import type { Session } from '../session/session';
import { encloses, type Span, wordsIn } from '../text/text';
import { actionBack } from './edits';
import { withMisspellings } from './misspellings';
import { messageOf, type Shown } from './shown';

type Inlined = Diagnostic & { codeActions?: CodeAction[] };

const ERROR = 1;
const WARNING = 2;
const NOTE_PLACE = /^(.+?):(\d+):(\d+):\s(note: .*)$/gm;

function fixFor({ source }: Rendering, { advice = '', message, missing }: Problem, span: Span): Shown['fix'] {
  if (missing) return { title: `insert '${missing}'`, range: source.rangeOf(span), newText: missing };
  const [, meant] = /did you mean ['`]?(\w+)['`]?(?:\?|,|$)/.exec(advice) ?? [];
  const line = source.line(source.lineOf(span.start));
  const names = Array.from(message.matchAll(/'(?:struct |union |enum )?(\w+)'/g), ([, name]) => toBytes(name));
  const wrong = source.nameAt(
    names.flatMap((name) => wordsIn(source.bytes, name, span.start, line.end))[0] ?? span.start,
  );
  const title = `change '${fromBytes(source.slice(wrong))}' to '${meant}'`;
  return meant && wrong.start < wrong.end ? { title, range: source.rangeOf(wrong), newText: meant } : undefined;
}

/** The include that leads to another file: the one that names it, or else the first that was redirected. */
function includeOf({ source, mapping }: Rendering, path: string): Span | undefined {
  const includes = Array.from(
    source.bytes.matchAll(/^([ \t]*#[ \t]*include[ \t]*)(["<][^">\n]+[">])/gm),
    ({ index, 0: all, 1: head }) => ({ start: index + head.length, end: index + all.length }),
  );
  const names = (span: Span): boolean => basename(source.slice(span).slice(1, -1)) === toBytes(basename(path));
  return includes.find(names) ?? includes.find(({ start }) => mapping.isReplaced(start));
}

function ownProblem(session: Session, view: View, rendering: Rendering, problem: Problem): Shown[] {
  const { severity, code, message, advice, file, line = 1, column = 1, chain = [] } = problem;
  const { root } = session.tree;
  const path = resolve(root, file ?? view.path);
  const span = problem.span ?? (severity === 'error' ? includeOf(rendering, path) : undefined);
  if (!span) return [];
  const steps = [
    ...(path === view.path ? [] : [{ path, line, column, note: 'the problem is here' }]),
    ...chain.map((link) => ({ ...link, path: resolve(root, link.file), note: `${link.instance} is used here` })),
  ];
  const relatedInformation = steps.map((step): DiagnosticRelatedInformation => {
    const start = { line: step.line - 1, character: step.column - 1 };
    return { location: { uri: uriOf(step.path), range: { start, end: start } }, message: step.note };
  });
  const diagnostic: Diagnostic = {
    range: rendering.source.rangeOf(span),
    severity: severity === 'error' ? ERROR : WARNING,
    source: 'gengen',
    code,
    message: (path === view.path ? '' : `In ${basename(path)}:${line}: `) + message + (advice ? `\n${advice}` : ''),
    ...(relatedInformation.length > 0 ? { relatedInformation } : {}),
  };
  return [{ diagnostic, view, fix: problem.span && fixFor(rendering, problem, span) }];
}

/** clangd reports an error inside an instance at the added include. The use that asks for the instance is the better place. */
function useOfInclude(rendering: Rendering, added: Span): { span: Span; description?: string } | undefined {
  const { mapping, target, instances } = rendering;
  const included = fromBytes(target.slice(target.line(target.lineOf(added.start))));
  const instance = instances.filter(({ name }) => included.includes(`/${name}.`))[0];
  const later = (mapping.layers.at(-1)?.twins ?? []).filter(
    (twin) => twin.target.start > added.start && !twin.isScaffold,
  );
  const twin = later.find((one) => instance && target.slice(one.target).includes(toBytes(instance.name))) ?? later[0];
  return twin && { span: mapping.back(twin.target), description: instance && fromBytes(instance.description) };
}

/** An editor that takes no related information gets notes, each with its place, at the end of the message. */
function withOwnNotes(message: string, view: View, places: Places): string {
  const moved = message.replace(NOTE_PLACE, (_, file: string, line: string, column: string, note: string) => {
    const start = { line: Number(line) - 1, character: Number(column) - 1 };
    const uri = file === basename(view.path) ? view.uri : uriOf(resolve(dirname(view.path), file));
    const place = places.locate({ uri, range: { start, end: start } });
    const path = place && places.pathOf(place.uri);
    if (!place || !path) return '';
    return `${path === view.document.path ? basename(path) : path}:${place.range.start.line + 1}:${place.range.start.character + 1}: ${note}`;
  });
  return moved.replace(/\n{3,}/g, '\n\n').trimEnd();
}

function compilerProblem(view: View, rendering: Rendering, places: Places, original: Inlined): Shown[] {
  const { mapping, source, target, spelling, vocabulary, problems } = rendering;
  const span = target.spanOf(original.range);
  const origin = mapping.back(span);
  const isError = (original.severity ?? ERROR) === ERROR;
  const isInMade = origin.kind === 'use' || origin.kind === 'added';
  if (origin.isScaffold || (!isError && origin.kind === 'added') || (isInMade && original.source === 'clang-tidy'))
    return [];
  if (
    /missing-includes|undefined.in(?:ternal|line)/.test(String(original.code)) &&
    spelling.mentionsGenerated(messageOf(original))
  )
    return [];
  const errors = problems.filter(({ severity }) => severity === 'error');
  const line = source.lineOf(origin.start);
  // What follows from gengen's own error is no news.
  if (errors.some((problem) => problem.span && source.lineOf(problem.span.start) === line)) return [];
  if (errors.some(({ span: place }) => !place) && /^In included file/i.test(messageOf(original))) return [];
  const [, quoted = ''] = /'(\w+)'/.exec(messageOf(original)) ?? [];
  if (
    errors.length > 0 &&
    (/too_many_errors/.test(String(original.code)) ||
      (/implicit/.test(String(original.code)) && vocabulary.has(quoted)))
  )
    return [];
  const use =
    origin.kind === 'added' && /^In included file/i.test(messageOf(original))
      ? useOfInclude(rendering, span)
      : undefined;
  const message = withOwnNotes(messageOf(original), view, places).replace(/^In included file/i, (words) =>
    use?.description ? `In ${use.description}` : words,
  );
  const diagnostic: Inlined = {
    ...original,
    range: source.rangeOf(use?.span ?? origin),
    message: spelling.respell(message),
  };
  diagnostic.relatedInformation &&= diagnostic.relatedInformation.flatMap(({ location, message: note }) => {
    const place = places.locate(location);
    return place ? [{ location: { uri: place.uri, range: place.range }, message: spelling.respell(note) }] : [];
  });
  diagnostic.codeActions &&= diagnostic.codeActions.flatMap((action) => actionBack(places, rendering, action) ?? []);
  return [{ diagnostic, view, original }];
}

/** The state that clangd's last report is about. A later one that reads the same to clangd has the better map. */
function reportedState({ heard, state }: View): State {
  return heard && !isSameForClangd(heard.state, state) ? heard.state : state;
}

function shownFor(session: Session, view: View): Shown[] {
  const { rendering } = reportedState(view);
  const { part, heard } = view;
  const places = session.places({ uri: view.uri, rendering });
  const all = [
    ...rendering.problems.flatMap((problem) => ownProblem(session, view, rendering, problem)),
    ...(heard?.list ?? []).flatMap((original) =>
      rendering.isPlain
        ? [{ diagnostic: original, view, original }]
        : compilerProblem(view, rendering, places, original),
    ),
  ];
  if (!part) return rendering.isPlain ? all : withMisspellings(rendering, all);
  return all.filter(({ diagnostic }) => {
    const span = rendering.source.spanOf(diagnostic.range);
    const isInside = encloses(part.span, span);
    return isInside && holdsForAnyArguments(part.template, String(diagnostic.code), messageOf(diagnostic));
  });
}

export function problemsOf(session: Session, document: Document): Shown[] {
  const all = document.views.flatMap((view) => shownFor(session, view));
  if (document.view.rendering.isPlain) return all;
  return uniqueBy(all, ({ diagnostic }) => JSON.stringify([diagnostic.range, diagnostic.message]));
}

export function publish(session: Session, document: Document): void {
  const isWaiting = !session.clangd.isAbsent && document.views.some(({ heard }) => !heard);
  if (!document.isInEditor || isWaiting) return;
  const diagnostics = problemsOf(session, document).map(({ diagnostic }) => diagnostic);
  const { version } = reportedState(document.view);
  session.editor.sendNotification('textDocument/publishDiagnostics', { uri: document.uri, version, diagnostics });
}
