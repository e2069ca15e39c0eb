import fc from 'fast-check';
import { test } from 'vitest';
import { expectSameMacros, SYSTEM_HEADERS } from './support/preprocessing';
import { Project } from './support/project';

test.each(['', '-std=c99 -O2 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64'])(
  'system headers read as for cc %s',
  async (flags) => {
    using project = new Project({ 'main.c': SYSTEM_HEADERS });
    await expectSameMacros(project, `cc ${flags}`);
  },
);

test('each kind of folder is searched in its turn', async () => {
  const folders = ['after', 'first', 'quote', 'second', 'system', 'both'];
  const header = (folder: string) => `#define SAW_${folder}
#ifndef FIRST
#define FIRST
#define FIRST_${folder}
#endif
${folders.map((other) => `#ifdef SAW_${other}\n#define ${other}_THEN_${folder}\n#endif`).join('\n')}
#if __has_include_next(<chain.h>)
#include_next <chain.h>
#endif
`;
  const files = Object.fromEntries(folders.map((folder) => [`${folder}/chain.h`, header(folder)]));
  const flags =
    '-idirafter after -idirafter . -isystem system -Iboth -I first -iquote quote -isystem both -Isecond -Ifirst';
  for (const name of ['"chain.h"', '<chain.h>', 'NAME']) {
    using project = new Project({ ...files, 'main.c': `#include ${name}\n` });
    await expectSameMacros(project, `cc ${flags} '-DNAME=<chain.h>'`);
  }
});

test('flags, forced includes and pragmas change the macros in order', async () => {
  using project = new Project({
    'early.h': '#ifdef FROM_MACROS\n#define AFTER_MACROS\n#endif\n',
    'inc/macros.h': '#define FROM_MACROS\n',
    'once.h': '#pragma once\n#ifdef ONCE\n#define TWICE\n#endif\n#define ONCE\n',
    'guarded.h': '#ifndef GUARD\n#define GUARD\n#ifdef AGAIN\n#define READ_AGAIN\n#endif\n#endif\n',
    'flags.rsp': '-DFROM_FILE=3',
    'main.c': `#include "once.h"
#include "./once.h"
#include "guarded.h"
#define AGAIN
#undef GUARD
#include "guarded.h"
#pragma push_macro("B")
#undef B
#pragma pop_macro("B")
#define IS_SET(x) x
#define HAS_B defined(B)
#if B == 1 && F(2) == 4 && FROM_FILE == 3 && HAS_B && IS_SET(WP) && !defined A
#define ALL
#endif
#if __has_attribute(unused) && !__has_attribute(no_such_thing) && __has_builtin(__builtin_expect)
#define ASKED
#endif
#if __has_include(<linux/no_such.h>) || !__has_include("once.h") || __LINE__ != 18
#define WRONG
#endif
`,
  });
  await expectSameMacros(
    project,
    "cc -include early.h -Iinc -imacros macros.h -DA -UA -UB -DB '-DF(x)=x*x' @flags.rsp -Wp,-DWP",
  );
});

test('random tests come out as for cc', async () => {
  const leaves =
    `0 1 2 7 -1 0u 63 0x7fffffffffffffff 0xffffffffffffffff 4294967296 010 'a' '\\n' '\\377' L'\\0' ONE NONE
    defined(ONE) defined(NONE) TWICE(3)`.split(/\s+/);
  const operators = '|| && | ^ & == != < > <= >= + - *'.split(' ');
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 5 },
      fc.constantFrom(...leaves),
      fc.tuple(tie('expression'), fc.constantFrom(...operators), tie('expression')).map((parts) => parts.join(' ')),
      fc.tuple(fc.constantFrom('', '-', '~', '!'), tie('expression')).map(([sign, inner]) => `${sign}(${inner})`),
      fc.tuple(tie('expression'), fc.constantFrom('/ 3', '% 5u', '>> 2', '<< 1')).map(([a, b]) => `((${a}) ${b})`),
      fc.tuple(tie('expression'), tie('expression'), tie('expression')).map(([a, b, c]) => `(${a} ? ${b} : ${c})`),
    ),
  }));
  const groups = fc
    .sample(expression, { seed: 12, numRuns: 600 })
    .map((one, n) => `#if (${one}) > 0\n#define ABOVE_${n}\n#elif ${one}\n#define BELOW_${n}\n#endif\n`);
  using project = new Project({ 'main.c': `#define ONE 1\n#define TWICE(x) x + x\n${groups.join('')}` });
  await expectSameMacros(project, 'cc');
});
