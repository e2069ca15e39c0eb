// A program that was written against the first release keeps its own meaning of every built-in name that came later.
import { describe, expect, test } from 'vitest';
import { Project } from './support/project';

const main = (top: string, body: string) => `#include <stdio.h>\n${top}\nint main(void) {\n${body}\n}\n`;
const say = (value: string) => `printf("%d\\n", (int)(${value}));`;
const NUMBERS = 'Vector(int) v = {0}; vector_push(&v, 5);';
const BUILD = 'gengen scan src; build -Iunread; ./app';

/** Each prints 42, and did so with the first release. gengen is not told of the folder `unread`. */
const RELEASED = {
  'types, functions and macros of an unread header': {
    'unread/string_builder.h': `
      typedef struct { int n; } StringBuilder, BitSet, result_int_int, shared_int;
      #define Result(T, E) struct { T good; E bad; }
      #define Shared(T) T *
      #define list_of(T) struct { T head; }
      #define bit_set(word, bit) ((word) | 1 << (bit))
      static inline int string_builder_len(const StringBuilder *s) { return s->n; }
      static inline int bit_set_len(void) { return 1; }
      static inline int result_ok(int code) { return code; }`,
    'src/main.c': main(
      '#include "string_builder.h"',
      `StringBuilder s = {30}; BitSet b = {1}; result_int_int r = {1}; shared_int i = {1};
      Result(int, char) pair = {1, 0}; Shared(int) p = &i.n; list_of(int) l = {1};
      Vector(StringBuilder) all = {0}; vector_push(&all, s);
      ${say('string_builder_len(all.data) + b.n + r.n + pair.good + *p + l.head + bit_set(0, 2) + bit_set_len() + result_ok(2)')}
      vector_free(&all);`,
    ),
  },
  'functions of an unread header, beside the instances that now have them': {
    'unread/lib.h': `
      typedef struct { int n; } chain;
      static inline chain *first(void) { static chain c = {40}; return &c; }
      static inline int vector_is_empty(const chain *c) { return c->n; }
      static inline int vector_int_max(const int *numbers, int count) { return numbers[count - 1] - 3; }`,
    'src/main.c': main(
      '#include <lib.h>',
      `${NUMBERS} ${say('vector_is_empty(first()) + vector_int_max(v.data, 1)')} vector_free(&v);`,
    ),
  },
  'functions and macros for an instance': {
    'src/main.c': main(
      `static int vector_contains(const void *v, int x) { return v ? x : 0; }
      static int vector_min(const Vector(int) *v) { return v->data[0]; }
      static int vector_int_max(const vector_int *v) { return 2 * v->data[0]; }
      #ifndef vector_is_empty
      #define vector_is_empty(v) 7
      #endif`,
      `${NUMBERS} ${say('vector_contains(&v, 20) + vector_min(&v) + vector_int_max(&v) + vector_is_empty(&v)')} vector_free(&v);`,
    ),
  },
  'templates, wherever they stand': {
    'src/other.c': `typedef int unused;
      #pragma gengen template Result(T)
      typedef struct Result { T code; } Result;
      #pragma gengen template vector_max(T)
      T vector_max(const Vector(T) *v) { return 2 * v->data[0]; }
      #pragma gengen template SharedQueue(T)
      typedef struct SharedQueue { T only; } SharedQueue;`,
    'src/main.c': main(
      '',
      `${NUMBERS} Result(int) r = {30}; shared_queue_int q = {2}; ${say('r.code + vector_max(&v) + q.only')} vector_free(&v);`,
    ),
  },
  'names that a template gets from its surroundings, or declares': {
    'src/box.h': `#pragma once
      typedef struct { int n; } BitSet;
      static inline int string_builder_len(int n) { return n; }
      #pragma gengen template total(T)
      static int vector_contains(const Vector(T) *v, T x) { return (int)v->len + x; }
      int total(const Vector(T) *v) { BitSet b = {30}; return b.n + string_builder_len(2) + vector_contains(v, 9); }
      #pragma gengen end`,
    'src/main.c': main('#include "box.h"', `${NUMBERS} ${say('total(&v)')} vector_free(&v);`),
  },
  'types of a header that a use brings in': {
    'src/a.h': '#pragma once\ntypedef struct { int n; } Result;\n',
    'src/b.h': '#pragma once\ntypedef struct { int n; } StringBuilder;\n',
    'src/c.h': '#pragma once\ntypedef struct { int n; } shared_int;\n',
    'src/d.h': '#pragma once\ntypedef struct { int n; } bit_set;\n',
    'src/main.c': main(
      '',
      `Optional(Result) a = {1, {10}}; Optional(StringBuilder) b = {1, {10}}; optional_shared_int c = {1, {20}};
      Optional(bit_set) d = {1, {2}}; ${say('a.value.n + b.value.n + c.value.n + d.value.n')}`,
    ),
  },
  'a header that leans on what its includer read': {
    'unread/lib.h': 'typedef struct { int n; } BitSet;\n',
    'src/row.h': '#pragma once\ntypedef struct { BitSet flags; } row;\n',
    'src/main.c': main(
      '#include <lib.h>\n#include "row.h"',
      `Deque(row) rows = {0}; deque_push_back(&rows, (row){{42}}); ${say('deque_front(&rows)->flags.n')} deque_free(&rows);`,
    ),
  },
  'an equality that follows from an order': {
    'src/main.c': main(
      `typedef HashSet(int) group;
      static int group_cmp(const group *a, const group *b) { return (int)hash_set_len(a) - (int)hash_set_len(b); }`,
      `group a = {0}, b = {0}; hash_set_add(&a, 1); hash_set_add(&b, 2);
      Span(group) all = {&a, 1}; ${say('span_find(&all, b) ? 42 : 0')} hash_set_free(&a); hash_set_free(&b);`,
    ),
  },
  'a hook that a template asks about': {
    'src/main.c': main(
      '#pragma gengen template has_max(T)\nint has_max(const T *x) { return x && T_has_max; }\n#pragma gengen end',
      `${NUMBERS} ${say('42 + has_max(&v)')} vector_free(&v);`,
    ),
  },
};

describe.concurrent('a released program keeps', () => {
  test.each(Object.entries(RELEASED))('%s', async (_, files) => {
    using project = new Project(files);
    expect(await project.run(BUILD)).toBe('42\n');
  });

  test('the name of an instance, for which it wrote a function that is now built in', async () => {
    using project = new Project(RELEASED['functions and macros for an instance']);
    expect(await project.run('instances src')).toBe('vector_int\n');
  });
});

describe.concurrent('beside an unread header', () => {
  const program = (pragma: string) => ({
    'unread/lib.h': 'static inline int bit_set(int x) { return x; }\n',
    'src/main.c': main(
      `#include <lib.h>\n${pragma}`,
      `BitSet bits = bit_set_of((size_t)bit_set(40)); Vector(int) v = vector_of(1, 2);
      ${say('(int)bit_set_next(&bits, 0) + vector_contains(&v, 2) + vector_int_contains(&v, 1)')} bit_set_free(&bits); vector_free(&v);`,
    ),
  });

  test('a late template is left alone, with advice', async () => {
    using project = new Project(program(''));
    const { status, stderr } = await project.attempt('gengen scan src');
    expect(stderr).toMatch(/main\.c:5:1: warning: 'BitSet' .*lib\.h[\s\S]*#pragma gengen use\(BitSet\)/);
    expect(status).toBe(0);
  });

  test.each([
    ['the pragma', '#pragma gengen use(BitSet)', BUILD],
    ['reading the header', '', 'gengen scan src -Iunread; build -Iunread; ./app'],
    ['gengen cc', '', 'gengen cc $CC $CFLAGS -isystem unread src/main.c -o app; ./app'],
  ])('%s makes it a use', async (_, pragma, script) => {
    using project = new Project(program(pragma));
    expect(await project.attempt(script)).toMatchObject({
      stdout: '42\n',
      stderr: expect.not.stringContaining('warning'),
    });
  });

  test('a pragma for no template is an error', async () => {
    using project = new Project(program('#pragma gengen use(Bitset)'));
    expect((await project.attempt('gengen scan src')).stderr).toMatch(/main\.c:3:20: error: .*'Bitset'[\s\S]*BitSet/);
  });
});
