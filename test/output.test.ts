import { cpSync, readdirSync, renameSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { formatDepfile } from '../src/emit/path-lists';
import { outdatedFiles, writeOutput } from '../src/output/folder';
import { formatRecord, readRecord } from '../src/output/record';
import { outputStamp } from '../src/output/stamp';
import { outputVersion } from './support/output-versions';
import { Project } from './support/project';
import { root } from './support/root';

const filesOf = (texts) =>
  new Map(Object.entries(texts).map(([path, text]) => [path, text === undefined ? text : Buffer.from(text)]));
const textsOf = (files) => Object.fromEntries([...files].map(([path, bytes]) => [path, bytes.toString()]));

class Output extends Project {
  out = this.path('out');

  put(texts, options = {}) {
    return writeOutput(this.out, filesOf(texts), { inputs: [], ...options });
  }

  /** Everything but the record, so that a leftover lock or scratch file shows. */
  contents() {
    const paths = readdirSync(this.out, { recursive: true }).filter((path) => path !== '.gengen-record');
    const files = paths.filter((path) => statSync(this.path(`out/${path}`)).isFile());
    return Object.fromEntries(files.map((path) => [path, this.read(`out/${path}`)]));
  }

  addWriter() {
    const entryPoints = [`${root}/test/support/output-writer.ts`];
    buildSync({ entryPoints, bundle: true, platform: 'node', outfile: this.path('writer.js') });
  }
}

describe('writing', () => {
  test('touches only what changed, and removes stale files with their folders', () => {
    using folder = new Output({ 'out/notes.txt': 'mine' });
    folder.put({ 'a.c': 'a', 'b.c': 'b', 'old/deep/c.c': 'c' });
    const before = statSync(folder.path('out/a.c'));
    const next = { 'a.c': 'a', 'b.c': 'B', 'new/d.c': 'd' };
    expect(outdatedFiles(folder.out, filesOf(next))).toEqual(['b.c', 'new/d.c', 'old/deep/c.c']);
    expect(folder.put(next)).toEqual({ written: ['b.c', 'new/d.c'], removed: ['old/deep/c.c'] });
    expect(folder.contents()).toEqual({ ...next, 'notes.txt': 'mine' });
    expect(statSync(folder.path('out/a.c')).ctimeMs).toBe(before.ctimeMs);
    expect(folder.has('out/old')).toBe(false);
    expect(outdatedFiles(folder.out, filesOf(next))).toEqual([]);
  });

  test('checking writes nothing', () => {
    using folder = new Output();
    expect(outdatedFiles(folder.out, filesOf({ 'a.c': 'a' }))).toEqual(['a.c']);
    expect(folder.has('out')).toBe(false);
  });

  test('a partial write keeps the rest, and gives the stamp of a full one', () => {
    using partial = new Output();
    using full = new Output();
    partial.put({ 'a.c': 'a', 'b.c': 'b' });
    const hidden = (stamp) => new Map([['.gengen-cache', [Buffer.from(stamp)]]]);
    partial.put({ 'a.c': 'A', 'b.c': undefined }, { basedOn: outputStamp(partial.out), hidden });
    full.put({ 'b.c': 'b', 'a.c': 'A' });
    expect(partial.contents()).toEqual({ 'a.c': 'A', 'b.c': 'b', '.gengen-cache': outputStamp(full.out) });
  });

  test('a partial write gives way to a scan that came between', () => {
    using folder = new Output();
    folder.put({ 'a.c': 'a', 'b.c': 'b' });
    const basedOn = outputStamp(folder.out);
    folder.put({ 'a.c': 'a', 'b.c': 'other' });
    expect(folder.put({ 'a.c': 'A', 'b.c': undefined }, { basedOn }).superseded).toBe(true);
    expect(folder.contents()).toEqual({ 'a.c': 'a', 'b.c': 'other' });
  });

  test.each([
    ['truncated', ': > out/a.c'],
    ['deleted', 'rm out/a.c'],
    ['replaced', 'echo other > new; mv new out/a.c'],
    ['edited with its size and time kept', 'cp -p out/a.c old; printf b > out/a.c; touch -r old out/a.c'],
  ])('a file that was %s is noticed and repaired', async (_, damage) => {
    using folder = new Output();
    folder.put({ 'a.c': 'a' });
    const stamp = outputStamp(folder.out);
    expect(stamp).toBeDefined();
    await folder.run(damage);
    expect(outputStamp(folder.out)).toBeUndefined();
    expect(folder.put({ 'a.c': 'a' }).written).toEqual(['a.c']);
    expect(outputStamp(folder.out)).toBe(stamp);
  });

  test('an edit right after the write is noticed', () => {
    using folder = new Output();
    for (let round = 0; round < 50; round++) {
      folder.put({ 'a.c': 'a' });
      folder.write({ 'out/a.c': 'b' });
      expect(outputStamp(folder.out)).toBeUndefined();
    }
  });

  test('a copy of the folder is still known as output', () => {
    using folder = new Output();
    folder.put({ 'a.c': 'a', 'b.c': 'b', 'c.c': 'c' });
    renameSync(folder.out, folder.path('first'));
    cpSync(folder.path('first'), folder.out, { recursive: true });
    expect(folder.put({ 'a.c': 'a', 'b.c': 'B' })).toEqual({ written: ['b.c'], removed: ['c.c'] });
  });

  test('output is recognised after its record is lost', () => {
    using folder = new Output();
    const version = (n) => ({
      'a.c': `#line 1 "src/a.c"\n${n}`,
      'b.h': `/* Generated by gengen from ${n} */`,
      'sources.txt': `out/${n}.c\nout/gengen.c\n`,
    });
    folder.put(version(1));
    rmSync(folder.path('out/.gengen-record'));
    folder.put(version(2));
    expect(folder.contents()).toEqual(version(2));
  });
});

describe("the user's files", () => {
  test.each([
    ['a file', { 'out/src/a.c': 'mine' }],
    ['a file in place of a folder', { 'out/src': 'mine' }],
    ['a folder in place of a file', { 'out/src/a.c/notes': 'mine' }],
  ])('%s in the way stops the write before it starts', (_, files) => {
    using folder = new Output(files);
    const before = folder.contents();
    expect(() => folder.put({ 'first.c': '', 'src/a.c': 'a' })).toThrow(/out\/src.*did not write/);
    expect(folder.contents()).toEqual(before);
    expect(readdirSync(folder.out)).toEqual(['src']);
  });

  test('a file in place of the output folder is refused', () => {
    using folder = new Output({ out: 'mine' });
    expect(() => folder.put({ 'a.c': 'a' })).toThrow(/a file is in the way/);
  });

  test('links are not followed, to write or to remove', () => {
    using folder = new Output({ 'src/a.c': 'a' });
    folder.put({ 'src/a.c': 'a' });
    rmSync(folder.path('out/src'), { recursive: true });
    symlinkSync('../src', folder.path('out/src'));
    expect(() => folder.put({ 'src/a.c': 'new' })).toThrow(/did not write/);
    symlinkSync('../src', folder.path('out/.gengen-lock'));
    folder.put({});
    expect(folder.read('src/a.c')).toBe('a');
  });

  test('a source is not taken for output, under any name', () => {
    using folder = new Output({ 'out/a.h': 'same', 'out/main.c': '' });
    symlinkSync('out/a.h', folder.path('link.h'));
    expect(() => folder.put({ 'a.h': 'same' }, { inputs: [folder.path('link.h')] })).toThrow(/is a source/);
    expect(() => folder.put({ 'b.c': 'b' }, { inputs: [folder.path('out/main.c')] })).toThrow(/is a source/);
  });

  test('a stale file that was edited stays', () => {
    using folder = new Output();
    folder.put({ 'a.c': 'a' });
    folder.write({ 'out/a.c': 'now mine' });
    folder.put({});
    expect(folder.contents()).toEqual({ 'a.c': 'now mine' });
  });

  test('an edited record is not believed', () => {
    using folder = new Output({ 'out/b.c': 'mine' });
    folder.put({ 'a.c': 'mine' });
    folder.write({ 'out/.gengen-record': folder.read('out/.gengen-record').replace('a.c', 'b.c') });
    expect(() => folder.put({ 'b.c': 'b' })).toThrow(/did not write/);
    expect(folder.put({ 'a.c': 'mine' }).removed).toEqual([]);
  });

  test("another folder's record gives no right to a file", () => {
    using folder = new Output({ 'out/a.c': 'mine', 'out/b.c': 'mine' });
    writeOutput(folder.path('other'), filesOf({ 'a.c': 'a', 'b.c': 'b' }), { inputs: [] });
    cpSync(folder.path('other/.gengen-record'), folder.path('out/.gengen-record'));
    expect(() => folder.put({ 'a.c': 'a' })).toThrow(/did not write/);
    expect(folder.put({}).removed).toEqual([]);
  });

  test('no path leaves the folder, even from a well-formed record', () => {
    using folder = new Output({ 'victim.c': 'same' });
    folder.put({ 'a.c': 'same' });
    const record = readRecord(folder.out);
    record.files[0].path = '../victim.c';
    folder.write({ 'out/.gengen-record': formatRecord(record) });
    expect(folder.put({}).removed).toEqual([]);
    expect(() => folder.put({ 'a/../../victim.c': '' })).toThrow(/not a plain path/);
    expect(folder.read('victim.c')).toBe('same');
  });
});

describe('accidents', () => {
  const version = (number) => textsOf(outputVersion(number));

  test('a kill at every step leaves whole files, and is repaired', async () => {
    using folder = new Output();
    folder.addWriter();
    let step = 0;
    for (let killed = true; killed; ) {
      folder.put(version(1));
      const stamp = outputStamp(folder.out);
      killed = (await folder.attempt(`node writer.js out 2 ${++step} SIGKILL`)).status !== 0;
      const left = Object.entries(folder.contents()).filter(([path]) => !path.startsWith('.'));
      for (const [path, text] of left) expect([version(1)[path], version(2)[path]]).toContain(text);
      if (outputStamp(folder.out) === stamp) expect(folder.contents()).toEqual(version(1));
      folder.put(version(3));
      expect(folder.contents()).toEqual(version(3));
    }
    expect(step).toBeGreaterThan(15);
  });

  test('a disk that fills at any step leaves the old output or the new', async () => {
    using folder = new Output();
    folder.addWriter();
    const statuses = new Set();
    for (let step = 1, faulted = true; faulted; step++) {
      folder.put(version(1));
      const { status, stdout, stderr } = await folder.attempt(`node writer.js out 2 ${step} ENOSPC`);
      faulted = stdout.includes('faulted');
      expect(stderr).toMatch(status ? /no space left/ : /^$/);
      expect(folder.contents()).toEqual(version(status ? 1 : 2));
      statuses.add(status);
    }
    expect(statuses).toEqual(new Set([0, 1]));
  });

  test('writers that race all succeed, and one of them wins whole', async () => {
    using folder = new Output();
    folder.addWriter();
    const numbers = [1, 2, 3, 4, 5, 6];
    for (let round = 0; round < 3; round++) {
      await Promise.all(numbers.map((number) => folder.run(`node writer.js out ${number}`)));
      expect(numbers.map(version)).toContainEqual(folder.contents());
      expect(outputStamp(folder.out)).toBeDefined();
    }
  });
});

test('a depfile refuses a path that it cannot hold', () => {
  expect(() => formatDepfile('out', ['a\nb.c'])).toThrow(/line break/);
});
