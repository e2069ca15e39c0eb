// What must hold for any input. The scans run in this process, which is many times quicker than the command.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type ScanOptions, type ScanResult, scan } from '../src/index';
import { tokensOf } from './support/c-tokens';
import { allFixtures } from './support/fixtures';
import { Project } from './support/project';
import { root } from './support/root';
import { runs } from './support/seeded';

const HANG_MS = 120_000;

/** Vitest gives up on a worker that stays silent for a minute. */
const letRunnerTalk = () => setImmediate();

type Sources = Record<string, string>;

function sourcesOf(fixture: string): Sources {
  const names = readdirSync(join(root, fixture, 'src'), { recursive: true, encoding: 'utf8' });
  return Object.fromEntries(
    names
      .filter((name) => /\.(?:c|h|inc)$/.test(name))
      .sort()
      .map((name) => [`src/${name}`, readFileSync(join(root, fixture, 'src', name), 'utf8')]),
  );
}

const samples = allFixtures
  .filter((fixture) => /\/(?:basics|real-c|templates|trials)\//.test(fixture) && existsSync(join(root, fixture, 'src')))
  .map(sourcesOf);

/** Only `vm` can stop code that never returns. */
function scanIn(project: Project, options: ScanOptions): ScanResult {
  return runInNewContext('run()', { run: () => scan({ cwd: project.folder, ...options }) }, { timeout: HANG_MS });
}

const INTRUDERS = [
  ...'( ) { } [ ] , ; * & = . -> : ? # ## " \' \\ /* \0 é'.split(' '),
  ...'foreach struct union enum typedef const static void int sizeof typeof T Vector HashMap( vector_push( vector_int'.split(
    ' ',
  ),
  ...['if A', 'if 0', 'else', 'endif', 'define A', 'define F(', 'undef', 'include', 'include "main.c"'].map(
    (directive) => `\n#${directive}\n`,
  ),
  '\n#pragma gengen end\n',
  '\n#pragma gengen template Vector(T\n',
  '\n#pragma gengen template Own(T, int N = N)\n',
];

const damage = fc.record({
  kind: fc.constantFrom('cut', 'remove', 'repeat', 'insert', 'replace', 'borrow'),
  at: fc.noBias(fc.nat()),
  other: fc.noBias(fc.nat()),
  length: fc.integer({ min: 1, max: 12 }),
});

function damaged(text: string, { kind, at, other, length }: typeof damage extends fc.Arbitrary<infer D> ? D : never) {
  const tokens = tokensOf(text);
  const index = at % (tokens.length + 1);
  const intruder = INTRUDERS[other % INTRUDERS.length];
  if (kind === 'cut') return text.slice(0, at % (text.length + 1));
  if (kind === 'remove') tokens.splice(index, length);
  else if (kind === 'repeat') tokens.splice(index, 0, ...tokens.slice(index, index + length));
  else if (kind === 'insert') tokens.splice(index, 0, ` ${intruder} `);
  else tokens[index] = kind === 'replace' ? intruder : (tokens[other % tokens.length] ?? '');
  return tokens.join('');
}

test('cutting or mutating a fixture never crashes or hangs the scan', async () => {
  const outcomes = new Set<boolean>();
  const inputs = fc
    .tuple(fc.noBias(fc.constantFrom(...samples)), fc.nat(), fc.array(damage, { minLength: 1, maxLength: 5 }))
    .map(([sources, which, damages]) => {
      const name = Object.keys(sources)[which % Object.keys(sources).length];
      return { ...sources, [name]: damages.reduce(damaged, sources[name]) };
    });
  const property = fc.asyncProperty(inputs, async (sources) => {
    await letRunnerTalk();
    using project = new Project(sources);
    // `check` renders the output too, without writing it.
    const { diagnostics } = scanIn(project, { check: true });
    outcomes.add(diagnostics.length === 0);
    for (const { file, line, message } of diagnostics) {
      expect(message).not.toMatch(/^$|undefined|\[object|[\u0100-\u0104]/);
      expect([file, line]).toEqual([expect.any(String), expect.any(Number)]);
    }
  });
  await fc.assert(property, runs(150));
  expect(outcomes.size, 'some inputs are accepted and some refused').toBe(2);
});

const GAPS_ANYWHERE = [' ', '\t', '/**/', ' /* Vector(char) " */ ', ' \\\n '];
const GAPS_IN_CODE = [...GAPS_ANYWHERE, '\n', '\r\n', '\f', " // List(char) ' \n", ' /* vector_char\n * } */ '];

function spreadOut(text: string, choices: Iterator<number>): string {
  let line: string[] = [];
  const tokens = tokensOf(text).map((token) => {
    if (token === '\n') line = [];
    if (/^(?:\s|\\\n|\/[/*])/.test(token)) return token;
    line.push(token);
    const isDirective = line[0].startsWith('#');
    // A gap would turn a macro's parameters into its body.
    const isMacroName = isDirective && line[1] === 'define' && line.length === 3;
    const gaps = isDirective ? GAPS_ANYWHERE : GAPS_IN_CODE;
    const gap = isMacroName ? undefined : gaps[choices.next().value % (gaps.length * 2)];
    return token + (gap ? `${token === '/' ? ' ' : ''}${gap}` : '');
  });
  return tokens.join('');
}

test('comments and white space between tokens never change the instances', async () => {
  const summary = (sources: Sources) => {
    using project = new Project(sources);
    const { instances, diagnostics } = scanIn(project, { dryRun: true });
    return {
      instances: instances.map(({ name, args, linkage, uses }) => ({ name, args, linkage, uses: uses.length })),
      errors: diagnostics.map(({ code }) => code),
    };
  };
  for (const [index, sources] of samples.entries()) {
    await letRunnerTalk();
    const expected = summary(sources);
    const spread = fc
      .infiniteStream(fc.noBias(fc.nat()))
      .map((choices) =>
        Object.fromEntries(Object.entries(sources).map(([name, text]) => [name, spreadOut(text, choices)])),
      );
    const { seed, ...rest } = runs(1);
    fc.assert(
      fc.property(spread, (changed) => void expect(summary(changed)).toEqual(expected)),
      { ...rest, seed: seed + index },
    );
  }
});

const LOOKALIKES =
  `Vector List Queue Stack Array Pair HashMap HashMapEntry OwnedString foreach vector_int vector_int_push
  vector_push vector_len vector_free list_node list_long list_push_back queue_char queue_pop hash_map_int_int heap_top
  array_int_4 optional_int`.split(/\s+/);

/** Each way to own the name `@`: the declarations, and an expression that is 7 if the name kept its meaning. */
const OWNERS: [declarations: string, expression: string][] = [
  ['static int @ = 7;', '@'],
  ['enum { @ = 7 };', '@'],
  ['#define @ 7', '@'],
  ['#define @(type) (int)(7 * sizeof(type))', '@(char)'],
  ['#define @(x, v) for (x = 0; x < v;) x++\nstatic int f$(void) { int i; @(i, 7); return i; }', 'f$()'],
  ['static int @(const int *p) { return *p; }', '@(&(int){7})'],
  ['static int @(n) int n; { return n; }', '@(7)'],
  ['static int f$(int n) { return n; }\nstatic int (*@)(int) = f$;', '@(7)'],
  ['typedef struct { int n; } @;\nstatic @ v$ = {7};', '((@ *)&v$)->n'],
  ['typedef int @;\nstatic int f$(@(n)) { return n; }', 'f$((@)7)'],
  ['struct @ { int n; };\nstatic struct @ v$ = {7};', 'v$.n'],
  ['static int f$(int n) { return n; }\nstatic struct { int (*@)(int); } v$ = { .@ = f$ };', 'v$.@(7)'],
  ['static int f$(int @) { return @; }', 'f$(7)'],
  ['static int f$(void) { int @ = 1, n = 7; return @ * n; }', 'f$()'],
  ['static int f$(void) { goto @; @: return 7; }', 'f$()'],
  ['#define D$(name) static int name(int n) { return n; }\nD$(@)', '@(7)'],
  ['/* @(int) v; */\n#if 0\n@(int) v;\n#endif', '(sizeof "@(int)" ? 7 : 0)'],
];

const programs = fc
  .uniqueArray(fc.tuple(fc.constantFrom(...LOOKALIKES), fc.constantFrom(...OWNERS)), {
    selector: ([name]) => name,
    minLength: 4,
    maxLength: 16,
  })
  .map((owned) => {
    const parts = owned.map(([name, owner], index) =>
      owner.map((text) => text.replaceAll('@', name).replaceAll('$', `${index}`)),
    );
    const checks = parts.map(([, expression]) => `${expression} == 7`).join(' && ');
    return `${parts.map(([declarations]) => `${declarations}\n`).join('')}static int intact(void) { return ${checks}; }\n`;
  });

test('a file with no use is copied byte for byte, whatever its names', () => {
  const property = fc.property(programs, (program) => {
    using project = new Project({ 'own.c': program });
    expect(scanIn(project, {})).toMatchObject({ instances: [], diagnostics: [] });
    expect(project.read('gengen-out/own.c')).toBe(`#line 1 "own.c"\n${program}`);
  });
  fc.assert(property, runs(80));
});

test('code with no use keeps its meaning beside a use', async () => {
  const main =
    'int main(void) { Deque(int) d = {0}; deque_push_back(&d, 7); return !intact() || deque_pop_back(&d) != 7; }';
  const property = fc.asyncProperty(programs, async (program) => {
    using project = new Project({ 'main.c': `${program}${main}\n` }, { cflags: '-w' });
    expect(scanIn(project, {}).instances.map(({ name }) => name)).toEqual(['deque_int']);
    await project.run('build; ./app');
  });
  await fc.assert(property, runs(10));
});
