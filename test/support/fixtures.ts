// A fixture is a folder, fixtures/<group>/<name>, of input files and any of these:
//   about.txt    what it shows
//   stdout.txt   what the script must print (default: nothing)
//   errors.txt   the script must exit 1 and write nothing; each line is a pattern that its stderr must match
//   run.sh       the script (default: gengen scan src; build; ./app), with the helpers of shell.ts
//   needs.txt    the tools it needs besides a C compiler, which leaves it to the toolchain tests
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Project } from './project';
import { root } from './root';
import type { ShellOptions } from './shell';

const CONTROL_FILES = ['stdout.txt', 'errors.txt', 'run.sh', 'needs.txt', 'about.txt'];

function subfolders(folder: string): string[] {
  const entries = readdirSync(join(root, folder), { withFileTypes: true });
  return entries.filter((entry) => entry.isDirectory()).map((entry) => `${folder}/${entry.name}`);
}

export const allFixtures = subfolders('fixtures').flatMap(subfolders).sort();
export const plainFixtures = allFixtures.filter((fixture) => !existsSync(join(root, fixture, 'needs.txt')));

/** Reads a file that describes the test, and removes it so that the script sees only its input. */
function takeControlFile(project: Project, name: string): string | undefined {
  if (!project.has(name)) return undefined;
  const text = project.read(name);
  rmSync(project.path(name));
  return text;
}

export async function checkFixture(fixture: string, options: ShellOptions = {}): Promise<void> {
  using project = new Project({}, options);
  project.copy(fixture);
  const [stdout = '', errors, script, needs] = CONTROL_FILES.map((name) => takeControlFile(project, name));
  for (const tool of needs?.match(/\S+/g) ?? []) await project.run(`command -v ${tool}`);

  if (errors === undefined) {
    expect(await project.run(script ?? 'gengen scan src; build; ./app')).toBe(stdout);
    return;
  }
  const { status, stderr } = await project.attempt(script ?? 'gengen scan src');
  expect(status, stderr).toBe(1);
  expect(project.has('gengen-out'), 'output was written despite the error').toBe(false);
  for (const pattern of errors.trim().split('\n')) expect(stderr).toMatch(new RegExp(pattern, 'm'));
}

export function testFixtures(fixtures: string[], options: ShellOptions = {}): void {
  for (const fixture of fixtures) test.concurrent(fixture, () => checkFixture(fixture, options));
}
