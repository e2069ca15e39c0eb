// What the editor tells about correct code.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Editor, MAIN, RICH, spot } from '../../support/editor';
import { PATHS, SHAPES } from './programs';

describe('a source', () => {
  let editor: Editor;
  beforeAll(async () => {
    editor = await Editor.start(PATHS, { capabilities: RICH, command: ['gengen', 'lsp', '--folding-ranges'] });
  });
  afterAll(() => editor[Symbol.asyncDispose]());

  test('has no problem', async () => {
    expect(await editor.client.diagnostics(MAIN)).toEqual([]);
  });

  test('hovers in its own spelling', async () => {
    expect(await editor.hover('vector_pu|sh')).toMatch(
      /Adds an element.*bool vector_push\(Vector\(point\) \*v, point value\)/s,
    );
    expect(await editor.hover('&pa|th);')).toContain('Vector(point) path');
    expect(await editor.hover('Hash|Map')).toMatch(/HashMap\(int, Vector\(point\)\).*A hash table/s);
    expect(await editor.hover('int, Vec|tor')).toMatch(/Vector\(point\).*A growable array/s);
    expect(await editor.hover('Vector(poi|nt)')).toContain('point');
    expect(await editor.hover('&|e->')).toContain('HashMapEntry(int, Vector(point)) *');
    expect(await editor.hover('foreach (|p,')).toContain('point *');
    expect(await editor.hover('for|each')).toContain('points at each element');
    for (const { 0: word, index } of editor.text().matchAll(/\w+/g)) {
      const text = await editor.hover(`${editor.text().slice(0, index)}|${word}`);
      expect(text ?? '', word).not.toMatch(/gengen(?!-test)|vector_point|hash_map_int/i);
    }
  });

  test('gives signatures', async () => {
    const { signatures, activeParameter } = await editor.ask('signatureHelp', 'push(&path, |');
    const [{ label, parameters, documentation }] = signatures;
    expect(label).toBe('vector_push(Vector(point) *v, point value) -> bool');
    expect(parameters.map((one) => label.slice(...one.label))).toEqual(['Vector(point) *v', 'point value']);
    expect([activeParameter, documentation]).toEqual([1, expect.stringContaining('Adds an element')]);
    expect((await editor.ask('signatureHelp', 'HashMap(int, |')).signatures[0].label).toMatch(/^HashMap\(K, V, /);
  });

  test('completes', async () => {
    expect(await editor.complete('p->|x')).toEqual(['x', 'y']);
    expect(await editor.complete('e->|value')).toEqual(['key', 'value']);
    expect(await editor.complete('Vector(poi|nt)')).toContain('point');
    const { items } = await editor.ask('completion', 'vector_p|ush');
    const push = items.find(({ label }) => label === 'vector_push');
    expect(push.documentation).toContain('Adds an element');
    expect(editor.textAt(push.textEdit.range)).toBe('vector_p');
    const all = await editor.complete('    |vector_free');
    expect(all).toEqual(expect.arrayContaining(['TreeMap', 'foreach', 'path']));
    expect(all.join()).not.toMatch(/gengen|vector_point/i);
  });

  test.each([
    ['vector_pu|sh', 'vector.h', /bool vector_push\(/],
    ['Vec|tor(point) path', 'vector.h', /#pragma gengen template Vector\(/],
    ['e->val|ue', 'entry.h', /V value;/],
    ['Vector(poi|nt) path', 'point.h', /point;/],
    ['|p->x', 'main.c', /foreach \(p,/],
    ['#include "po|int.h"', 'point.h', /pragma once/],
  ])('goes from %s to %s', async (place, file, line) => {
    const [path, number] = (await editor.places('definition', place))[0].split(':');
    expect(path.endsWith(`/${file}`), path).toBe(true);
    expect(editor.project.read(path).split('\n')[Number(number) - 1]).toMatch(line);
  });

  test('finds each reference once', async () => {
    const inMain = (...spots) => spots.map((one) => `src/main.c:${one}`);
    expect(await editor.places('references', 'pa|th =')).toEqual(inMain('4:19', '6:18', '7:18', '9:18'));
    expect(await editor.places('references', 'foreach (|p')).toEqual(inMain('7:14', '7:39'));
    expect(await editor.places('references', '(poi|nt){')).toEqual([
      ...inMain('4:12', '5:25', '6:25'),
      'src/point.h:2:30',
    ]);
    expect(await editor.places('references', 'vector_fr|ee')).toContain('src/main.c:9:5');
    const highlights = await editor.ask('documentHighlight', '(poi|nt){');
    expect(highlights.map(({ range }) => spot(range)).sort()).toEqual(['4:12', '5:25', '6:25']);
  });

  test('describes its own text', async () => {
    const [main, ...others] = await editor.ask('documentSymbol');
    expect([editor.textAt(main.selectionRange), main.range.end.line, others]).toEqual(['main', 10, []]);
    expect(await editor.ask('foldingRange')).toMatchObject([{ startLine: 2 }]);
    const hints = await editor.ask('clangd/inlayHints');
    expect(hints.map(({ range, label }) => label + editor.textAt(range))).toContain('value: (point){1, 2}');
    expect(JSON.stringify(hints)).not.toMatch(/gengen|"it: /);
    const links = await editor.ask('documentLink');
    expect(links.map(({ range, target }) => [editor.textAt(range), target.split('/').at(-1)])).toEqual([
      ['<stdio.h>', 'stdio.h'],
      ['"point.h"', 'point.h'],
    ]);
    const { data } = await editor.ask('semanticTokens/full');
    const words = [];
    for (let [index, line, character] = [0, 0, 0]; index < data.length; index += 5) {
      [line, character] = [line + data[index], data[index + 1] + (data[index] ? 0 : character)];
      words.push(
        editor
          .text()
          .split('\n')
          [line].substr(character, data[index + 2]),
      );
    }
    const names = words.filter((word) => /^\w+$/.test(word));
    expect(names.slice(0, 9).join(' ')).toBe('main Vector point path HashMap point by_id vector_push path');
  });

  test('is formatted as it is written', async () => {
    editor.project.write({
      '.clang-format':
        'IndentWidth: 4\nForEachMacros: [foreach]\nTypenameMacros: [Vector, HashMap]\nSortIncludes: false\n',
    });
    const tidy = editor.text().replace(/(foreach \(\w, &\w+\)) /g, '$1\n        ');
    await editor.type('Vector(point) path', 'Vector( point )   path');
    const edits = await editor.ask('formatting', undefined, { options: { tabSize: 4, insertSpaces: true } });
    expect(editor.edited({ changes: { [editor.client.uri(MAIN)]: edits } })[MAIN]).toBe(tidy);
  });
});

describe('a project', () => {
  let editor: Editor;
  beforeAll(async () => {
    editor = await Editor.start(SHAPES, { capabilities: RICH });
  });
  afterAll(() => editor[Symbol.asyncDispose]());

  test('leads into closed files', async () => {
    expect(await editor.problems()).toEqual([]);
    expect(await editor.places('definition', 'squ|are')).toEqual(['src/shape.c:2:15']);
    expect(await editor.places('definition', 's.si|des')).toEqual(['src/shape.h:3:45']);
    expect(await editor.places('definition', 'box_p|ut')).toEqual(['src/box.h:8:6']);
    expect(await editor.places('definition', 'box.la|st')).toEqual(['src/box.h:5:24']);
    expect(await editor.hover('box_p|ut')).toContain('Puts one in.');
    expect(await editor.places('references', 'last.|x')).toEqual([
      'src/main.c:7:21',
      'src/point.h:2:22',
      'src/shape.c:4:32',
      'src/shape.c:5:48',
    ]);
  });

  test('has no problem in a header or a template, which an editor takes for C++', async () => {
    expect(await editor.open('src/shape.h', 'cpp')).toEqual([]);
    expect(await editor.open('src/box.h', 'cpp')).toEqual([]);
    const [builtIn] = (await editor.places('definition', 'vector_l|en', 'src/shape.h'))[0].split(':');

    expect(await editor.open(builtIn)).toEqual([]);
  });

  test('helps inside a template', async () => {
    expect(await editor.complete('box->|last = ', 'src/box.h')).toEqual(['all', 'last']);
    expect(await editor.hover('vector_pu|sh', 'src/box.h')).toContain('vector_push(Vector(T) *v, T value)');
    expect(await editor.places('definition', 'return cou|nt', 'src/box.h')).toEqual(['src/box.h:9:12']);
    expect(await editor.places('definition', '|T item', 'src/box.h')).toEqual(['src/box.h:4:29']);
    const [box] = await editor.ask('documentSymbol', undefined, {}, 'src/box.h');
    expect([box.name, box.children.map(({ name }) => name)]).toEqual([
      'Box',
      expect.arrayContaining(['box_put', 'box_width']),
    ]);
  });

  test('lists symbols without the generated ones', async () => {
    const symbols = await editor.client.ask('workspace/symbol', { query: 'corner' });
    const found = symbols.map(({ name, location }) => `${name} ${editor.textAt(location.range, 'src/shape.h')}`);
    expect(found.sort()).toEqual(['corner_count corner_count', 'corners corners']);
    expect(JSON.stringify(await editor.client.ask('workspace/symbol', { query: 'vector_point' }))).not.toMatch(
      /vector_point|gengen-lsp/,
    );
  });
});

test('lists, loops, derived functions and allocators read as they are written', async () => {
  const main = `#include <stdio.h>
typedef struct { OwnedString name; Vector(int) marks; } student;
#pragma gengen derive(student)
typedef struct { char bytes[64]; } arena;
void *arena_allocate(arena *a, size_t size, size_t alignment);
void arena_release(arena *a, void *block, size_t size);
static int by_size(int a, int b) { return a - b; }
void run(arena *pool, student *one) {
    TreeMap(OwnedString, int) ages = tree_map_of({"grace", 85});
    foreach (name, age, &ages) printf("%s %d", *name, *age);
    Vector(int, allocator = arena) v = {.allocator = pool};
    vector_sort_by(&v, by_size);
    student_free(one);
    StringBuilder out = {0};
    string_builder_printf(&out, "%s", 1);
}
`;
  await using editor = await Editor.start({ [MAIN]: main });
  expect(await editor.problems()).toEqual([expect.stringMatching(/^15:39 Format/)]);
  expect(await editor.hover('&ag|es')).toMatch(/TreeMap\(OwnedString, int\) ages$/);
  expect(await editor.hover('name, a|ge')).not.toContain('Value');
  expect(await editor.hover('&|v,')).toContain('Vector(int, allocator = arena) v');
  expect(await editor.hover('student_f|ree')).toContain('void student_free(student *value)');
  expect(await editor.complete('student_f|ree')).toContain('student_free');
  expect((await editor.complete('vector_s|ort_by')).join()).not.toMatch(/vector_int|gengen/);
  expect(await editor.rename('*a|ge)', 'years')).toEqual({ [MAIN]: main.replace(/\bage\b/g, 'years') });
  expect(await editor.rename('v, by_|size', 'less')).toEqual({ [MAIN]: main.replaceAll('by_size', 'less') });
  await expect(editor.rename('derive(stu|dent', 'pupil')).rejects.toThrow('student_free');
});

test.each(['utf-16', 'utf-8'])('positions count %s, with CRLF and incremental changes', async (encoding) => {
  const text =
    'int main(void) {\r\n    /* é😀 */ Vector(int) größe = {0};\r\n    /* 😀 */ vector_push(&größe, 1); return größe.lem;\r\n}\r\n';
  await using editor = await Editor.start({ [MAIN]: text }, { capabilities: { offsetEncoding: [encoding] } });
  const columnOf = (before) => (encoding === 'utf-8' ? Buffer.byteLength(before) : before.length);
  const character = columnOf('    /* 😀 */ vector_push(&größe, 1); return größe.');
  const range = { start: { line: 2, character }, end: { line: 2, character: character + 3 } };
  expect(await editor.client.diagnostics(MAIN)).toMatchObject([{ range }]);
  editor.client.change(MAIN, [{ range, text: 'len' }]);
  expect(await editor.problems()).toEqual([]);
  const [{ range: declared }] = await editor.ask('definition', undefined, {
    position: { line: 2, character: character - 2 },
  });
  expect(declared.start).toEqual({ line: 1, character: columnOf('    /* é😀 */ Vector(int) ') });
});
