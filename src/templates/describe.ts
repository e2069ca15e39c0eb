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
  const [sentence] = template.pasting ? ['A manifest.'] : commentAt(template, template.source.start).split(/(?<=\.) /);
  return fromBytes(sentence) + (template.isBuiltIn ? '' : `${sentence && ' '}(${template.source.file.path})`);
}

function describeParameter(parameter: Parameter, width: number): string {
  const { kind, name, type, default: fallback } = parameter;
  const otherwise = mayBeAbsent(parameter) ? '; optional' : fallback ? `; default: ${spell(fallback)}` : '';
  return `  ${name.padEnd(width)}  ${KINDS[kind]}${kind === 'value' ? ` of type ${spell(type)}` : ''}${otherwise}`;
}

export function describeTemplate(template: Template): string {
  if (template.pasting) return `In C: ${headline(template)}\n\n${template.pasting.help()}`;
  const { parameters, source, text } = template;
  const width = Math.max(...parameters.map(({ name }) => name.length));
  const sections = { Types: new Map<string, string[]>(), Functions: new Map<string, string[]>() };
  for (const { item, declared, definitions } of text.parse(() => undefined).items) {
    const own = declared.find(
      ({ token }) => template.publicSuffix(token.text) !== undefined && !token.text.includes('_gengen_'),
    );
    if (!own) continue;
    const isType = own.kind === 'typedef' || own.kind === 'tag';
    const head = source.file.text
      .slice(item.start, definitions[0].body?.[0].at ?? item.end - 1)
      .replace(/\b(?:static|inline|extern|GENGEN_[A-Z_]+)\s+/g, '')
      .replace(/\s+/g, ' ')
      .trim();
    const section = isType ? sections.Types : sections.Functions;
    const comment = wrapped(commentAt(template, item.start), '      ');
    if ((section.get(own.token.text)?.length ?? 0) < 2)
      section.set(own.token.text, [`  ${isType ? own.token.text : head}`, ...comment]);
  }
  const blocks = [
    [
      headline(template) +
        (template.isBuiltIn ? '' : `  (${source.file.path}:${source.file.lineAt(source.start).line})`),
      ...wrapped(commentAt(template, source.start), '  '),
    ],
    ...(parameters.length > 0
      ? [['Parameters', ...parameters.map((parameter) => describeParameter(parameter, width))]]
      : []),
    ...Object.entries(sections).flatMap(([title, entries]) =>
      entries.size > 0 ? [[title, ...[...entries.values()].flat()]] : [],
    ),
  ];
  return fromBytes(`${blocks.map((lines) => lines.join('\n')).join('\n\n')}\n`);
}
