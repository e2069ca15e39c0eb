// `gengen cc` with any compiler: what it takes for a use, and how it behaves as a process.
import { chmodSync, mkdirSync, readdirSync, utimesSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { trim } from '../src/commands/cc/store';
import { Project } from './support/project';

const USE = 'typedef Vector(int) bag;\n';
const MAIN = 'int main(void) { bag b = {0}; return (int)b.len; }\n';

function withScript(files, script) {
  const project = new Project({ ...files, fake: `#!/bin/bash\ncase "$*" in *-dM*) exec $CC "$@";; esac\n${script}\n` });
  chmodSync(project.path('fake'), 0o755);
  return project;
}

describe('a use is found', () => {
  const CASES = {
    'through a macro that names the header': [{ 'h/bag.h': USE }, '#include WHICH\n', `'-DWHICH=<bag.h>' -Ih`],
    'through #include_next': [{ 'a/x.h': '#include_next <x.h>\n', 'b/x.h': USE }, '#include <x.h>\n', '-Ia -isystem b'],
    'through a digraph': [{ 'bag.h': USE }, '%: /**/ include\\\n /* */ "bag.h"\n', ''],
    'in a folder of CPATH': [{ 'h/bag.h': USE }, '#include <bag.h>\n', '', 'CPATH=h'],
    'in a folder of -idirafter': [{ 'h/bag.h': USE }, '#include <bag.h>\n', '-Wp,-idirafter,h'],
    'in a header of -include': [{ 'bag.h': `#pragma once\n${USE}` }, '#include "bag.h"\n', '-include bag.h'],
    'in a header of -imacros': [{ 'm.h': '#define BAG Vector(int)\n' }, 'typedef BAG bag;\n', '-imacros m.h'],
    'in a -D': [{}, 'typedef BAG(int) bag;\n', '-DBAG=Vector'],
    'as a mangled name': [{ 'n.h': 'struct node { int n; };\n' }, '#include "n.h"\ntypedef vector_node bag;\n', ''],
    "as a system type's mangled name": [{}, '#include <fenv.h>\n#include <time.h>\ntypedef vector_tm bag;\n', ''],
    'as an include': [{}, '#include "vector_int.h"\n#define bag vector_##int\n', ''],
    'after a quote that opens no string': [{}, `static const char q = '"'; ${USE.trim()} /* " */\n`, ''],
    'of a template in a folder': [
      { 't/box.h': '#pragma gengen template Box(T)\ntypedef struct Box { T len; } Box;\n' },
      'typedef box_int bag;\n',
      '',
      'GEN_TEMPLATE_PATH=t',
    ],
  };
  test.concurrent.each(Object.entries(CASES))('%s', async (_, [files, top, flags, variables = '']) => {
    using project = new Project({ ...files, 'main.c': top + MAIN });
    await project.run(`${variables} gengen cc $CC ${flags} -fsyntax-only main.c`);
  });

  test.concurrent("in one of the compiler's own headers, after it was known to have none", async () => {
    using project = new Project({ 'root/usr/include/bag.h': 'typedef struct { int len; } bag;\n' });
    project.write({ 'main.c': `#include <bag.h>\n${MAIN}` });
    const compile = 'gengen cc $CC --sysroot=root -ffreestanding -fsyntax-only main.c';
    await project.run(`sleep 0.1; ${compile}; echo 'typedef Array(int, 2) bag;' > root/usr/include/bag.h; ${compile}`);
  });
});

test.concurrent('names that only look like uses load no translator, and change no argument', async () => {
  const source = `#include <signal.h>
#include <stdlib.h>
/* Vector(int) */
typedef struct { int top; } Stack;
enum { SIZE = sizeof(Stack) };
struct list_head { struct list_head *next; };
int stack_push(Stack *s, int n), array_size;
int f(Stack *s, int n) { return stack_push(s, n) + (int)sizeof "List(int)"; }
`;
  const spy = `const fs = require('fs'), read = fs.readFileSync;
    fs.readFileSync = (path, ...rest) => { const text = read(path, ...rest);
      if (/Workspace = class|tree-sitter/.test(/\\.js$/.test(path) ? text : '')) console.log('loaded');
      return text; };`;
  using project = withScript({ 'a.c': source, 'b.c': USE, 'spy.js': spy, flags: '-c a.c' }, 'echo "$@"');
  const run = (args) => project.run(`NODE_OPTIONS='-r ./spy.js' gengen cc ./fake ${args}`);
  expect(await run('@flags -Wp,-DA,-DB')).toBe('@flags -Wp,-DA,-DB\n');
  expect(await run('-c b.c')).toMatch(/^loaded/);
});

test.concurrent('the compiler is named first, by GENGEN_CC, or not at all', async () => {
  using project = withScript({}, 'echo "$@"');
  const output = await project.run(`gengen cc nice -n 1 ./fake -c a.c; GENGEN_CC='./fake -m64' gengen-cc a.c
    gengen cc gengen cc ./fake --help; gengen cc no-such-cc a.c 2>&1 || echo $?
    mkdir bin; ln -s "$(command -v gengen-cc)" bin/cc; PATH=bin:$PATH gengen cc --version 2>&1 | head -n 1 || true`);
  expect(output).toMatch(/^-c a.c\n-m64 a.c\n--help\n.*no compiler 'no-such-cc'\n.*\n127\n.*runs gengen again\n$/);
});

test.concurrent('standard input, response files and open descriptors reach the compiler', async () => {
  using project = new Project({ 'bag.h': USE, 'my dir/m.c': `#include "../bag.h"\n${MAIN}`, r: '"my dir/m.c" -o one' });
  const output = await project.run(`gengen cc $CC @r; ./one
    printf '#include "bag.h"\\nint puts(const char *);\\nint main(void) { return !puts(__FILE__); }' | gengen cc $CC -xc - -o two
    ./two; echo 'int i;' | gengen cc $CC -xc /dev/stdin -fsyntax-only; gengen cc $CC -E -o /dev/stdout 'my dir/m.c' | sed -n 1p
    gengen cc $CC -MM -MF >(cat > list) 'my dir/m.c'; wait $!; cat list`);
  expect(output.replace('# 1', '# 0')).toBe('<stdin>\n# 0 "my dir/m.c"\nm.o: my\\ dir/m.c my\\ dir/../bag.h\n');
});

test.concurrent('statuses and signals pass both ways', async () => {
  const script = `case $DO in
    exit) exit 42;; die) kill -USR1 $$;;
    wait) trap 'echo got; exit 5' TERM; kill -TERM $PPID; for i in $(seq 100); do sleep 0.1; done;; esac`;
  using project = withScript({ 'a.c': USE }, script);
  const ending = `node -p 'const r = child_process.spawnSync("gengen", ["cc", "./fake", "a.c"]); r.stdout + (r.signal ?? r.status)'`;
  expect(await project.run(`for DO in exit die wait; do DO=$DO ${ending}; done`)).toBe('42\nSIGUSR1\ngot\n5\n');
});

test.concurrent('an error in a use stops the command, and a kill leaves the object out of date', async () => {
  const files = { 'bag.h': USE, 'a.c': `#include "bag.h"\n${MAIN}`, 'bad.c': 'HashMap(int) m;\n' };
  using project = withScript(files, '$CC "$@"; kill -KILL $PPID');
  const { status, stderr } = await project.attempt('gengen cc $CC -c bad.c');
  expect([status, project.has('bad.o')]).toEqual([1, false]);
  expect(stderr).toMatch(/^bad\.c:1:\d+: error/);
  await project.run('fails gengen cc ./fake -MMD -c a.c');
  expect(project.read('a.d')).toBe('a.o: .gengen-unfinished\n.gengen-unfinished:\n');
});

test.concurrent('a template of a folder is a dependency', async () => {
  const box = '#pragma gengen template Box(T)\ntypedef struct Box { T len; } Box;\n';
  using project = new Project({ 't/box.h': box, 't/other.h': box.replaceAll('Box', 'Tin'), 'a.c': 'Box(int) b;\n' });
  await project.run('GEN_TEMPLATE_PATH=t gengen cc $CC -MMD -MP -c a.c');
  expect(project.read('a.d')).toMatch(/^a\.o: a\.c t\/box\.h\n+t\/box\.h:\n$/);
});

test.concurrent('what is kept between commands never outlives an edit', async () => {
  const main = `#include <stdio.h>
#include <pick.h>
#include "cell.h"
int main(void) { TreeSet(cell) s = {0}; tree_set_add(&s, (cell){1}); tree_set_add(&s, (cell){2});
    foreach (c, &s) printf("%d", (int)c->n);
    printf(" %d\\n", (int)sizeof(cell)); tree_set_free(&s); }
`;
  const pick = '#if WIDTH > 1\ntypedef short number;\n#else\ntypedef char number;\n#endif\n';
  using project = new Project({ 'main.c': main, 'cell.h': 'typedef struct { number n; } cell;\n', 'sys/pick.h': pick });
  const output = await project.run(`go() { gengen cc $CC -isystem sys main.c -o app; ./app; }
    go; sed -i '1i #define WIDTH 2' main.c; go
    echo 'static int cell_cmp(const cell *a, const cell *b) { return b->n - a->n; }' >> cell.h; go`);
  expect(output).toBe('12 1\n12 2\n21 2\n');
});

test.concurrent('many run at once, on a cache that is damaged or cannot be written', async () => {
  using project = new Project({ 'src/a.c': USE + MAIN, file: '' });
  const output = await project.run(`export XDG_CACHE_HOME=$PWD/cache; cd src
    for i in 1 2 3; do gengen cc $CC -c a.c -o $i.o & done; wait
    find ../cache -type f -exec truncate -s 20 {} +; gengen cc $CC -c a.c -o 4.o
    XDG_CACHE_HOME=$PWD/../file TMPDIR=$PWD/../file gengen cc $CC -pipe -c a.c -o 5.o
    for i in 2 3 4 5; do cmp 1.o $i.o; done; ls -A`);
  expect(output).toBe('1.o\n2.o\n3.o\n4.o\n5.o\na.c\n');
});

test('a full shelf of the store loses its oldest folders, but none that may be in use', () => {
  using project = new Project();
  const hoursOld = { 'a-10000': 5, 'b-10000': 9, 'c-10000': 7, 'd-10000': 0 };
  for (const [name, hours] of Object.entries(hoursOld)) {
    const time = new Date(Date.now() - hours * 3600_000);
    mkdirSync(project.path(name));
    utimesSync(project.path(name), time, time);
  }
  trim(project.folder);
  expect(readdirSync(project.folder)).toEqual(['a-10000', 'd-10000']);
  mkdirSync(project.path('e-50000'));
  trim(project.folder);
  expect(readdirSync(project.folder)).toEqual(['d-10000', 'e-50000']);
});
