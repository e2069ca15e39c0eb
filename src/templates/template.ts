// The one model of a template, whether it was written between pragmas or as a manifest.
import { getOrAdd } from '../support/collections';
import { digest } from '../support/digest';
import { snakeCase } from '../support/words';
import type { IsTemplateType } from '../syntax/declarations';
import { isFirstName } from './first-names';
import type { Pasting } from './pasting';
import { isOption, mayBeAbsent, type Parameter } from './pragma';
import { type TemplateSource, TemplateText } from './text';

/** In order of look-up. Internal templates are seen only by the built-in ones. */
export type Origin = 'scanned' | 'folder' | 'built-in' | 'internal';

export class Template {
  /** What its functions and its mangled names start with. */
  readonly prefix: string;
  readonly id: string;
  /** The parameters that may be given without their name, and that stand in a mangled name. */
  readonly positional: readonly Parameter[];
  private readonly suffixes = new Map<string, string | undefined>();
  private knownText: TemplateText | undefined;
  private knownDigest: string | undefined;

  constructor(
    readonly name: string,
    readonly parameters: readonly Parameter[],
    readonly origin: Origin,
    readonly source: TemplateSource,
    private readonly isTemplateType: IsTemplateType,
    readonly pasting?: Pasting,
  ) {
    this.prefix = snakeCase(name);
    this.positional = parameters.filter((parameter) => !isOption(parameter));
    const where =
      origin === 'scanned'
        ? `${source.file.path}#${source.conditions.map(({ holds, test }) => `${holds} ${test}`)}`
        : origin;
    this.id = `${where}#${name}`;
  }

  get isBuiltIn(): boolean {
    return this.origin === 'built-in' || this.origin === 'internal';
  }

  /** Whether one of its names came after the first release, and so must never take one of a program's own. */
  isLate(name = this.name): boolean {
    return this.isBuiltIn && !isFirstName(name);
  }

  get text(): TemplateText {
    this.knownText ??= new TemplateText(this.source, this.isTemplateType);
    return this.knownText;
  }

  get digest(): string {
    const { file, start, to } = this.source;
    this.knownDigest ??= digest(file.text.slice(start, to).replaceAll('\r', ''));
    return this.knownDigest;
  }

  /** It declares a function of its own name. */
  get isFunction(): boolean {
    return !this.pasting && this.origin !== 'built-in' && this.text.declared.get(this.name) === 'function';
  }

  get needsArguments(): boolean {
    return this.parameters.some((parameter) => !parameter.default);
  }

  /** What follows the instance's name in the mangled form of a name that users may write, or undefined for a private one. */
  publicSuffix(name: string): string | undefined {
    return this.suffixes.get(name) ?? getOrAdd(this.suffixes, name, () => this.findSuffix(name));
  }

  private findSuffix(name: string): string | undefined {
    if (name === this.name) return '';
    if (name.startsWith(`${this.prefix}_`)) return name.slice(this.prefix.length);
    const rest = name.startsWith(this.name) ? name.slice(this.name.length) : '';
    if (!/^[A-Z]/.test(rest)) return /^_./.test(rest) ? rest : undefined;
    // `MapEntry` and `map_entry` must not become one name.
    const suffix = `_${snakeCase(rest)}`;
    return this.text.words.has(this.prefix + suffix) ? `${suffix}_type` : suffix;
  }

  /** As `hooksCalled`, for the types that may be absent. A search spares lexing the text. */
  get optionHooksCalled(): string[] {
    const { file, from, to } = this.source;
    return this.parameters
      .filter((parameter) => parameter.kind === 'type' && mayBeAbsent(parameter))
      .flatMap(({ name }) => file.text.slice(from, to).match(new RegExp(`(?<=\\b${name}_)\\w+(?=\\()`, 'g')) ?? []);
  }

  /** The hooks that it calls, as `print` for `T_print`. */
  get hooksCalled(): string[] {
    const stems = this.parameters.filter(({ kind }) => kind === 'type').map(({ name }) => `${name}_`);
    const { words, declared } = this.text;
    const isDefined = (word: string): boolean => declared.has(word) && !this.text.isOnlyPrototype(word);
    return [...words].flatMap((word) => {
      const stem = stems.find((candidate) => word.startsWith(candidate));
      return stem && !isDefined(word) && !word.startsWith('is_', stem.length)
        ? [word.slice(stem.length).replace(/^has_/, '')]
        : [];
    });
  }
}
