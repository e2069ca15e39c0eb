// Takes examples/build-systems through a day of edits with each real tool, in a folder with a space in its path.
// After each edit there is exactly one parallel build, and then one that must do nothing.
import { chmodSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { blockOf } from '../support/manual';
import { Project } from '../support/project';

const cmake = (generator) => `cmake -S . -B ../build -G '${generator}' -Dgengen_DIR="$(gengen path cmake)"`;
const TOOLS = {
  Make: { file: 'Makefile', configure: 'true', build: 'make -j4', app: './app', idle: /is up to date/, scans: true },
  'CMake with Ninja': {
    file: 'CMakeLists.txt',
    configure: cmake('Ninja'),
    build: 'ninja -C ../build',
    app: '../build/app',
    idle: /no work to do/,
  },
  'CMake with Makefiles': {
    file: 'CMakeLists.txt',
    configure: cmake('Unix Makefiles'),
    build: 'make -C ../build -j4',
    app: '../build/app',
    idle: /^(?![\s\S]*Building)/,
  },
  Meson: {
    file: 'meson.build',
    configure: 'CC="gengen cc $CC" meson setup ../build $(test -d ../build && echo --reconfigure)',
    build: 'ninja -C ../build',
    app: '../build/app',
    idle: /no work to do/,
  },
};

const LOGGING_CC = '#!/bin/sh\necho "$@" >> "$CC_LOG"\nexec gcc "$@"\n';
const twice = (factor) => `#pragma gengen template Scaler(T)
static inline T scaler_apply(T x) { return x * ${factor}; }
T scaler_apply_again(T x) { return scaler_apply(x); }
`;

class Checkout extends Project {
  constructor(readonly tool) {
    super({ cc: LOGGING_CC, 'cc.log': '' });
    chmodSync(this.path('cc'), 0o755);
    this.copy('examples/build-systems', 'my work/project');
  }

  source(name) {
    return `my work/project/${name}`;
  }

  put(name, text) {
    this.write({ [this.source(name)]: text });
  }

  edit(name, from, to) {
    const text = this.read(this.source(name));
    expect(text).toContain(from);
    this.put(name, text.replace(from, to));
  }

  inProject(script) {
    const env = { CC_LOG: this.path('cc.log') };
    return this.run(`cd 'my work/project'; ${script}`, { cc: this.path('cc'), env });
  }

  /** Builds once, and gives the names of the objects that were compiled. */
  async build() {
    this.write({ 'cc.log': '' });
    await this.inProject(this.tool.build);
    const compiled = this.read('cc.log').match(/^(.* )?-c \S.*\.c"?( -\S+)*$/gm) ?? [];
    this.write({ 'cc.log': '' });
    expect(await this.inProject(this.tool.build)).toMatch(this.tool.idle);
    expect(this.read('cc.log')).toBe('');
    return [...new Set(compiled.map((line) => /.*\b([a-z]+)\.c\b/.exec(line)[1]))].sort();
  }

  output() {
    return this.inProject(this.tool.app);
  }
}

describe.each(Object.entries(TOOLS))('%s', (_, tool) => {
  test('one build after each edit is right, and recompiles only what it must', async () => {
    using checkout = new Checkout(tool);
    await checkout.inProject(tool.configure);
    const shared = tool.scans ? ['gengen'] : [];
    expect(await checkout.build()).toEqual([...shared, 'main', 'stats']);
    expect(await checkout.output()).toBe('median 30\n');

    await checkout.inProject(
      `${tool.configure}; touch ${tool.file} ${tool.scans ? 'src/main.c stats/include/stats.h' : ''}`,
    );
    expect(await checkout.build(), 'a reconfigure and a touch').toEqual([]);

    await checkout.inProject(tool.configure);
    checkout.edit('stats/include/stats.h', 'typedef int', 'typedef long');
    expect(await checkout.build(), 'a header edited after a reconfigure').toEqual([...shared, 'main', 'stats']);

    const marker = '    vector_free(';
    checkout.edit('src/main.c', marker, `    Deque(long) d = {0}; deque_push_back(&d, 7); /* use */\n${marker}`);
    checkout.edit('src/main.c', '/* use */', 'printf("%ld\\n", deque_pop_back(&d)); deque_free(&d);');
    expect(await checkout.build(), 'a new use').toEqual([...shared, 'main']);
    expect(await checkout.output()).toBe('median 30\n7\n');

    checkout.edit('stats/include/stats.h', 'typedef long', 'typedef short');
    expect(await checkout.build(), 'an edited header').toEqual([...shared, 'main', 'stats']);
    expect(await checkout.output()).toBe('median 30\n7\n');

    const main = checkout.read(checkout.source('src/main.c'));
    checkout.put('src/scaler.h', twice(2));
    checkout.put('src/plain.h', '#define PLAIN 1\n');
    checkout.put('src/main.c', `#include "scaler.h"\n#include "plain.h"\n${main}`);
    const print = 'printf("%d %d %d\\n", scaler_apply(int)(1), scaler_apply_again(int)(1), PLAIN);';
    checkout.edit('src/main.c', marker, print + marker);
    expect(await checkout.build(), 'new headers').toEqual([...shared, 'main']);
    expect(await checkout.output()).toMatch(/2 2 1\n$/);

    checkout.put('src/scaler.h', twice(3));
    expect(await checkout.build(), 'an edited template').toEqual([...shared, 'main']);
    expect(await checkout.output()).toMatch(/3 3 1\n$/);

    checkout.put('src/plain.h', '#define PLAIN 5\n');
    expect(await checkout.build(), 'an edited header that has no copy').toEqual(['main']);
    expect(await checkout.output()).toMatch(/3 3 5\n$/);

    checkout.put('src/plain.h', '#define PLAIN 6\nextern HashMap(int) broken;\n');
    await checkout.inProject(`fails ${tool.build}; fails ${tool.build}`);
    checkout.put('src/plain.h', '#define PLAIN 6\nextern List(char) unused;\n');
    expect(await checkout.build(), 'a header that gains a use').not.toContain('stats');
    expect(await checkout.output()).toMatch(/3 3 6\n$/);

    rmSync(checkout.path(checkout.source('src/scaler.h')));
    rmSync(checkout.path(checkout.source('src/plain.h')));
    checkout.put('src/main.c', main.replace(/.*Deque.*\n/, ''));
    expect(await checkout.build(), 'deleted headers and instances').toEqual([...shared, 'main']);
    expect(await checkout.output()).toBe('median 30\n');

    // No compiler's dependency file tells of this.
    if (!tool.scans) return;
    const header = checkout.read(checkout.source('stats/include/stats.h'));
    checkout.edit('src/main.c', '<stats.h>', '"stats.h"');
    await checkout.build();
    checkout.put('src/stats.h', `${header}#define stats_median(samples) 99\n`);
    expect(await checkout.build(), 'a new header that hides another').toContain('main');
    expect(await checkout.output()).toBe('median 99\n');
  });
});

describe('Make', () => {
  const FILES = {
    'src/main.c':
      '#include <stdio.h>\n#include "size.h"\nint main(void) { Vector(cell) v = {0}; printf("%zu\\n", sizeof *v.data); }\n',
    'src/size.h': 'typedef struct { char bytes[4]; } cell;\n',
  };
  const INCLUDE = 'include $(shell gengen path make)\n';
  const LINK = 'app: $(GENGEN_OBJECTS)\n\t$(CC) $^ -o $@\n';

  test('the default goal stays, whether it comes before or after', async () => {
    const first = 'first:\n\t@echo first\n';
    for (const Makefile of [first + INCLUDE + LINK, INCLUDE + first + LINK]) {
      using project = new Project({ ...FILES, Makefile });
      expect(await project.run('make; make')).toBe('first\nfirst\n');
    }
  });

  test('cleaning needs no scan, and a build may follow it in one run', async () => {
    using project = new Project({ ...FILES, Makefile: `${INCLUDE}${LINK}clean:\n\trm -rf app $(GENGEN_OUT)\n` });
    expect(await project.run('make -s; make -s clean app; ./app')).toBe('4\n');
    await project.run('echo "HashMap(int) broken;" >> src/main.c; fails make; make clean; test ! -e gengen-out');
  });

  test('a source that comes or goes is linked or left out', async () => {
    using project = new Project({ ...FILES, Makefile: INCLUDE + LINK });
    const script = 'make -s; echo "int added;" > src/new.c; make -s; nm app | grep -c added';
    expect(await project.run(`${script}; rm src/new.c; make -s; nm app | grep -c added || true`)).toBe('1\n0\n');
  });

  test.each(['gcc', 'clang', 'tcc'])('headers are tracked out of tree, with a rule of its own and %s', async (cc) => {
    const Makefile = `GENGEN_PATHS = ../src
GENGEN_OBJECTS = $(GENGEN_SOURCES:%.c=objects/%.o)
${INCLUDE}${LINK}objects/%.o: %.c\n\tmkdir -p $(@D); $(CC) -c $< -o $@\n`;
    using project = new Project({ ...FILES, 'build/Makefile': Makefile, 'src/list.h': 'List(int) list;\n' }, { cc });
    const output = await project.run(`cd build; sed -i '1i #include "list.h"' ../src/main.c; make -s; ./app
      sed -i s/4/6/ ../src/size.h; make -s; ./app
      sed -i 1d ../src/main.c; rm ../src/list.h; make -s; ./app; make -q`);
    expect(output).toBe('4\n6\n6\n');
  });

  test('include folders are read from the flags as the shell reads them', async () => {
    const flags = `CFLAGS += -DNOTE='"a -Ib"' -I 'my headers' -iquotemore\n`;
    using project = new Project({
      'src/main.c': '#include <a.h>\n#include "b.h"\nint main(void) { return (int)(sizeof(a) - sizeof(b)); }\n',
      'my headers/a.h': 'typedef Vector(int) a;\n',
      'more/b.h': 'typedef Vector(long) b;\n',
      Makefile: INCLUDE + LINK + flags,
    });
    expect(await project.run('make -s; ./app; echo $?')).toBe('0\n');
  });

  test('a name that Make would misread is refused', async () => {
    using project = new Project({ ...FILES, 'src/my notes.c': 'int notes;\n', Makefile: INCLUDE + LINK });
    expect((await project.attempt('make')).stderr).toMatch(/my notes\.c"\n.*Make cannot take these names/);
    expect(await project.run(`make -s GENGEN_FLAGS="-x 'my *'"; ./app`)).toBe('4\n');
  });

  test('a generated header is made before the scan', async () => {
    const rules = '$(GENGEN_OUT)/sources.txt: src/size.h\nsrc/size.h: size.in\n\tcp $< $@\n';
    using project = new Project({
      'src/main.c': FILES['src/main.c'],
      'size.in': FILES['src/size.h'],
      Makefile: INCLUDE + LINK + rules,
    });
    expect(await project.run('make -s -j4; ./app; sed -i s/4/6/ size.in; make -s -j4; ./app')).toBe('4\n6\n');
  });
});

describe.each(['Ninja', 'Unix Makefiles', 'Ninja Multi-Config'])('CMake with %s', (generator) => {
  test('takes subfolders, late, conditional and generated sources, their settings and template folders', async () => {
    using project = new Project();
    project.copy('test/toolchain/cmake-project', 'source');
    const build = 'cmake --build build -j4 > log.txt; $(find build -name app -type f)';
    const configure = `cmake -S source -B build -G '${generator}' -Dgengen_DIR="$(gengen path cmake)" > log.txt`;
    expect(await project.run(`${configure}; ${build}`)).toBe('2 3 4 5\n');
    expect(await project.run(`sed -i 's/x \\* 2/x * 9/' source/templates/doubler.h; ${build}`)).toBe('9 3 4 5\n');
    expect(await project.run(`sed -i 's/\\[4]/[8]/' source/library/made.c.in; ${build}`)).toBe('9 3 8 5\n');
    await project.run(`${build}; fails grep Building log.txt`);
  });
});

test('gengen_target keeps a launcher, and shares the templates and types of listed files', async () => {
  using project = new Project({
    'CMakeLists.txt': `cmake_minimum_required(VERSION 3.20)
project(p C)
find_package(gengen REQUIRED)
add_executable(app main.c point.h scaler.h)
gengen_target(app)
set_property(TARGET app PROPERTY C_COMPILER_LAUNCHER \${CMAKE_COMMAND} -E env CPATH=\${CMAKE_SOURCE_DIR}/more)
`,
    'more/more.h': '#define MORE 4\n',
    'point.h': '#pragma once\ntypedef struct { int x, y; } point;\n',
    'scaler.h': twice(2),
    'main.c': `#include <stdio.h>
#include <more.h>
int main(void) { Vector(point) v = {0}; printf("%zu %d\\n", sizeof *v.data, scaler_apply_again(int)(MORE)); }
`,
  });
  const build = 'cmake --build b > log.txt; b/app';
  const output = await project.run(`cmake -B b -G Ninja -Dgengen_DIR="$(gengen path cmake)" > log.txt; ${build}
    sed -i 's/x \\* 2/x * 3/' scaler.h; ${build}; gengen size b/app 2>&1 | grep -c 'note:\\|scaler_int'`);
  expect(output).toBe('8 8\n8 12\n1\n');
});

test('Autotools needs only CC, and tracks a header', async () => {
  using project = new Project({
    'configure.ac':
      'AC_INIT([p], [1])\nAM_INIT_AUTOMAKE([foreign])\nAC_PROG_CC\nAC_CONFIG_FILES([Makefile])\nAC_OUTPUT\n',
    'Makefile.am': 'bin_PROGRAMS = app\napp_SOURCES = main.c\n',
    'bag.h': 'typedef Vector(char) bag;\n',
    'main.c': '#include <stdio.h>\n#include "bag.h"\nint main(void) { bag b; printf("%zu\\n", sizeof *b.data); }\n',
  });
  const output = await project.run(`autoreconf -i; mkdir b; cd b; ../configure -q CC="gengen cc $CC" CFLAGS=
    make >&2; ./app; sed -i s/char/short/ ../bag.h; make >&2; ./app`);
  expect(output).toBe('1\n2\n');
});

describe("the manual's", () => {
  const block = (start) => blockOf('build-systems.md', start);
  const MAIN = { 'src/main.c': 'int main(void) { Vector(int) v = {0}; return (int)vector_len(&v); }\n' };

  test('custom target for Meson builds', async () => {
    const recipe = block('sources =');
    using project = new Project({ ...MAIN, 'meson.build': `project('app', 'c')\n${recipe}` });
    await project.run('meson setup build; ninja -C build; build/app');
  });

  test('rule with a depfile sees a source come and go, and then rests', async () => {
    using project = new Project({ ...MAIN, Makefile: block('gengen-out/sources.txt:') });
    const count = 'make -s; make -q; grep -c src/ gengen-out/sources.txt';
    const script = `${count}; sleep 0.1; echo 'int b;' > src/b.c; ${count}; sleep 0.1; rm src/b.c; ${count}`;
    expect(await project.run(script)).toBe('1\n2\n1\n');
  });
});

test.each(['Make', 'CMake with Ninja', 'Meson'])('ccache serves a second checkout with %s', async (name) => {
  const tool = TOOLS[name];
  using project = new Project();
  const env = { CCACHE_DIR: project.path('cache'), CCACHE_BASEDIR: project.folder, CCACHE_NOHASHDIR: '1' };
  const counts = [];
  for (const place of ['one/project', 'deeper/two/project']) {
    project.copy('examples/build-systems', place);
    const script = `cd ${place}; ${tool.configure}; ccache --zero-stats; ${tool.build}; ccache --print-stats`;
    const stats = await project.run(script, { cc: 'ccache gcc', env });
    const count = (counter) => Number(new RegExp(`^${counter}\t(\\d+)`, 'm').exec(stats)[1]);
    counts.push({ hits: count('direct_cache_hit') + count('preprocessed_cache_hit'), misses: count('cache_miss') });
  }
  expect(counts[0].misses).toBeGreaterThanOrEqual(2);
  expect(counts[1]).toEqual({ hits: counts[0].misses, misses: 0 });
});
