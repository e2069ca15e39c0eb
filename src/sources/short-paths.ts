import { sep } from 'node:path';
import { packageRoot } from '../support/package-root';

const IN_PACKAGE = '\0';

/** The cache tells neither where the project is nor where gengen is installed. */
export class ShortPaths {
  private readonly project: string;
  private readonly templates = `${packageRoot()}${sep}templates`;

  constructor({ cwd }: { cwd: string }) {
    this.project = cwd;
  }

  shorten(path: string): string {
    if (path.startsWith(this.templates)) return IN_PACKAGE + path.slice(this.templates.length);
    return path.startsWith(this.project) ? `.${path.slice(this.project.length)}` : path;
  }

  expand(short: string): string {
    if (short[0] === IN_PACKAGE) return this.templates + short.slice(1);
    return short[0] === '.' ? this.project + short.slice(1) : short;
  }
}
