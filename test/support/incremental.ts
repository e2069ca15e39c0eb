import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Project } from './project';

/** A file that changed just before a scan is not trusted, which would keep the cache out of these tests. */
export const letTheClockTick = () => setTimeout(30);

export function outputOf(project: Project) {
  const folder = project.path('gengen-out');
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter(
    (name) => !name.startsWith('.') && statSync(join(folder, name)).isFile(),
  );
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), 'latin1')]));
}
