// Makes a piece of one top-level item of a template.

import { makePiece, type Piece } from '../instances/piece';
import { type Edit, editedSlice, keepingLines } from '../support/edits';
import { LINE_MARK } from '../support/marks';
import { commentAbove } from '../syntax/comments';
import type { Definition } from '../syntax/definitions';
import { INLINE_WORDS, type Token } from '../syntax/tokens';
import type { ParsedItem } from '../templates/text';
import type { Instance } from '../units/model';
import type { DirectiveWriter } from './directives';
import type { Findings } from './findings';

/** More blank lines than this, where an `#if` was decided, give way to a `#line`. */
const MOST_BLANK_LINES = 2;

/** Removes a token and the spaces after it. */
function removal(source: string, { start, end }: Token): Edit {
  return { start, end: end + (/^[ \t]*/.exec(source.slice(end, end + 16))?.[0].length ?? 0), text: '' };
}

function decidedEdits(instance: Instance, { item }: ParsedItem): Edit[] {
  const { file } = instance.template.source;
  const ranges = instance.parsed.outline.branches.decided
    .filter(({ start }) => item.start < start && start < item.end)
    .sort((a, b) => a.start - b.start);
  const merged: Edit[] = [];
  for (const { start, end } of ranges) {
    const last = merged.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else merged.push({ start, end, text: '' });
  }
  return merged.map((edit) => {
    const [first, last] = [file.lineAt(edit.start).line, file.lineAt(edit.end).line];
    return last - first < MOST_BLANK_LINES
      ? keepingLines(file.text, edit)
      : { ...edit, text: `${LINE_MARK}${last + 1}` };
  });
}

function kindOf({ declaration, body }: Definition, hasState: boolean): Piece['kind'] {
  const { storage, declarators } = declaration;
  if (body) return storage.includes('inline') && !hasState ? 'inline' : 'function';
  const isObject = declarators.some(({ name, steps }) => name && steps?.at(-1)?.kind !== 'function');
  if (!isObject || storage.includes('typedef') || storage.includes('extern')) return 'type';
  return 'variable';
}

function isConstant({ declaration }: Definition): boolean {
  return declaration.declarators.every(({ steps }) => {
    const pointer = steps?.findLast(({ kind }) => kind === 'pointer');
    return pointer?.kind === 'pointer' ? pointer.const : declaration.const;
  });
}

/** `typedef struct X { ... } X;` becomes a typedef that can come early, and a struct that can come late. */
function splitForward(
  instance: Instance,
  { declaration, head }: Definition,
  source: string,
): Pick<Piece, 'forward' | 'forwarded'> & { edits: Edit[] | undefined } {
  const { type, declarators, storage } = declaration;
  const none = { forward: '', forwarded: [], edits: [] };
  if (
    type.kind !== 'tag' ||
    type.keyword.text === 'enum' ||
    (type.name && !instance.scope.tags.has(type.name.text) && (type.body || !instance.declares(type.name.text)))
  )
    return none;
  const keyword = type.keyword.text;
  const [{ name, steps } = { name: undefined, steps: undefined }] = declarators;
  const tag = type.name ?? name;
  if (!tag) return none;
  const spelled = `${keyword} ${instance.nameOf(tag.text)}`;
  const isPlainTypedef =
    storage.includes('typedef') &&
    head[0].text === 'typedef' &&
    declarators.length === 1 &&
    steps?.length === 0 &&
    !declaration.const &&
    !declaration.decorated;
  if (!isPlainTypedef || !name)
    return type.name
      ? {
          forward: `${spelled};`,
          forwarded: [`${keyword} ${tag.text}`],
          edits: type.body || declarators.length > 0 ? [] : undefined,
        }
      : none;
  const before = source.slice(0, name.start).trimEnd().length;
  const naming =
    type.name || !type.body
      ? []
      : [{ start: type.body.open.start, end: type.body.open.start, text: `${instance.nameOf(tag.text)} ` }];
  const edits = type.body && [
    removal(source, head[0]),
    ...naming,
    { start: /\n/.test(source.slice(before, name.start)) ? name.start : before, end: name.end, text: '' },
  ];
  return {
    forward: `typedef ${spelled} ${instance.nameOf(name.text)};`,
    forwarded: [name.text, `${keyword} ${tag.text}`],
    edits,
  };
}

/** Undefined for a prototype of one of the template's own functions, which gengen writes where it is needed. */
export function cutPiece(
  instance: Instance,
  parsed: ParsedItem,
  findings: Findings,
  walked: readonly Edit[],
  directives: DirectiveWriter,
): Piece | undefined {
  const { item, definitions, declared } = parsed;
  const { file, from } = instance.template.source;
  const source = file.text;
  const [definition] = definitions;
  const isDefinedElsewhere = ({ text }: Token): boolean =>
    instance.scope.names
      .get(text)
      ?.some((name) => name.isDefined || (name.kind === 'object' && !name.declaration?.storage.includes('extern'))) ??
    false;
  if (!definition) return undefined;
  const { head, body, declaration } = definition;
  const isPrototype =
    !body &&
    declared.length > 0 &&
    declared.every(({ kind }) => kind === 'function' || (kind === 'object' && declaration.storage.includes('extern')));
  if (isPrototype && declared.every(({ token }) => isDefinedElsewhere(token))) return undefined;

  const storage = head
    .filter(({ text }) => text === 'static' || text === 'extern' || INLINE_WORDS.has(text))
    .slice(0, declaration.storage.length);
  const isFromMacro =
    storage.some(({ expansion }) => expansion) ||
    declared.some(({ token }) => token.expansion) ||
    body?.[0].expansion !== undefined;
  const hasStaticLocal =
    body?.some(
      ({ text }, index) => text === 'static' && body[index + 1]?.text !== 'const' && body[index - 1]?.text !== '[',
    ) ?? false;
  const written = isFromMacro || declared.length === 0 ? 'type' : kindOf(definition, hasStaticLocal);
  const isTable = written === 'variable' && declaration.storage.includes('static') && isConstant(definition);
  const kind = isTable ? 'inline' : written;
  const {
    edits: forwardEdits,
    forward,
    forwarded,
  } = kind === 'type' && !isFromMacro
    ? splitForward(instance, definition, source)
    : { forward: '', forwarded: [], edits: [] };
  const edits = [
    ...(forwardEdits ?? []),
    ...(kind === 'type' ? [] : storage.map((token) => removal(source, token))),
    ...walked.map((edit) => keepingLines(source, edit)),
    ...decidedEdits(instance, parsed),
    ...item.inner.flatMap((directive) => directives.editsOf(directive)),
  ];
  const initializers = declaration.declarators.flatMap(({ initializer = [] }): Edit[] =>
    initializer.length > 0
      ? [
          {
            start: source.lastIndexOf('=', initializer[0].at),
            end: initializer.at(-1)?.expansion?.call.at(-1)?.end ?? initializer[initializer.length - 1].end,
            text: '',
          },
        ]
      : [],
  );
  const bodyOffset = body?.[0].at ?? item.end;
  const declarationEdits = [...initializers, ...edits];
  const hasDeclaration = kind !== 'type' && !isTable;
  return makePiece(
    instance,
    kind,
    declared.map(({ kind: sort, token, specifier }) =>
      sort === 'tag' ? `${specifier?.keyword.text} ${token.text}` : token.text,
    ),
    findings.summary(bodyOffset),
    {
      forward,
      forwarded,
      comment: commentAbove(source, Math.max(from, item.start - 2000), item.start),
      text: forwardEdits ? editedSlice(source, edits, item.start, item.end) : '',
      declaration: hasDeclaration
        ? editedSlice(source, declarationEdits, item.start, body ? bodyOffset : item.end - 1).trim()
        : '',
      test: directives.test(instance.parsed.outline.conditionsAt(item.start), item.start),
      offset: item.start,
      bodyOffset,
      isStatic: declaration.storage.includes('static'),
      hasState: hasStaticLocal || (kind === 'variable' && !isConstant(definition)),
    },
  );
}
