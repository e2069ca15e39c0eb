// The edits that make the copy of one of the user's files: those of its uses, and `#line` wherever lines were added.

import type { SourceFile } from '../sources/source-file';
import { addTo } from '../support/collections';
import { digest } from '../support/digest';
import { type Edit, keepingLines } from '../support/edits';
import { pathMark } from '../support/marks';
import { quotePath, SHARED_SOURCE } from '../support/paths';
import { BYTE_ORDER_MARK } from '../syntax/lexer';
import type { FileChanges } from './changes';
import { LineNumbers } from './line-numbers';

/** A path that depends on where its target ends up. */
export interface Link {
  /** `path` replaces a quoted path, `directive` a whole include, `import` is inserted, and `forward` is a file. `fallback` is read in the copy's place if `FORCED` is defined. */
  form: 'path' | 'directive' | 'import' | 'forward' | 'fallback';
  start: number;
  end: number;
  target: CopyPlan | SourceFile;
  /** For `forward`: the name by which the compiler may look for the target beside the copy. */
  name?: string;
}

export interface CopyPlan extends FileChanges {
  id: string;
  file: SourceFile;
  links: Link[];
  hasUses: boolean;
  /** Macros whose presence at the very top shows that the command line included something. */
  witnesses?: string[];
}

const FORCED = 'GENGEN_FORCED';

export function isOnceByPragma({ outline }: SourceFile): boolean {
  const pragma = outline.branches.directives.find(
    ({ name, tokens }) => name === 'pragma' && tokens[0]?.text === 'once',
  );
  return (
    pragma !== undefined && outline.branches.guard === undefined && outline.conditionsAt(pragma.start).length === 0
  );
}

function insertion(
  file: SourceFile,
  offset: number,
  lines: readonly string[],
  restoring: string,
  newline: string,
): Edit {
  const { text } = file;
  const block = lines.map((line) => line + newline).join('');
  if (offset === text.length)
    return {
      start: offset,
      end: offset,
      text: (/(?:^|[^\\\r]\r?\n)$/.test(text.slice(-3)) ? '' : newline + newline) + block,
    };
  const { start } = file.lineAt(offset);
  const before = text.slice(start, offset);
  const startsLine = /^[ \t]*$/.test(before) && !/\\\r?\n$/.test(text.slice(Math.max(0, start - 3), start));
  if (startsLine) return { start, end: start, text: block + restoring };
  const padding = before.length < 400 ? before.replace(/[^\t]/g, ' ') : '';
  return { start: offset, end: offset, text: newline + block + restoring + padding };
}

/** A skipped arm's lines still count, so the numbering is put right after each `#else` and `#endif` around added lines. */
function renumbering(file: SourceFile, offsets: readonly number[], restore: (offset: number) => string): Edit[] {
  return file.outline.branches.armEnds.flatMap(({ directive, groupStart }) => {
    const next = directive.end + (file.text.startsWith('\r\n', directive.end) ? 2 : 1);
    if (
      !offsets.some((offset) => groupStart < offset && offset <= directive.start) ||
      !/\S/.test(file.text.slice(next))
    )
      return [];
    return [{ start: next, end: next, text: restore(next) }];
  });
}

export function editsOf(copy: CopyPlan): Edit[] {
  const { file, links } = copy;
  const { text } = file;
  const newline = /\r\n?|\n/.exec(text.slice(0, 4096))?.[0] ?? '\n';
  const quoted = (link: Link): string => `"${pathMark(links.indexOf(link))}"`;
  const inserted = new Map<number, string[]>();
  for (const link of links) if (link.form === 'import') addTo(inserted, link.start, `#include ${quoted(link)}`);
  for (const [offset, lines] of copy.insertions) for (const line of lines) addTo(inserted, offset, line);
  const top = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length : 0;
  // tcc knows a `#pragma once` file by the spelling of its path, which differs between the copy's includers.
  const guard = isOnceByPragma(file) ? `GENGEN_ONCE_${digest((file.linkedTo ?? file).path + text)}` : undefined;
  const numbers = new LineNumbers(file);
  const marks = inserted.size > 0 ? numbers.marks : [];
  const restore = (offset: number): string => numbers.restore(offset).join(newline) + newline;
  for (const { offset, mark } of marks) addTo(inserted, offset, `#define ${mark}`);
  if (guard) addTo(inserted, text.length, '#endif');
  const fallback = links.find(({ form }) => form === 'fallback');
  const test = copy.witnesses?.map((name) => `defined ${name}`).join(' || ');
  const opening = [
    ...(test ? [`#if ${test}`, `#define ${FORCED}`, '#endif'] : []),
    ...(fallback ? [`#ifdef ${FORCED}`, `#include ${quoted(fallback)}`, `#elif !defined ${guard}`] : []),
    ...(guard ? [...(fallback ? [] : [`#ifndef ${guard}`]), `#define ${guard}`] : []),
  ];
  return [
    ...marks.map(({ mark }) => ({ start: top, end: top, text: `#undef ${mark}${newline}` })),
    ...opening.map((line) => ({ start: top, end: top, text: line + newline })),
    ...(file.realPath !== SHARED_SOURCE
      ? [{ start: top, end: top, text: `#line 1 ${quotePath(file.path)}${newline}` }]
      : []),
    ...renumbering(file, [...inserted.keys()], restore),
    ...[...inserted].map(([offset, lines]) => insertion(file, offset, lines, restore(offset), newline)),
    ...copy.edits,
    ...links.flatMap((link) => {
      if (link.form !== 'path' && link.form !== 'directive') return [];
      return [
        keepingLines(
          text,
          { start: link.start, end: link.end, text: (link.form === 'directive' ? '#include ' : '') + quoted(link) },
          link.form === 'path',
        ),
      ];
    }),
  ];
}
