// The compiler lists the copies that it read. The build tool must be told of the originals, and of the templates.
import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { type Argument, wrapped } from '../../sources/compiler-flags';
import { fromBytes, toBytes } from '../../support/bytes';
import { has, type Invocation, objectOf, valuesOf, withEnding } from './invocation';
import { originalAt, type Staged } from './staging';
import type { Store } from './store';
import type { Toolchain } from './toolchain';

const RULE = /^((?:\\.|[^\n\\])*?:)(?=\s|$)((?:\\.|[^\n\\])*)\n*/gms;
const WORD = /(?:\\[^\r\n]|[^\s\\])+/g;
/** No such file exists, so Make takes whatever depends on it to be out of date. */
const UNFINISHED = '.gengen-unfinished';

const unquoted = (word: string): string => fromBytes(word.replace(/\\([ \t#:])|\$(\$)/g, '$1$2'));
const quoted = (path: string): string =>
  toBytes(path.replace(/^(?:\.\/+)+/, ''))
    .replace(/(\\*)([ \t#])/g, '$1$1\\$2')
    .replaceAll('$', '$$$$');

/** Lines are broken where the compiler breaks them. */
function formatRule(head: string, words: readonly string[], family: Toolchain['family']): string {
  const [width, indent] = family === 'gcc' ? [72, ''] : [family === 'tcc' ? 0 : 72, ' '];
  let text = head;
  let column = head.length - head.lastIndexOf('\n') - 1;
  for (const word of words) {
    const isFull = column + word.length > width;
    text += isFull ? ` \\\n${indent} ${word}` : ` ${word}`;
    column = (isFull ? 2 * indent.length : column) + word.length + 1;
  }
  return `${text}\n`;
}

export class Dependencies {
  constructor(
    private readonly invocation: Invocation,
    private readonly toolchain: Toolchain,
    private readonly units: readonly Staged[],
    private readonly store: Store,
  ) {}

  /** Takes rules in Make's syntax, one character for each byte. Those of other units stay as they are. */
  readonly rewrite = (text: string): string => {
    const { invocation, toolchain, units, store } = this;
    const isSpaced = toolchain.family !== 'gcc' || toolchain.major < 10;
    const listsSystem = !has(invocation, '-MM', '-MMD') && toolchain.family !== 'tcc';
    let isOurs = false;
    return text.replace(RULE, (whole, head: string, rest: string) => {
      const words = rest.match(WORD) ?? [];
      if (words.length === 0) return isOurs ? '' : whole;
      const unit = units.find(({ folder }) => words.some((word) => resolve(unquoted(word)).startsWith(folder)));
      isOurs = unit !== undefined || units.some(({ source }) => source.name === '-') || toolchain.family === 'tcc';
      if (!isOurs) return whole;
      const named = words.flatMap((word) => {
        const isPiped = word === '-' && toolchain.family === 'tcc';
        const original = originalAt(isPiped ? units[0].root : unquoted(word), units, store);
        if (original === undefined) return [word];
        return original && (listsSystem || original.kind === 'user') ? [quoted(original.name)] : [];
      });
      const all = [...new Set([...named, ...(unit ?? units[0]).templates.map(quoted)])];
      const sources = invocation.sources.map(({ name }) => quoted(name));
      const headers = has(invocation, '-MP') ? all.filter((word, at) => at > 0 || !sources.includes(word)) : [];
      const phony = headers.map((word) => `${isSpaced ? '\n' : ''}${word}:\n`);
      return formatRule(head, all, toolchain.family) + phony.join('');
    });
  };

  /** The argument that names the dependency file, if one does. */
  private get naming(): Argument | undefined {
    return this.invocation.args.findLast(({ flag, value }) => /^-M(?:F|M?D)$/.test(flag) && value !== '');
  }

  /** The files that the compiler may write beside its real work. */
  get places(): string[] {
    const { invocation, naming } = this;
    const byVariable = ['DEPENDENCIES_OUTPUT', 'SUNPRO_DEPENDENCIES'].flatMap((name) => process.env[name] || []);
    if (naming) return [naming.value];
    if (!has(invocation, '-MD', '-MMD')) return byVariable.map((value) => value.split(' ')[0]);
    const output = valuesOf(invocation, '-o').at(-1);
    if (output !== undefined) return [withEnding(output, '.d')];
    const names = this.units.map(({ source }) => withEnding(basename(source.name), '.d'));
    return has(invocation, '-c', '-S') ? names : [...names, ...names.map((name) => `a-${name}`), 'a.d'];
  }

  /**
   * Were gengen killed while the compiler's own list stood in the build, a later edit of a header would go unseen.
   * So the compiler writes elsewhere, and until `finish` the real file says that the object is out of date.
   */
  divert(args: readonly Argument[]): { args: Argument[]; finish(): void } | undefined {
    const { invocation, naming, places, units } = this;
    const isAsked = has(invocation, '-MD', '-MMD') || (naming && has(invocation, '-M', '-MM'));
    if (!isAsked || places.length !== 1 || places[0] === '-') return undefined;
    const [place] = places;
    const object = objectOf(invocation, units[0].source);
    const targets = [...valuesOf(invocation, '-MT'), ...valuesOf(invocation, '-MQ').map(quoted)];
    let before: Buffer | undefined;
    try {
      const stats = statSync(place, { throwIfNoEntry: false });
      before = stats?.isFile() ? readFileSync(place) : undefined;
      const rule = `${targets.join(' ') || quoted(object)}: ${UNFINISHED}\n${UNFINISHED}:\n`;
      if (before || !stats) writeFileSync(place, rule, 'latin1');
      else before = Buffer.alloc(0);
    } catch {
      // The compiler will fail in the same way, in its own words.
      return undefined;
    }
    const diverted = join(units[0].folder, `.${process.pid}-${Math.random().toString(36).slice(2)}.d`);
    const flag = naming?.flag ?? '-MF';
    const argument: Argument = { words: wrapped(naming?.via, [flag, diverted]), role: 'dependency', flag, value: '' };
    const finish = (): void => {
      const isWritten = statSync(diverted, { throwIfNoEntry: false });
      const content = isWritten ? Buffer.from(this.rewrite(readFileSync(diverted, 'latin1')), 'latin1') : before;
      if (content) writeFileSync(place, content);
      else rmSync(place, { force: true });
      rmSync(diverted, { force: true });
    };
    return { args: naming ? args.map((one) => (one === naming ? argument : one)) : [...args, argument], finish };
  }
}
