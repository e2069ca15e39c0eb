// A copy preprocesses as its original does. Generated trees use every way in which a file can depend on where it lies
// or on its line numbers. scripts/same-tokens.mjs holds a real code base to the same.
import { mkdirSync, symlinkSync } from 'node:fs';
import { posix } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scan } from '../src/index';
import { tokensOf } from './support/c-tokens';
import { Project } from './support/project';
import { runs } from './support/seeded';

const FOLDERS = ['src', 'src/sub', 'inc', 'shared'];
/** A file includes only those after it. Several folders may have a file of one name. */
const NAMES = ['main.c', 'a.h', 'b.h', 'c.h'];
const FLAGS = ['', '-DA', '-DB -DGIVEN=\'"c.h"\''];

const piece = fc.record({
  kind: fc.nat(17),
  target: fc.nat(2),
  path: fc.constantFrom('', '', '', 'sub/', '../', '../shared/'),
  under: fc.constantFrom('', '', '#ifdef A', '#ifndef B', '#if 0'),
  hasElse: fc.boolean(),
});
const file = fc.record({
  pieces: fc.array(piece, { minLength: 2, maxLength: 8 }),
  guard: fc.constantFrom('none', 'macro', 'pragma'),
  newline: fc.constantFrom('\n', '\n', '\r\n'),
  form: fc.constantFrom('file', 'file', 'link', 'absent'),
});
const tree = fc.record({
  files: fc.array(file, { minLength: 13, maxLength: 13 }),
  hasUses: fc.boolean(),
  scansAll: fc.boolean(),
});

async function readsRawStrings(): Promise<boolean> {
  using project = new Project({ 'raw.c': 'char text[] = R"(")";\n' });
  return (await project.attempt('$CC -c raw.c')).status === 0;
}

const hasRawStrings = await readsRawStrings();

const asking = (test: string, then: string) => `#if ${test}\n${then}\n#else\nprobe(no, __LINE__);\n#endif`;

function textOf({ kind, target, path, under, hasElse }, rank: number, id: string, hasUses: boolean): string {
  const later = NAMES.slice(rank + 1);
  const name = `"${path}${later[target % later.length] ?? 'none.h'}"`;
  const ifThere = (then: string) => asking(`__has_include(${name})`, then);
  const text = [
    ifThere(`#include ${name}`),
    ifThere(`%: include /* c */ \\\n ${name}`),
    ifThere(`#undef NAME\n#define NAME ${name}\n#include NAME`),
    asking(`HAS(${name})`, `#include ${name}`),
    `#undef NAME\n#define NAME ${name}\n${asking('HAS(NAME)', 'probe(named);')}`,
    asking(`HAS_BARE(${name.slice(1, -1)})`, 'probe(bare);'),
    asking('HAS_LAST', 'probe(last);'),
    asking(`__has_include(<${name.slice(1, -1)}>)`, `#include <${name.slice(1, -1)}>`),
    rank < 3 ? `#ifdef GIVEN\n${asking('__has_include(GIVEN)', '#include GIVEN')}\n#endif` : '',
    `#undef NAME\n#define NAME ${name}\n#pragma push_macro("NAME")\n#undef NAME\n#define NAME "none.h"\n#pragma pop_macro("NAME")\n${ifThere('#include NAME')}`,
    `#line ${100 * (target + 1)}`,
    `#line ${1000 * (target + 1)} "grammar.y"\nprobe(__FILE__);`,
    hasRawStrings ? `probe(R"x(\n#include ${name}\nVector(int) /* ")x");` : '',
    `/* #include ${name} */ probe("/*", '"'); // \\\n#include ${name}`,
    rank === 0 ? 'probe(__FILE__);' : '',
    ...Array(3).fill(hasUses ? `extern Vector(int) *use_${id};` : 'int plain<:2:>;'),
  ][kind];
  const probe = `probe(${id}, __LINE__);`;
  if (!under) return `${text}\n${probe}`;
  return `${under}\n${text}\n${probe}\n${hasElse ? `#else\n${probe}\n` : ''}#endif\n${probe}`;
}

const MACROS = '#define HAS(x) __has_include(x)\n#define HAS_BARE(x) HAS(#x)\n#define HAS_LAST HAS("c.h")\n';

function plant(project: Project, { files, hasUses }): void {
  const places = ['src/main.c', ...FOLDERS.flatMap((folder) => NAMES.slice(1).map((name) => `${folder}/${name}`))];
  project.write({ 'lib/macros.h': MACROS });
  for (const [index, path] of places.entries()) {
    const { pieces, guard, newline, form } = files[index];
    const name = posix.basename(path);
    const isFixed = index === 0 || path.startsWith('shared/');
    mkdirSync(project.path(posix.dirname(path)), { recursive: true });
    if (form === 'link' && !isFixed)
      symlinkSync(posix.relative(posix.dirname(path), `shared/${name}`), project.path(path));
    if (form !== 'file' && !isFixed) continue;
    const body = pieces.map((one, i) => textOf(one, NAMES.indexOf(name), `p${index}_${i}`, hasUses)).join('\n');
    const guarded = {
      none: body,
      macro: `#ifndef G${index}\n#define G${index}\n${body}\n#endif`,
      pragma: `#pragma once\n${body}`,
    };
    const text = index === 0 ? `#include "../lib/macros.h"\n${body}` : guarded[guard];
    project.write({ [path]: `${text}\n`.replaceAll('\n', newline) });
  }
}

/** Instances add tokens of their own, so with uses only the probes count. */
function essence(output: string, hasUses: boolean): string[] {
  const kept = hasUses ? (output.match(/probe\([^;]*;|@next/g) ?? []).join('') : output;
  return tokensOf(kept).filter((token) => token.trim());
}

test('a copy gives the tokens of its original', { timeout: 600_000 }, async () => {
  const property = fc.asyncProperty(tree, async (generated) => {
    using project = new Project();
    plant(project, generated);
    const paths = generated.scansAll ? ['.'] : ['src'];
    const { diagnostics } = scan({ cwd: project.folder, paths, includeDirs: ['inc'] });
    // An include that leads nowhere here, but could mean a header with uses, is rightly refused.
    fc.pre(!diagnostics.some(({ code }) => code === 'missing-include-folder'));
    expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    const [original, copy] = await Promise.all(
      ['src/main.c', 'gengen-out/src/main.c'].map((source) =>
        project.run(FLAGS.map((flags) => `$CC -E -P -w -Iinc ${flags} ${source}; echo @next`).join('\n')),
      ),
    );
    expect(essence(copy, generated.hasUses)).toEqual(essence(original, generated.hasUses));
  });
  await fc.assert(property, runs(30));
});
