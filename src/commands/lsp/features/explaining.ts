// Hovers and signatures, in the user's own spelling.
import type {
  Hover,
  MarkupContent,
  SignatureHelp,
  SignatureInformation,
  TextDocumentPositionParams,
} from 'vscode-languageserver-protocol';
import { fromBytes } from '../../../support/bytes';
import { lex } from '../../../syntax/lexer';
import type { Spelling } from '../rendering/spelling';
import { parametersOf, type Term, withParameters } from '../rendering/vocabulary';
import type { Query } from '../session/session';
import { callAround, isInCommentOrString, listAt } from '../text/code';
import type { Span } from '../text/text';

const INITIALISER = /(?<!^Value) =\s(?:(?!\n```|\n\n).)*/ms;

export const FOREACH = {
  head: 'foreach (x, &container)',
  comment: 'A loop in which x points at each element. With a map, foreach (key, value, &map) points at both.',
};

/** The template's name that the user's text has there, if it means the template's. */
export function termAt({ rendering }: Query, name: Span): Term | undefined {
  const { source, mapping, vocabulary } = rendering;
  return mapping.isReplaced(name.start) ? vocabulary.find(fromBytes(source.slice(name))) : undefined;
}

/** The name that clangd has in place of the one at this offset. */
function nameThere({ rendering: { mapping, target } }: Query, offset: number): string {
  return fromBytes(target.slice(target.nameAt(mapping.forward(offset))));
}

/** A type as the use at this name has it, with its arguments. */
function useAt(query: Query, name: Span, { name: word, template }: Term): string {
  const { source } = query.rendering;
  const tokens = lex(source.bytes, name.start, Math.min(source.bytes.length, name.end + 400));
  const list = listAt(tokens, 1);
  return list
    ? fromBytes(source.bytes.slice(name.start, tokens[list.close].end)).replace(/\s+/g, ' ')
    : withParameters(word, template);
}

function ownHover({ session, rendering }: Query, name: Span, code: string, comment: string): Hover {
  const isMarkdown = session.params.capabilities.textDocument?.hover?.contentFormat?.[0] === 'markdown';
  const parts = [isMarkdown ? `\`\`\`c\n${code}\n\`\`\`` : code, fromBytes(comment)];
  return {
    contents: { kind: isMarkdown ? 'markdown' : 'plaintext', value: parts.filter(Boolean).join('\n\n') },
    range: rendering.source.rangeOf(name),
  };
}

/** A declaration as clangd prints it, without what only the output has. */
function tidied(text: string): string {
  return text
    .replace(/\bstatic inline |\s*__attribute__\(\((?:[^()]|\([^()]*\))*\)\)/g, '')
    .replace(/^provided by .*gengen.*\n*/gm, '');
}

export async function hover(query: Query, { position }: TextDocumentPositionParams): Promise<Hover | null> {
  const { source, target, mapping, spelling } = query.rendering;
  const offset = query.offsetOf(position);
  const name = source.nameAt(offset);
  const term = termAt(query, name);
  if (source.slice(name) === 'foreach' && mapping.isReplaced(name.start))
    return ownHover(query, name, FOREACH.head, FOREACH.comment);
  if (isInCommentOrString(source.bytes, name.start) && mapping.isReplaced(name.start)) return null;
  if (term?.isType)
    return ownHover(
      query,
      name,
      useAt(query, name, term),
      term.comment || query.rendering.vocabulary.termsOf(term.template)[0].comment,
    );
  const isFunction = spelling.memberOf(nameThere(query, offset)) !== undefined;
  if (term && !isFunction) return ownHover(query, name, fromBytes(term.head), term.comment);
  const at = query.at(offset);
  if (
    !mapping.written(target.nameAt(target.offsetAt(at.position))) ||
    (!term && mapping.isReplaced(name.start) && nameThere(query, offset) === '')
  )
    return null;
  const answer = await query.ask<Hover>('textDocument/hover', at);
  if (!answer) return term ? ownHover(query, name, fromBytes(term.head), term.comment) : null;
  const contents = answer.contents as MarkupContent;
  const origin = answer.range && mapping.written(target.spanOf(answer.range));
  if (origin && mapping.isReplaced(name.start) && origin.start !== name.start) return null;
  // An initialiser is printed as it was translated, and a probe is a constant.
  const isProbe = mapping.back(target.nameAt(target.offsetAt(at.position))).isScaffold;
  const plain = contents.value.replace(INITIALISER, (code) => (spelling.mentionsGenerated(code) ? '' : code));
  let value = spelling.respell(isProbe ? plain.replace(/^Value = .*\n/m, '') : plain);
  if (isFunction) {
    const comment = fromBytes(
      query.rendering.vocabulary.find(spelling.memberOf(nameThere(query, offset))?.name ?? '')?.comment ?? '',
    );
    const letters = (text: string): string => text.replace(/[^\p{L}]/gu, '');
    value = tidied(value) + (letters(value).includes(letters(comment)) ? '' : `\n\n${comment}`);
  }
  return { contents: { ...contents, value }, range: origin && source.rangeOf(origin) };
}

function respelled(signature: SignatureInformation, spelling: Spelling): SignatureInformation {
  const { label, parameters } = signature;
  const at = (offset: number): number =>
    spelling.respell(`${label.slice(0, offset)}\0${label.slice(offset)}`).indexOf('\0');
  const bools = (text: string): string =>
    label.includes('_Bool') && !spelling.respell(label).includes('_Bool') ? text.replace(/\b_Bool\b/g, 'bool') : text;
  return {
    ...signature,
    label: spelling.respell(label),
    parameters: parameters?.map((one) => ({
      ...one,
      label: typeof one.label === 'string' ? bools(spelling.respell(one.label)) : [at(one.label[0]), at(one.label[1])],
    })),
  };
}

function ownSignature(
  name: string,
  parameters: string[],
  comment: string,
  argument: number,
  result = '',
): SignatureHelp {
  const label = `${name}(${parameters.join(', ')})${result && ` -> ${result}`}`;
  const signature = { label, documentation: fromBytes(comment), parameters: parameters.map((one) => ({ label: one })) };
  return {
    signatures: [signature],
    activeSignature: 0,
    activeParameter: Math.min(argument, Math.max(0, parameters.length - 1)),
  };
}

/** From the template's own declaration, for a call that has no instance yet. */
function genericSignature({ name, head, comment }: Term, argument: number): SignatureHelp {
  const tokens = lex(head);
  const at = tokens.findIndex(({ text }) => text === name);
  const list = listAt(tokens, at + 1);
  const edges = list ? [at + 1, ...list.commas, list.close] : [];
  const parameters = edges
    .slice(1)
    .map((edge, index) => fromBytes(head.slice(tokens[edges[index]].end, tokens[edge].start).trim()));
  return ownSignature(name, parameters, comment, argument, fromBytes(head.slice(0, tokens[at]?.start).trim()));
}

export async function signatureHelp(query: Query, params: TextDocumentPositionParams): Promise<SignatureHelp | null> {
  const { source, mapping, spelling, vocabulary } = query.rendering;
  const offset = query.offsetOf(params.position);
  const call = callAround(source.bytes, offset);
  const term = call && vocabulary.find(fromBytes(call.callee.text));
  const isRewritten = call !== undefined && mapping.isReplaced(call.callee.start);
  if (call?.callee.text === 'foreach' && isRewritten)
    return ownSignature('foreach', ['x', '&container'], FOREACH.comment, call.argument);
  // In `vector_push(int)(...)` too, the first list is the template's.
  if (
    call &&
    term &&
    isRewritten &&
    (term.isType ||
      (mapping.isReplaced(source.bytes.indexOf('(', call.callee.end)) &&
        !spelling.respell(nameThere(query, offset)).startsWith('GENGEN') &&
        mapping.isReplaced(offset)))
  )
    return ownSignature(
      term.name,
      parametersOf(term.template),
      vocabulary.termsOf(term.template)[0].comment,
      call.argument,
    );
  const answer = await query.ask<SignatureHelp>('textDocument/signatureHelp', { ...params, ...query.at(offset) });
  const signatures = (answer?.signatures ?? []).map((signature) => {
    const member = spelling.memberOf(/^[^(]*/.exec(signature.label)?.[0] ?? '');
    const comment = member && vocabulary.find(member.name)?.comment;
    return { ...respelled(signature, spelling), ...(comment ? { documentation: fromBytes(comment) } : {}) };
  });
  const isUndeclared = signatures.every(
    ({ label }) => label.startsWith(`${term?.name}()`) && !term?.head.endsWith('(void)'),
  );
  if (call && term && !term.isType && isUndeclared) return genericSignature(term, call.argument);
  return answer && { ...answer, signatures };
}
