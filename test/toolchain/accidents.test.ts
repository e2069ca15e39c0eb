// The whole command against real kills, races and a full disk. test/output.test.ts faults each step of the writer.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { watch } from 'node:fs';
import { expect, test } from 'vitest';
import { Project } from '../support/project';

const SOURCES = 40;
const SAME_AS_COLD = `rm -rf cold; mkdir cold; cp -r src cold; (cd cold; gengen scan src)
  diff -r -x .gengen-record -x '.gengen-cache*' gengen-out cold/gengen-out`;

/** Every source differs between any two versions, and so does the set of instances. */
function version(number: number) {
  const source = (i: number) => `Array(int, ${number * SOURCES + i}) numbers${i};\nint version${i} = ${number};\n`;
  return Object.fromEntries(Array.from({ length: SOURCES }, (_, i) => [`src/file${i}.c`, source(i)]));
}

/** Kills a scan as soon as something called `name` changes in `folder`. */
async function killScan(project: Project, folder: string, name: RegExp) {
  const scan = spawn('gengen', ['scan', 'src'], { cwd: project.folder, stdio: 'ignore' });
  const watcher = watch(project.path(folder), (_, changed) => name.test(changed) && scan.kill('SIGKILL'));
  const [, signal] = await once(scan, 'exit');
  watcher.close();
  return signal;
}

test('the scan after a killed one gives what a cold scan does', async () => {
  using project = new Project(version(1));
  await project.run('gengen scan src');
  const moments = [
    ['gengen-out', /lock/],
    ['gengen-out', /record/],
    ['gengen-out/gengen', /array/],
    ['gengen-out/src', /file/],
  ] as const;
  const signals = [];
  for (const [round, [folder, name]] of moments.entries()) {
    project.write(version(2 + round));
    signals.push(await killScan(project, folder, name));
    // Going back is the harder repair: a cache from before the kill would call it no change.
    if (round % 2) project.write(version(1 + round));
    await project.run(`gengen scan src; ${SAME_AS_COLD}`);
  }
  expect(signals).toContain('SIGKILL');
});

test('scans that race all succeed', async () => {
  using project = new Project();
  for (const number of [1, 2]) {
    project.write(version(number));
    await Promise.all([1, 2, 3, 4].map(() => project.run('gengen scan src')));
    await project.run(`${SAME_AS_COLD}; gengen scan src --check`);
  }
});

// Many containers forbid a mount of one's own.
const mayMount = spawnSync('unshare', ['--map-root-user', '--mount', 'true']).status === 0;

test.runIf(mayMount)('a full disk keeps the old output', async () => {
  using project = new Project({
    'src/main.c': 'Vector(int) numbers;\n',
    'steps.sh': `mkdir gengen-out; mount -t tmpfs -o size=2m tmpfs gengen-out
      gengen scan src; cp -r gengen-out old
      if cat /dev/zero > gengen-out/filler; then exit 1; fi
      truncate -s -8192 gengen-out/filler
      echo 'List(int) list; HashMap(int, int) map;' >> src/main.c
      gengen scan src 2>&1 || echo "status $?"
      rm gengen-out/filler; diff -r old gengen-out
      gengen scan src; ${SAME_AS_COLD}`,
  });
  const output = await project.run('unshare --map-root-user --mount bash -e steps.sh');
  expect(output).toMatch(/gengen-out: error: .*no space left on device\nstatus 1\n$/);
});
