// The copy of one of the user's files: the same bytes but for its edits, with `#line` wherever lines were added.

import type { Copy, Link } from '../summary/copies';
import { toBytes } from '../support/bytes';
import { addTo } from '../support/collections';
import { digest } from '../support/digest';
import { type Edit, keepingLines } from '../support/edits';
import { BYTE_ORDER_MARK } from '../syntax/lexer';
import { applyEdits } from './edits';

/** A path as a C string. `?` is escaped too, since two of them can start a trigraph. */
export function quotePath(path: string): string {
  const escaped = toBytes(path)
    .replace(/["\\]|\?(?=\?)|(?<=\?)\?/g, '\\$&')
    .replace(/[^ -~\x80-\xff]/g, (char) => `\\${char.charCodeAt(0).toString(8).padStart(3, '0')}`);
  return `"${escaped}"`;
}

/** The directive that gives the line at `offset` the number which it had. The user's own `#line` still counts. */
function lineDirective({ file, lineDirectives }: Copy, offset: number): string {
  const { line } = file.lineAt(offset);
  const own = lineDirectives.findLast(({ start, tokens }) => start < offset && /^\d+$/.test(tokens[0]?.text ?? ''));
  return `#line ${own ? Number(own.tokens[0].text) + line - file.lineAt(own.end).line - 1 : line}`;
}

function insertion(copy: Copy, offset: number, lines: readonly string[], newline: string): Edit {
  const { file } = copy;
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
  if (startsLine) return { start, end: start, text: block + lineDirective(copy, offset) + newline };
  const padding = before.length < 400 ? before.replace(/[^\t]/g, ' ') : '';
  return { start: offset, end: offset, text: newline + block + lineDirective(copy, offset) + newline + padding };
}

/** A skipped arm's lines still count, so the numbering is put right after each `#else` and `#endif` around added lines. */
function renumbering(copy: Copy, offsets: readonly number[], newline: string): Edit[] {
  const { file, armEnds } = copy;
  return armEnds.flatMap(({ directive, groupStart }) => {
    const next = directive.end + (file.text.startsWith('\r\n', directive.end) ? 2 : 1);
    if (
      !offsets.some((offset) => groupStart < offset && offset <= directive.start) ||
      !/\S/.test(file.text.slice(next))
    )
      return [];
    return [{ start: next, end: next, text: lineDirective(copy, next) + newline }];
  });
}

/** `pathTo` gives the path from this copy to a link's target. `resolve` puts in the names of instances. */
export function renderCopy(...args: Parameters<typeof editsOfCopy>): string {
  return applyEdits(args[0].file.text, editsOfCopy(...args));
}

export function editsOfCopy(
  copy: Copy,
  pathTo: (link: Link) => string,
  resolve: (text: string) => string,
  named = true,
): Edit[] {
  const { file, links } = copy;
  const { text } = file;
  const newline = /\r\n?|\n/.exec(text.slice(0, 4096))?.[0] ?? '\n';
  const quoted = (link: Link): string => `"${toBytes(pathTo(link))}"`;
  const inserted = new Map<number, string[]>();
  for (const link of links) if (link.form === 'import') addTo(inserted, link.start, `#include ${quoted(link)}`);
  for (const [offset, lines] of copy.insertions) for (const line of lines) addTo(inserted, offset, line);
  const top = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length : 0;
  // tcc knows a `#pragma once` file by the spelling of its path, which differs between the copy's includers.
  const guard = copy.isOnceByPragma ? `GENGEN_ONCE_${digest(file.path + text)}` : undefined;
  if (guard) addTo(inserted, text.length, '#endif');
  const edits: Edit[] = [
    ...(guard ? [{ start: top, end: top, text: `#ifndef ${guard}${newline}#define ${guard}${newline}` }] : []),
    ...(named ? [{ start: top, end: top, text: `#line 1 ${quotePath(file.path)}${newline}` }] : []),
    ...renumbering(copy, [...inserted.keys()], newline),
    ...[...inserted].map(([offset, lines]) => insertion(copy, offset, lines, newline)),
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
  return edits.map(({ start, end, text: marked }) => ({ start, end, text: resolve(marked) }));
}
