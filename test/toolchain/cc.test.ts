// Nobody can tell that `gengen cc` is there. Most tests compile a program with uses through it, then a twin without
// them with the compiler alone, in the same place, and compare what the two leave.
import { describe, expect, test } from 'vitest';
import { Project } from '../support/project';

const FILES = {
  'src/main.c': `#include <stdio.h>
#include "bag.h"
#include <shape.h>
#include <vendor.h>
#include "../include/../src/late.h"
int main(void) {
    int unused_in_main;
    bag b = {0};
    printf("%s %s %s %s %s %d\\n", __FILE__, __BASE_FILE__, in_bag(), in_item(), in_shape(), __LINE__);
    return (int)b.items.len;
}
`,
  'src/bag.h': `#pragma once
#include "item.h"
typedef Vector(item) items;
typedef struct { items items; } bag;
static inline const char *in_bag(void) { int unused_in_bag; return __FILE__; }
`,
  'src/item.h': `#ifndef ITEM_H
#define ITEM_H
#include <stddef.h>
typedef struct { int weight; } item;
static inline const char *in_item(void) { int unused_in_item; return __FILE__; }
#endif
`,
  'src/late.h': 'static int unused_late;\n',
  'include/shape.h': 'static inline const char *in_shape(void) { int unused_in_shape; return __FILE__; }\n',
  'vendor/vendor.h': 'typedef Vector(long) longs;\nstatic inline void in_vendor(void) { int unused_in_vendor; }\n',
};
const FLAGS = '-Iinclude -isystem vendor';
const MAKE_TWIN = `sed -i 's/Vector([a-z]*)/struct { int len; }/' src/bag.h vendor/vendor.h`;

/** Runs the script both ways, with `$cc` as the compiler, and gives what it printed. */
async function expectAsTwin(cc, script) {
  using project = new Project(FILES, { cc });
  const ours = await project.run(`cc="gengen cc $CC ${FLAGS}"; ${script}`);
  expect(ours).toBe(await project.run(`${MAKE_TWIN}; cc="$CC ${FLAGS}"; ${script}`));
  return ours;
}

const SORTER = `#include <stdio.h>
int main(void) {
    Vector(int) v = {0};
    for (int i = 0; i < 3; i++) vector_push(&v, 3 - i);
    vector_sort(&v);
    printf("%d\\n", *vector_at(&v, 0));
    vector_free(&v);
}
`;

describe.each(['gcc', 'clang'])('%s', (cc) => {
  test.concurrent('warnings, their colours and the names of files are the same', async () => {
    const output = await expectAsTwin(
      cc,
      `$cc -Wall -fdiagnostics-color=always src/main.c -o app 2>&1; ./app
      $cc -w -ffile-prefix-map=$PWD=/here $PWD/src/main.c -o app; ./app`,
    );
    expect(output).toMatch(/unused_in_item.*src\/main\.c src\/main\.c src\/bag\.h.*\/here\/src\/item\.h/s);
  });

  test.concurrent('dependency files are the same', async () => {
    const output = await expectAsTwin(
      cc,
      `mkdir -p obj; show() { cat "$1"; rm "$1"; }
      $cc -c src/main.c -MMD -MP; show main.d
      $cc -S src/main.c -MMD -MT 'a b' -MQ '$c' -MF 'my deps' -o obj/m.s; show 'my deps'
      $cc -c src/main.c -Wp,-MMD,obj/.m.d -o obj/m.o; show obj/.m.d
      $cc -MM src/main.c src/item.h
      $cc -M src/main.c -o all.txt; grep -c 'stdio.h' all.txt; fails grep gengen all.txt`,
    );
    expect(output).toMatch(/^main\.o: src\/main\.c src\/bag\.h src\/item\.h include\/shape\.h/);
  });

  test.concurrent('debug information, line markers and coverage name the same files', async () => {
    const gcov = cc === 'gcc' ? 'gcov' : 'llvm-cov-14 gcov';
    const output = await expectAsTwin(
      cc,
      `$cc -g --coverage -c src/main.c; $CC --coverage main.o -o app; ./app > /dev/null
      readelf -wi main.o | grep DW_AT_name | sed -n '1s/.*: //p'
      gdb -batch -ex 'info line in_item' -ex 'info line main' app | cut -d' ' -f1-4
      ${gcov} -n main.gcda | grep -A1 "^File '[si]" | grep -v '^--'; rm main.gcda
      $cc -E src/main.c | sed -n 's/^# [0-9]* "\\([si][^"]*\\)".*/\\1/p' | sort -u`,
    );
    expect(output).toMatch(/^src\/main\.c\nLine 5 of "src\/item\.h"/);
  });

  test.concurrent('an object depends neither on its folder nor on its maker', async () => {
    using project = new Project({ 'one/main.c': SORTER, 'a/two/main.c': SORTER }, { cc });
    const build = (folder) => `(cd ${folder}; export XDG_CACHE_HOME=$PWD/../cache
      gengen cc $CC -c main.c -o plain.o; gengen cc $CC -g3 -ffile-prefix-map=$PWD=. -c $PWD/main.c -o debug.o)`;
    await project.run(`${build('one')}; ${build('a/two')}; cmp {one,a/two}/plain.o; cmp {one,a/two}/debug.o`);
  });

  test.concurrent('gdb steps into an instance afterwards', async () => {
    using project = new Project({ 'main.c': SORTER }, { cc });
    const steps = `gdb -batch -ex 'break main.c:6' -ex run -ex step app 2>&1`;
    expect(await project.run(`gengen cc $CC -g main.c -o app; ${steps}`)).toMatch(/vector_int_at .*\n\d+\t.*\w/);
  });

  test.concurrent('ccache behind it gets a hit, also in another checkout', async () => {
    using project = new Project({}, { cc });
    for (const place of ['one', 'a/two'])
      project.write(Object.fromEntries(Object.entries(FILES).map(([name, text]) => [`${place}/${name}`, text])));
    const build = (folder) =>
      `(cd ${folder}; gengen cc ccache $CC -I$PWD/include -isystem vendor -MMD -c $PWD/src/main.c; cat main.d)`;
    const output = await project.run(`export CCACHE_DIR=$PWD/ccache CCACHE_BASEDIR=$PWD
      ${build('one')} > one.txt; ${build('a/two')} > two.txt; cmp one.txt two.txt
      ccache --print-stats | awk '/^(direct|preprocessed)_cache_hit/ { hits += $2 } END { print hits }'`);
    expect(output).toBe('1\n');
  });

  test.concurrent('a precompiled header may hold uses, and one without is still used', async () => {
    const files = {
      'bag.h': '#pragma once\ntypedef Vector(int) bag;\n',
      'std.h': 'enum { FROM = 1 };\n#include <stdio.h>\n',
      'a.c': '#include "bag.h"\nint main(void) { bag b = {0}; return (int)vector_len(&b); }\n',
      'b.c': 'int main(void) { Vector(int) v = {0}; printf("%d\\n", FROM + (int)v.len); }\n',
    };
    using project = new Project(files, { cc });
    const output = await project.run(`cc="gengen cc $CC -Werror=invalid-pch"
      $cc -x c-header bag.h -o bag.h.gch; $cc -include bag.h a.c -o app; ./app; $cc a.c -o app; ./app
      $cc -x c-header std.h -o std.h.gch; cp -p std.h old.h; sed -i s/1/2/ std.h; touch -r old.h std.h
      $cc -include std.h b.c -o app; ./app`);
    expect(output).toBe('1\n');
  });

  test.concurrent('objects stand alone, under -flto too, and mix with those of a scan', async () => {
    const counter = `#pragma once
#pragma gengen template Counter(T)
T counter_total;
T counter_next(void) { return ++counter_total; }
#pragma gengen end
`;
    const part = (name) => `#include "../counter.h"
int ${name}(Vector(int) *v) { vector_push(v, counter_next(int)()); vector_sort(v); return v->data[v->len - 1]; }\n`;
    const main = `#include <stdio.h>
int a(Vector(int) *), b(Vector(int) *), c(Vector(int) *);
int main(void) { Vector(int) v = {0}; a(&v); b(&v); printf("%d\\n", c(&v)); vector_free(&v); }\n`;
    const files = { 'counter.h': counter, 'x/a.c': part('a'), 'x/b.c': part('b'), 'y/c.c': part('c'), 'main.c': main };
    using project = new Project(files, { cc });
    const output = await project.run(`gengen cc $CC -c x/a.c x/b.c main.c; ar rcs libx.a a.o b.o; gengen scan y -q
      $CC main.o libx.a @gengen-out/sources.txt -o app; ./app
      gengen cc $CC -O2 -flto main.c x/*.c y/c.c -o app; ./app`);
    expect(output).toBe('3\n3\n');
  });

  test.concurrent('C++ includes a header with a use, and C builds as C++', async () => {
    const files = {
      'bag.h': `#pragma once
#ifdef __cplusplus
extern "C" {
#endif
typedef struct { Vector(int) v; } bag;
void bag_fill(bag *b);
#ifdef __cplusplus
}
#endif
`,
      'bag.c': '#include "bag.h"\nvoid bag_fill(bag *b) { vector_push(&b->v, 4); vector_push(&b->v, 2); }\n',
      'own.hpp': 'namespace own { struct List { List(int); int n; }; inline List::List(int n) : n(n) {} }\n',
      'main.cpp': `#include <cstdio>
#include "own.hpp"
#include "bag.h"
template <class T> int count(const T &b) { return int(b.v.len) + own::List(1).n; }
int main() { bag b = {}; bag_fill(&b); vector_int_sort(&b.v); std::printf("%d %d\\n", count(b), b.v.data[0]); vector_free(&b.v); }
`,
      'sorter.c': SORTER,
    };
    using project = new Project(files, { cc });
    const output = await project.run(`cxx="gengen cc ${cc === 'gcc' ? 'g++' : 'clang++'}"
      gengen cc $CC -c bag.c; $cxx -Wall -Werror main.cpp bag.o -o app; ./app
      $cxx -x c++ sorter.c -o app; ./app
      echo 'bag forced; static_assert(__LINE__ == 1, "");' > forced.cpp; $cxx -include bag.h -c forced.cpp`);
    expect(output).toBe('3 2\n1\n');
  });
});

test.concurrent('tcc compiles, lists dependencies and runs', async () => {
  using project = new Project({ ...FILES, 'sorter.c': SORTER }, { cc: 'tcc' });
  const output = await project.run(`sed -i 's/__BASE_FILE__/"-"/' src/main.c
    gengen cc tcc ${FLAGS} -MD -c src/main.c; tcc main.o -o app; ./app; tr -d '\\\\\\n' < main.d | tr -s ' '; echo
    gengen cc tcc -run sorter.c other.c
    echo '#error broken' >> src/item.h; fails gengen cc tcc ${FLAGS} -c src/main.c 2>&1`);
  expect(output).toMatch(/^src\/main.c - \S*src\/bag.h \S*src\/item.h include\/shape.h 9\n/);
  expect(output).toMatch(
    /\nmain.o: src\/main.c src\/bag.h src\/item.h include\/shape.h .*\n1\n.*src\/main.c:2:\n.* src\/bag.h:2:\nsrc\/item.h:7: /,
  );
});

test.concurrent('cross compilers take it, for Windows too', async () => {
  const other = 'void other(Vector(int) *v) { vector_push(v, 1); vector_sort(v); }\n';
  using project = new Project({ 'main.c': SORTER, 'other.c': other });
  const output = await project.run(`gengen cc aarch64-linux-gnu-gcc -static main.c other.c -o app; qemu-aarch64 app
    gengen cc x86_64-w64-mingw32-gcc main.c other.c -o app.exe`);
  expect(output).toBe('1\n');
});
