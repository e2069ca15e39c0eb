// Mistakes that a compiler would take without a word, and their right neighbours. Scans run in this process.
import { expect, test } from 'vitest';
import { scan } from '../src/index';
import { type Files, Project } from './support/project';

/** The diagnostics, one on each line. `code` follows some headers, and `body` goes in `main`. */
function diagnose(code: string, body: string, files: Files = {}): string {
  const headers = '#include <stdbool.h>\n#include <stdlib.h>\n#include <string.h>\n';
  using project = new Project({ ...files, 'main.c': `${headers}${code}\nint main(void) { ${body} }\n` });
  const { diagnostics } = scan({ cwd: project.folder, dryRun: true });
  return diagnostics.map(({ severity, message, advice }) => `${severity}: ${message} (${advice})`).join('\n');
}

type Row = [code: string, body: string, expected: RegExp | '', files?: Files];

function table(title: string, rows: Row[]): void {
  test.each(rows)(`${title}: %s %s`, (code, body, expected, ...[files]) => {
    const said = diagnose(code, body, files);
    if (expected) expect(said).toMatch(new RegExp(`^${expected.source}.*$`));
    else expect(said).toBe('');
  });
}

const sorts = (args: string) => `Vector(${args}) v = {0}; vector_sort(&v);`;
const finds = (args: string) => `Vector(${args}) v = {0}; vector_eq(&v, &v);`;
const clones = (args: string) => `Vector(${args}) v = {0}, w; vector_clone(&w, &v);`;
const frees = (args: string) => `Vector(${args}) v = {0}; vector_free(&v);`;
const BOX = 'typedef struct { int n; } box;';

table('the shape of a hook', [
  ['bool f(int a, int b);', sorts('int, cmp = f'), /error: f cannot be the hook cmp: it gives a bool/],
  ['int f(int a, int b) { return a > b; }', sorts('int, cmp = f'), /error: f .* gives a bool/],
  [`${BOX} int box_cmp(box a, box b) { if (a.n < b.n) return 1; return 0; }`, sorts('box'), /error: box_cmp .* bool/],
  [`${BOX} bool box_cmp(box a, box b);`, frees('box'), ''],
  ['int f(int a, int b) { return a != b; }', finds('int, cmp = f'), ''],
  ['int f(int a, int b) { return a < b ? -1 : a > b; }', sorts('int, cmp = f'), ''],
  ['size_t f(size_t a, size_t b);', sorts('size_t, cmp = f'), /error: f .* unsigned/],
  ['bool f(const int *a, const int *b);', 'Vector(int) v = {0}; vector_sort_by(&v, f);', /error: f cannot order/],
  ['', finds('char *, eq = strcmp'), /error: strcmp cannot be the hook eq.*cmp = strcmp/],
  ['bool f(char *a, char *b) { return strcmp(a, b); }', finds('char *, eq = f'), /error: f .* 0 for equal/],
  ['int f(char *a, char *b) { return !strcmp(a, b); }', finds('char *, eq = f'), ''],
  ['int by_cmp(int a, int b);', finds('int, eq = by_cmp'), /warning: by_cmp may not fit/],
  [`${BOX} void box_clone(box *src, box *dst);`, clones('box'), /error: box_clone .* place to write/],
  [`${BOX} int box_clone(box *a, const box *b) { *a = *b; return 0; }`, clones('box'), /error: box_clone .* 0 when/],
  ['int f(int a, int b);', sorts('double, cmp = f'), /error: f .* takes 'int'/],
  ['int f(int a, int b);', sorts('long, cmp = f'), /warning: f .* takes 'int'/],
  ['int f(const int *a, const int *b);', sorts('double, cmp = f'), /error: f .* takes 'const int \*'/],
  [`${BOX} struct big { box b; }; int f(const box *a, const box *b);`, sorts('struct big, cmp = f'), ''],
  ['int f(const void *a, const void *b) { return strcmp(a, b); }', sorts('char *, cmp = f'), /error: f .* address/],
  ['int f(void *a, void *b);', sorts('void *, cmp = f'), /warning: f .* address and not the element/],
]);

const POINT = { 'point.h': 'struct pt { int x; };\ntypedef int score;\ntypedef char *text;\n' };
const withPoint = (code: string) => `#include "point.h"\n${code}\n`;
const MAKE = '#define MAKE(T) int T##_cmp(const struct T *a, const struct T *b) { return b->x - a->x; }\nMAKE(pt)';
const RENAMED = withPoint('typedef struct pt point;\nint point_cmp(const point *a, const point *b);');

table('a hook that would be ignored', [
  [
    withPoint(''),
    sorts('struct pt'),
    /error: pt_cmp is declared at other.c:3/,
    { ...POINT, 'other.c': withPoint(MAKE) },
  ],
  [withPoint('#define pt_cmp(a, b) 0'), sorts('struct pt'), /error: pt_cmp is declared at main.c:5/, POINT],
  [withPoint(''), sorts('struct pt'), /error: point_cmp, declared at other.h/, { ...POINT, 'other.h': RENAMED }],
  [withPoint(''), frees('struct pt'), '', { ...POINT, 'other.h': RENAMED }],
  [withPoint(''), sorts('struct pt'), /warning: point_cmp, declared at other.c/, { ...POINT, 'other.c': RENAMED }],
  [withPoint('int score_cmp(score a, score b);'), sorts('score'), /error: score_cmp is declared at main.c/, POINT],
  [withPoint('int score_cmp(score a, score b);'), `${frees('score')} { ${sorts('long')} }`, '', POINT],
  [
    '#include "row.h"\nvoid row_drop(row *r);',
    frees('row'),
    /warning: row_drop/,
    { 'row.h': 'typedef Vector(int) row;' },
  ],
  [withPoint('void text_drop(text *t);'), frees('Vector(text)'), /error: text_drop/, POINT],
  [
    withPoint('int score_cmp(score a, score b); struct row { score s; };'),
    sorts('struct row'),
    /error: score_cmp/,
    POINT,
  ],
  [
    `${BOX} typedef box crate; int box_cmp(box a, box b); int crate_cmp(crate a, crate b);`,
    sorts('crate'),
    /error: crate_cmp is not used/,
  ],
  ['#include <stdio.h>\nvoid FILE_ptr_drop(FILE *f);', frees('FILE *'), /error: FILE_ptr_drop, .*drop = FILE_ptr_drop/],
  ['#include <stdio.h>\nvoid FILE_ptr_drop(FILE *f);', frees('FILE *, drop = FILE_ptr_drop'), ''],
  ['#include <poll.h>\nvoid pollfd_drop(struct pollfd *p);', frees('struct pollfd'), /error: pollfd_drop/],
  [
    'int int_cmp(const void *a, const void *b); int size_t_cmp(size_t a, size_t b);',
    `${sorts('int')} { ${sorts('size_t')} }`,
    '',
  ],
  [
    `${BOX} void box_drop(box *b);\n#if A\ntypedef box item;\n#else\ntypedef int item;\n#endif`,
    frees('item'),
    /error: an #if chooses/,
  ],
]);

table('members that own something', [
  [
    'struct in { OwnedString s[2]; }; struct out { struct in in; };',
    frees('struct out'),
    /warning: .* copy .* member in\.s/,
  ],
  ['struct bag { Vector(int) all; };', 'HashMap(int, struct bag) m = {0};', /warning: .* free .* member all/],
  ['struct bag { Vector(int) all; }; void bag_drop(struct bag *b);', frees('struct bag'), ''],
  [
    'Vector(HashMapEntry(int, Vector(int))) all;',
    'HashMap(int, Vector(int)) m = {0}; foreach (e, &m) vector_push(&all, *e);',
    /warning: .* both free the entry's value/,
  ],
  ['struct named { OwnedString s; };', 'Span(struct named) s = {0};', ''],
]);

const ELEMENTS = /error: these braces would set the members/;

table('braces', [
  ['', 'Vector(int) v = {0, 1, 2};', ELEMENTS],
  ['', 'Vector(const char *) v = {"a", "b"};', ELEMENTS],
  ['', 'Array(int, 4) a = {1, 2, 3};', ELEMENTS],
  ['', 'HashMap(const char *, int) m = {{"a", 1}, {"b", 2}};', ELEMENTS],
  ['', 'int x = 1; Stack(int) s = {x};', ELEMENTS],
  ['', 'Vector(int) v; v = (Vector(int)){4};', ELEMENTS],
  ['', 'Vector(Vector(int)) v = {0}; vector_push(&v, {1, 2});', ELEMENTS],
  ['struct s { int n; Deque(int) d; } all[] = {{1, {0}}, {.d = {5, 6}}};', '', ELEMENTS],
  ['typedef Vector(int) ints;\nints primes = {2, 3, 5};', '', ELEMENTS],
  ['', 'int a[2]; Vector(int) v = {a, 2, 2}, w = {NULL, 0, 0}, all[] = {v, w}; Span(int) s = {a, 2};', ''],
  ['', 'Array(int, 4) a = {{1, 2}, 2}, b = {.len = 1}; Pair(int, int) p = {1, 2}; Optional(int) o = {1, 5};', ''],
]);

const calls = (use: string, name: string) => `${use} c = {0}; ${name}(&c);`;

table('advice', [
  ['', calls('HashSet(int)', 'hash_set_insert'), /error: .*mean hash_set_add\?/],
  ['', calls('Vector(int)', 'vector_push_back'), /error: .*mean vector_push\?/],
  ['', calls('Vector(int)', 'vector_drop'), /error: .*mean vector_free\?/],
  ['', calls('Heap(int)', 'heap_peek'), /error: .*mean heap_top\?/],
  ['', calls('TreeMap(int, int)', 'tree_map_contains_key'), /error: .*mean tree_map_contains\?/],
  ['', calls('Vector(int)', 'vector_psuh'), /error: .*mean vector_push\?/],
  ['', calls('Vector(int)', 'vector_init'), /error: .*\{0\} is an empty one/],
  ['', calls('Vector(int)', 'vector_frobnicate'), /error: .*' \(gengen templates/],
  ['struct point { int x; };', sorts('point'), /error: .*'point' \(did you mean struct point\?/],
  ['struct point { int x; };', sorts('struct pont'), /error: .*'struct pont' \(did you mean struct point\?/],
  ['', sorts('unit32_t'), /error: .*did you mean uint32_t\?/],
  ['', sorts('string'), /error: .*did you mean const char \*/],
  ['', frees('widget *'), /error: .*'widget' \(declare it/],
  ['real scale;', frees('real'), /warning: .*'real'/],
  ['', `${frees('ELEMENT')} { ${frees('loff_t')} } { ${frees('struct hidden *')} }`, ''],
  ['#include <glib.h>', frees('gint'), ''],
]);
