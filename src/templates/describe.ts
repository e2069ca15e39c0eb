// A template as its documentation: the comment above its pragma, and its public names with theirs.

import { fromBytes } from '../support/bytes';
import { commentAbove } from '../syntax/comments';
import { spell } from '../syntax/tokens';
import { mayBeAbsent, type Parameter } from './pragma';
import type { Template } from './template';

const KINDS = { type: 'a type', value: 'a value', name: 'a name', template: 'a template' };

function prose(comment: string): string {
  return comment
    .replace(/^\/\*+|\*+\/$|^\s*(?:\/\/|\*(?!\/))/gm, '')
    .replace(/\s+/g, ' ')
    .trim();
}

function wrapped(text: string, indent: string): string[] {
  return (text.match(/\S.{0,94}(?=\s|$)|\S+/g) ?? []).map((line) => indent + line);
}

function commentAt({ source }: Template, offset: number): string {
  return prose(commentAbove(source.file.text, Math.max(0, offset - 4000), offset));
}

export function headline({ name, positional }: Template): string {
  return positional.length > 0 ? `${name}(${positional.map((parameter) => parameter.name).join(', ')})` : name;
}

export function summaryOf(template: Template): string {
  const [sentence] = template.pasting ? ['A manifest.'] : commentOn(template).split(/(?<=\.) /);
  return fromBytes(sentence) + (template.isBuiltIn ? '' : `${sentence && ' '}(${template.source.file.path})`);
}

function describeParameter(parameter: Parameter, width: number): string {
  const { kind, name, type, default: fallback } = parameter;
  const otherwise = mayBeAbsent(parameter) ? '; optional' : fallback ? `; default: ${spell(fallback)}` : '';
  return `  ${name.padEnd(width)}  ${KINDS[kind]}${kind === 'value' ? ` of type ${spell(type)}` : ''}${otherwise}`;
}

/** A type or a function that a template offers. */
export interface PublicName {
  name: string;
  isType: boolean;
  /** A function's declaration, on one line. */
  head: string;
  comment: string;
  /** Where the name is declared in the template's file. */
  offset: number;
}

export function commentOn(template: Template): string {
  return commentAt(template, template.source.start);
}

/** Of a name that is declared more than once, the first declaration with a comment counts. */
export function publicNamesOf(template: Template): PublicName[] {
  const found = new Map<string, PublicName>();
  for (const { item, declared, definitions } of template.text.parse(() => undefined).items) {
    const own = declared.find(
      ({ token }) => template.publicSuffix(token.text) !== undefined && !token.text.includes('_gengen_'),
    );
    if (!own || found.get(own.token.text)?.comment) continue;
    const { text: name, at: offset } = own.token;
    const isType = own.kind === 'typedef' || own.kind === 'tag';
    const head = template.source.file.text
      .slice(item.start, definitions[0].body?.[0].at ?? item.end - 1)
      .replace(/\b(?:static|inline|extern|GENGEN_[A-Z_]+|[A-Z_]+\([\d, ]*\))\s+/g, '')
      .replace(/\s+/g, ' ')
      .trim();
    found.set(name, { name, isType, head: isType ? name : head, comment: commentAt(template, item.start), offset });
  }
  return [...found.values()];
}

export function describeTemplate(template: Template): string {
  if (template.pasting) return `In C: ${headline(template)}\n\n${template.pasting.help()}`;
  const { parameters, source } = template;
  const width = Math.max(...parameters.map(({ name }) => name.length));
  const names = publicNamesOf(template);
  const sections = { Types: names.filter(({ isType }) => isType), Functions: names.filter(({ isType }) => !isType) };
  const entry = ({ head, comment }: PublicName): string[] => [`  ${head}`, ...wrapped(comment, '      ')];
  const blocks = [
    [
      headline(template) +
        (template.isBuiltIn ? '' : `  (${source.file.path}:${source.file.lineAt(source.start).line})`),
      ...wrapped(commentOn(template), '  '),
    ],
    ...(parameters.length > 0
      ? [['Parameters', ...parameters.map((parameter) => describeParameter(parameter, width))]]
      : []),
    ...Object.entries(sections).flatMap(([title, entries]) =>
      entries.length > 0 ? [[title, ...entries.flatMap(entry)]] : [],
    ),
  ];
  return fromBytes(`${blocks.map((lines) => lines.join('\n')).join('\n\n')}\n`);
}
