// Files as people save them.
import { chmodSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Project } from './support/project';

const HEADER = `#ifndef BAG_H
#define BAG_H
#pragma gengen template Bag(T)
typedef struct Bag { Array(T, 4) items; } Bag;
bool bag_add(Bag *bag, T item) { return array_push(&bag->items, item); }
#pragma gengen end
#define ADD(bag, x) \\
    bag_add(bag, x)
typedef Bag(int) Numbers;
#endif
`;
const MAIN = `#include "bag.h"
#include <stdio.h>
int main(void) { /* größer */
    Numbers n = {0}; Bag(
        char) c = {0};
    ADD(&n, 4); ADD(&c, 'x');
    foreach (x, &n.items) printf("%d %c %d %d\\n", *x, c.items.data[0], __LINE__, (int)sizeof "é");
}
`;

const BYTE_ORDER_MARK = '\ufeff';
const utf16 = (text: string): Buffer => Buffer.from(BYTE_ORDER_MARK + text, 'utf16le');
const crlf = (text: string): string => text.replaceAll('\n', '\r\n');

/** Each way to save a file, and what the program then prints. */
const SAVED: [string, (text: string) => string | Buffer, string?][] = [
  ['a byte-order mark', (text) => BYTE_ORDER_MARK + text],
  ['CRLF', crlf],
  ['CR alone', (text) => text.replaceAll('\n', '\r')],
  ['mixed line ends', (text) => text.replaceAll(';\n', ';\r\n')],
  ['no last line end', (text) => text.trimEnd()],
  ['UTF-16, little-endian, with CRLF', (text) => utf16(crlf(text))],
  ['UTF-16, big-endian', (text) => utf16(text).swap16()],
  ['Latin-1', (text) => Buffer.from(text, 'latin1'), '4 x 7 2\n'],
  ['form feeds and tabs', (text) => text.replaceAll('    ', '\t').replace('int main', '\fint main')],
  ['a NUL in a comment', (text) => text.replace('größer', '\0')],
  ['names that go on in the next line', (text) => text.replace(/Ba(?=g\()|fore|bag_/g, '$&\\\n'), '4 x 9 3\n'],
  ['non-ASCII names', (text) => text.replace('Numbers', 'Zähler').replace(/\bn\b(?<!\\n)/g, '数')],
];

describe.concurrent('contents', () => {
  test.each(SAVED)('%s', async (_, save, output = '4 x 7 3\n') => {
    using project = new Project({ 'src/bag.h': save(HEADER), 'src/main.c': save(MAIN) }, { cflags: '-w' });
    expect(await project.run('gengen scan src; build; ./app')).toBe(output);
  });

  test('bytes that are no text in any encoding survive', async () => {
    const comment = Buffer.from(Array.from({ length: 128 }, (_, i) => 255 - i));
    const source = Buffer.concat([Buffer.from('Pair(int, int) p; /* '), comment, Buffer.from(' */\r\n')]);
    using project = new Project({ 'a.c': source, 'tail.bin': source.subarray('Pair(int, int)'.length) });
    await project.run(`gengen scan; tail -c $(wc -c < tail.bin) gengen-out/a.c | cmp - tail.bin`);
  });

  test('an error counts columns in characters, and quotes the line as text', async () => {
    using project = new Project({ 'a.c': utf16(crlf('\n/* größer */ Vector(void) v;\n')) });
    const { stderr } = await project.attempt('gengen scan');
    expect(stderr).toContain('a.c:2:21: error: void has no values\n    /* größer */ Vector(void) v;\n');
  });
});

describe.concurrent('paths', () => {
  const source =
    '#include <stdio.h>\n#include "own.h"\nint main(void) { printf("%s %d\\n", __FILE__, pair.second); }\n';
  const header = 'static Pair(int, int) pair = {1, 2};\n';

  test.each(['two words', "it's", 'say "hi"', 'größe 数', 'back\\slash', 'what??', '$HOME #1 (a;b)', '-rf', '@at'])(
    '%s stays text',
    async (name) => {
      using project = new Project({ [`${name}/${name}.c`]: source, [`${name}/own.h`]: header });
      expect(await project.run('gengen scan; build; ./app')).toBe(`${name}/${name}.c 2\n`);
    },
  );

  test('the project and the output may be in folders with odd names', async () => {
    using project = new Project({ 'my "new" project/main.c': source, 'my "new" project/own.h': header });
    const script = `cd my*; gengen scan -o "it's out"; $CC $CFLAGS @"it's out/sources.txt" -o app; ./app`;
    expect(await project.run(script)).toBe('main.c 2\n');
  });

  test('a depfile quotes its paths for Make', async () => {
    using project = new Project({ 'a b/#$.c': source, 'a b/own.h': header });
    await project.run('gengen scan --depfile inputs.d');
    expect(project.read('inputs.d')).toContain('a\\ b/\\#$$.c');
  });

  test('links that loop, dangle or repeat a file are harmless', async () => {
    using project = new Project({ 'src/main.c': source, 'src/own.h': header });
    const links = { up: '..', here: '.', 'self.c': 'self.c', 'gone.h': 'nowhere', 'again.c': 'main.c' };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, project.path(`src/${name}`));
    expect(await project.run('gengen scan src; gengen scan src; build; ./app')).toBe('src/main.c 2\n');
  });

  test('what only has the name of a source is passed over', async () => {
    const binary = Buffer.concat([Buffer.alloc(600), Buffer.from('Vector(long) v;')]);
    using project = new Project({ 'main.c': source, 'own.h': header, 'image.c': binary, 'folder.c/empty.h': '' });
    expect(await project.run('mkfifo pipe.c; instances; gengen scan; build; ./app')).toBe('pair_int_int\nmain.c 2\n');
  });

  test('an unreadable source is an error that names it', async () => {
    using project = new Project({ 'main.c': source, 'own.h': header, 'secret.c': '' });
    chmodSync(project.path('secret.c'), 0);
    // Root reads any file, unless it gives that right up.
    const asUser = process.getuid?.() === 0 ? 'setpriv --bounding-set -dac_override,-dac_read_search' : '';
    const { status, stderr } = await project.attempt(`${asUser} gengen scan`);
    expect(stderr).toMatch(/^secret\.c: error: .*permission/im);
    expect([status, project.has('gengen-out')]).toEqual([1, false]);
  });
});
