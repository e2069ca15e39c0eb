// An instance has one meaning. A generated program mixes flags, macros, packing, typedefs and hooks over several files,
// and must print the same when shared, with --header-only, and with its macros resolved before gengen sees it.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scan } from '../src/index';
import { Project } from './support/project';
import { runs } from './support/seeded';

/** How the value of a setting reaches the code. */
const route = fc.constantFrom('define', 'default', 'overridden default', 'ifdef', 'flag', 'popped');
const key = fc.constantFrom('signed char', 'int', 'unsigned long', 'float', 'double', 'const char *');

const element = fc.record({
  key,
  decoy: key,
  keyRoute: route.filter((one) => one !== 'flag'),
  number: fc.integer({ min: 2, max: 9 }),
  numberRoute: route,
  /** Where the macro that the template tests is defined. */
  option: fc.constantFrom('nowhere', 'header', 'flag', 'sources'),
  shape: fc.constantFrom('key', 'struct', 'struct', 'nested'),
  packing: fc.constantFrom('none', 'pragma', 'operator'),
  spelling: fc.constantFrom('direct', 'typedef', 'macro'),
  hook: fc.constantFrom('default', 'default', 'inline', 'extern', 'macro', 'option', 'stateful'),
  container: fc.constantFrom('Vector', 'Heap', 'TreeSet', 'HashSet'),
});

/** Gives the lines that define a macro, and notes the flags that they need. */
function setting(name: string, value, decoy, how: string, flags: string[]): string {
  if (how === 'overridden default' || how === 'flag') flags.push(`'-D${name}=${value}'`);
  if (how === 'ifdef') flags.push(`-DHAS_${name}`);
  return {
    define: `#define ${name} ${value}`,
    default: `#ifndef ${name}\n#define ${name} ${value}\n#endif`,
    'overridden default': `#ifndef ${name}\n#define ${name} ${decoy}\n#endif`,
    ifdef: `#ifndef HAS_${name}\n#define ${name} ${decoy}\n#else\n#define ${name} ${value}\n#endif`,
    flag: '',
    popped: `#define ${name} ${value}\n#pragma push_macro("${name}")\n#undef ${name}\n#define ${name} ${decoy}\n#pragma pop_macro("${name}")`,
  }[how];
}

const PACKINGS = {
  none: ['', ''],
  pragma: ['#pragma pack(push, 1)', '#pragma pack(pop)'],
  operator: ['PACK_BEGIN', 'PACK_END'],
};

function hooksOf({ hook, shape }, isText: boolean) {
  if (hook === 'default' || shape === 'key') return { declared: '', defined: '', option: '' };
  const order = isText ? 'strcmp(a->k, b->k)' : '(a->k > b->k) - (a->k < b->k)';
  const head = (name: string) => `int ${name}(const item@ *a, const item@ *b)`;
  const body = `{ return ${hook === 'stateful' ? '*direction@()' : '-1'} * (${order}); }`;
  const declared = {
    inline: `static inline ${head('item@_cmp')} ${body}`,
    stateful: `static inline ${head('item@_cmp')} ${body}`,
    extern: `${head('item@_cmp')};`,
    macro: `#define MAKE@(T) static inline ${head('T##_cmp')} ${body}\nMAKE@(item@)`,
    option: `static inline ${head('backwards@')} ${body}`,
  }[hook];
  return {
    declared: `${declared}\nstatic inline uint64_t item@_hash(const item@ *a) { (void)a; return LEN@; }`,
    defined: hook === 'extern' ? `${head('item@_cmp')} ${body}` : '',
    option: hook === 'option' ? ', cmp = backwards@' : '',
  };
}

/** One element's part of each file. `@` stands for its number. */
function partsOf(spec, isResolved: boolean, flags: string[]) {
  const { shape, container, option, spelling } = spec;
  const isText = spec.key.includes('*');
  const [pack, unpack] = PACKINGS[isResolved && spec.packing === 'operator' ? 'pragma' : spec.packing];
  const hooks = hooksOf(spec, isText);
  const type = spelling === 'typedef' ? 'alias@' : spelling === 'macro' && !isResolved ? 'ITEM@' : 'item@';
  const use = `${container}(${type}${hooks.option})`;
  const prefix = { Vector: 'vector', Heap: 'heap', TreeSet: 'tree_set', HashSet: 'hash_set' }[container];
  const value = isText ? 'words[i * 7 % 12]' : '(key@)(i * 37 % 50 / 4.0 + i / 1e9)';
  const made = { key: value, struct: `(item@){.k = ${value}}`, nested: `(item@){.k = ${value}, .in = {.n = i % 2}}` }[
    shape
  ];
  const keyOf = (item: string) => (shape === 'key' ? item : `${item}.k`);
  const weight = (item: string) => (isText ? `${keyOf(item)}[0]` : keyOf(item));
  const tested = (text: string) => (!isResolved ? `#ifdef OPTION@\n${text}\n#endif` : option === 'nowhere' ? '' : text);
  if (option === 'flag' && !isResolved) flags.push('-DOPTION@');
  const header = [
    isResolved ? '' : setting('KEY@', spec.key, spec.decoy, spec.keyRoute, flags),
    isResolved ? '' : setting('LEN@', spec.number, 1, spec.numberRoute, flags),
    option === 'header' && !isResolved ? '#define OPTION@' : '',
    'typedef KEY@ key@;',
    pack,
    shape === 'nested' ? 'struct inner@ { char c; short n; };' : '',
    shape === 'key'
      ? 'typedef key@ item@;'
      : `typedef struct { char name[LEN@]; KEY@ k; ${shape === 'nested' ? 'struct inner@ in;' : ''} } item@;`,
    'struct wire@ { char tag; Optional(long) stamp; };',
    unpack,
    'typedef item@ alias@;\n#define ITEM@ alias@',
    spec.hook === 'stateful' ? 'static inline int *direction@(void) { static int d = 1; return &d; }' : '',
    hooks.declared,
    '#pragma gengen template Tally@(T)',
    `typedef struct Tally@ {\n${tested('long uses;')}\nT last; double sum; } Tally@;`,
    `void tally@_add(Tally@ *t, T x, double weight) {\n${tested('t->uses++; weight *= LEN@;')}\nt->last = x; t->sum += weight; }`,
    '#pragma gengen end',
    `struct box@ { char c; ${use} all; Tally@(${type}) tally; Optional(long) count; };`,
    'void fill@(struct box@ *box);',
  ].join('\n');
  const turn = spec.hook === 'stateful' ? '*direction@() = -1;' : '';
  const fill = `${hooks.defined}\nvoid fill@(struct box@ *box) {\n${turn}
    for (int i = 0; i < 70; i++) {
        item@ x = ${made};
        ${prefix}_${container.endsWith('Set') ? 'add' : 'push'}(&box->all, x);
        tally@_add(&box->tally, x, ${weight('x')});
    }
    box->count = (Optional(long)){1, 70};\n}`;
  const print = `printf(" %.12g", (double)${weight('x')});`;
  const show = {
    Vector: `vector_sort(&box.all); foreach (p, &box.all) { item@ x = *p; ${print} }`,
    Heap: `while (heap_len(&box.all)) { item@ x = heap_pop(&box.all); ${print} }`,
    TreeSet: `foreach (p, &box.all) { item@ x = *p; ${print} }`,
    HashSet: '',
  }[container];
  const count = container.endsWith('Set')
    ? `for (int i = 0; i < 90; i++) printf("%d", ${prefix}_contains(&box.all, (${made})));`
    : '';
  const main = `{\n    struct box@ box = {0};\n    fill@(&box);\n    ${turn}
    printf("@: %zu %zu %zu %ld %.12g ", sizeof(item@), sizeof box, ${prefix}_len(&box.all), box.count.value, box.tally.sum);
    ${count} ${show}\n    puts("");\n}`;
  const top = option === 'sources' && !isResolved ? '#define OPTION@' : '';
  const resolve = (text: string) =>
    isResolved ? text.replaceAll('KEY@', spec.key).replaceAll('LEN@', spec.number) : text;
  return { top, header: resolve(header), fill, main };
}

const COMMON = `#pragma once\n#include <stdint.h>\n#include <stdio.h>\n#include <string.h>
#define PACK_BEGIN _Pragma("pack(push, 1)")\n#define PACK_END _Pragma("pack(pop)")\nextern char words[12][2];\n`;
const WORDS = 'char words[12][2] = {"d", "a", "c", "a", "f", "b", "d", "e", "c", "g", "a", "h"};';

function programOf(specs, isResolved: boolean) {
  const files: Record<string, string> = { 'src/common.h': COMMON };
  const flags: string[] = [];
  const all = { top: '', includes: '', fill: '', main: '' };
  for (const [index, spec] of specs.entries()) {
    const own: string[] = [];
    const numbered = (text: string) => `${text.replaceAll('@', 'abc'[index])}\n`;
    const { top, header, fill, main } = partsOf(spec, isResolved, own);
    flags.push(...own.map((flag) => numbered(flag).trim()));
    files[`src/item${index}.h`] = numbered(`#pragma once\n#include "common.h"\n${header}`);
    all.top += numbered(top);
    all.includes += `#include "item${index}.h"\n`;
    all.fill += numbered(fill);
    all.main += numbered(main);
  }
  files['src/fill.c'] = `${all.top}${all.includes.trim().split('\n').reverse().join('\n')}\n${WORDS}\n${all.fill}`;
  files['src/main.c'] = `${all.top}${all.includes}int main(void) {\n${all.main}}\n`;
  return { files, flags };
}

async function outputOf(specs, isResolved: boolean, headerOnly: boolean): Promise<string> {
  const { files, flags } = programOf(specs, isResolved);
  using project = new Project(files);
  const { diagnostics } = scan({ cwd: project.folder, paths: ['src'], headerOnly });
  expect(diagnostics).toEqual([]);
  return await project.run(
    `$CC -w -Werror=implicit-function-declaration ${flags.join(' ')} @gengen-out/sources.txt -o app; ./app`,
  );
}

test('a program prints the same shared, private and resolved', { timeout: 3_000_000 }, async () => {
  const property = fc.asyncProperty(fc.array(element, { minLength: 3, maxLength: 3 }), async (specs) => {
    const resolved = await outputOf(specs, true, true);
    expect(resolved.trim().split('\n')).toHaveLength(3);
    expect(await outputOf(specs, false, false), 'shared').toBe(resolved);
    expect(await outputOf(specs, false, true), 'with --header-only').toBe(resolved);
  });
  await fc.assert(property, { ...runs(3), unbiased: true });
});
