import { join, relative } from 'node:path';
import { packageRoot } from '../support/package-root';

/** Where a build system's helper is installed. */
export function helperPath(tool: 'make' | 'cmake'): string {
  if (tool === 'cmake') return join(packageRoot(), 'integrations', 'cmake');
  const path = join(packageRoot(), 'integrations', 'gengen.mk');
  // Make splits names at spaces. Inside a project whose own path has one, the relative path has none.
  return path.includes(' ') ? relative('.', path).replaceAll(' ', '\\ ') : path;
}
