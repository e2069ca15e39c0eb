// All the templates of a scan, and which of them a name means at a given place.
import { dirname, posix } from 'node:path';
import { twoTemplates } from '../diagnostics/messages/templates';
import type { SourceFile } from '../sources/source-file';
import { addTo, getOrAdd } from '../support/collections';
import { digest } from '../support/digest';
import { type Conditions, excludes } from '../syntax/conditions';
import { Refusal } from '../syntax/refusal';
import { DERIVED_FUNCTIONS } from './derive-pragma';
import { givesWay, type Surroundings } from './late-names';
import type { Template } from './template';

export const STANDARD_HOOKS = ['cmp', 'eq', 'hash', 'drop', 'clone', 'store'];

/** Where a template is looked up from. */
interface Viewpoint {
  scope: {
    template: Template | undefined;
    unit: Surroundings & { inclusionOf(file: SourceFile): unknown; skips(file: SourceFile, offset: number): boolean };
  };
  conditions: Conditions;
}

/** The templates that a word may belong to, going by its spelling alone. */
interface Spelling {
  /** The word is the template's name, or starts with it as `HashMapEntry` does. */
  asType: string[];
  /** The word starts with the template's prefix and an underscore. */
  asPrefix: string[];
}

const ALL_INITIALS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_';
const NOTHING: Spelling = { asType: [], asPrefix: [] };

export function stemOf(template: Template): string {
  return template.pasting?.shape.stem ?? `${template.prefix}_`;
}

/** The mangled name of a template that takes no arguments, such as `bit_set`. Older ones leave that word to the program. */
export function bareMangledName(template: Template): string | undefined {
  return template.origin === 'built-in' && template.positional.length === 0 && template.isLate()
    ? template.prefix
    : undefined;
}

/** Whether a word is spelled like a name of one of the template's instances. */
export function mayOwn(template: Template, word: string): boolean {
  const mark = template.pasting?.shape.mark;
  return mark ? word.includes(mark) : word.startsWith(stemOf(template)) || word === bareMangledName(template);
}

export class Catalog {
  readonly templates: Template[] = [];
  private readonly byName = new Map<string, Template[]>();
  /** By the first letter of the name and of the stem, since nearly every word of a program is asked about. */
  private readonly byInitial = new Map<string, Template[]>();
  private readonly spellings = new Map<string, Spelling>();
  private readonly usersPrefixes = new Set<string>();
  private knownDigest: string | undefined;
  private readonly derived = new Set<string>();
  private readonly derivedFunctions = new Set<string>();
  private knownHooks: Set<string> | undefined;
  private knownOptionHooks: Set<string> | undefined;

  add(template: Template): void {
    this.templates.push(template);
    addTo(this.byName, template.name, template);
    if (!template.isBuiltIn) this.usersPrefixes.add(template.prefix);
    for (const initial of new Set(template.name[0] + (stemOf(template)[0] ?? ALL_INITIALS)))
      addTo(this.byInitial, initial, template);
    this.spellings.clear();
    this.knownHooks = undefined;
    this.knownDigest = undefined;
  }

  /** Of every template, apart from where in its file it stands, and of the derived names. */
  get digest(): string {
    const describe = ({ id, pasting, source: { file }, digest: ofText }: Template): string =>
      `${id} ${file.path} ${pasting ? file.digest + JSON.stringify(pasting.shape) : ofText}`;
    this.knownDigest ??= digest([...this.templates.map(describe), ...[...this.derived].sort()].join('\n'));
    return this.knownDigest;
  }

  /** Some file has `#pragma gengen derive` for a type of this name. */
  addDerived(name: string): void {
    this.derived.add(name);
    this.knownDigest = undefined;
    for (const suffix of DERIVED_FUNCTIONS) this.derivedFunctions.add(`${name}_${suffix}`);
  }

  get hasDerived(): boolean {
    return this.derived.size > 0;
  }

  derives(name: string): boolean {
    return this.derived.has(name);
  }

  isDerivedFunction(word: string): boolean {
    return this.hasDerived && this.derivedFunctions.has(word);
  }

  internal(name: string): Template {
    return this.byName.get(name)?.find(({ origin }) => origin === 'internal') as Template;
  }

  hasFile(file: SourceFile): boolean {
    return this.templates.some(({ source }) => source.file === file);
  }

  /** The standard hooks, and those that any of the user's templates calls. */
  get hookNames(): Set<string> {
    const own = (): Template[] => this.templates.filter((template) => !template.isBuiltIn && !template.pasting);
    this.knownHooks ??= new Set([...STANDARD_HOOKS, ...own().flatMap((template) => template.hooksCalled)]);
    return this.knownHooks;
  }

  /** The late ones that no template of the user's hides. */
  get lateTemplates(): Template[] {
    return this.templates.filter(
      (one) => one.origin === 'built-in' && one.isLate() && !this.usersPrefixes.has(one.prefix),
    );
  }

  /** Whether one of the user's templates asks if an argument has the hook. */
  isAskedAbout(hook: string): boolean {
    const asks = ({ parameters, text }: Template): boolean =>
      parameters.some(({ name }) => text.words.has(`${name}_has_${hook}`));
    return this.templates.some((template) => !template.isBuiltIn && !template.pasting && asks(template));
  }

  /** The hooks that the built-in templates call on an option, as `allocate` for `allocator_allocate`. */
  get optionHookNames(): Set<string> {
    this.knownOptionHooks ??= new Set(this.templates.flatMap((one) => (one.isBuiltIn ? one.optionHooksCalled : [])));
    return this.knownOptionHooks;
  }

  readonly isTemplateType = (word: string): boolean => this.spellingOf(word).asType.length > 0;

  isCandidate(word: string): boolean {
    return this.spellingOf(word) !== NOTHING || this.isDerivedFunction(word);
  }

  /** Whether a built-in template has the word as one of its late names. */
  isLate(word: string): boolean {
    const { asType, asPrefix } = this.spellingOf(word);
    const hasIt = (template: Template): boolean => template.isLate(word) && template.text.words.has(word);
    return [...asType, ...asPrefix].some((name) => this.byName.get(name)?.some(hasIt));
  }

  /** A missing `"shared_state.h"` may lie in a folder that only the compiler knows, so late templates have no such spelling. */
  mayBeInstanceHeader(path: string, quoted: boolean): boolean {
    if (!quoted || !path.endsWith('.h')) return false;
    const { asType, asPrefix } = this.spellingOf(posix.basename(path, '.h'));
    const isOld = (template: Template): boolean => template.origin !== 'built-in' || !template.isLate();
    return [...asType, ...asPrefix].some((name) => this.byName.get(name)?.some(isOld));
  }

  /** The template and its type that a word such as `HashMapEntry` names. */
  findType(word: string, site: Viewpoint): Template | undefined {
    for (const name of this.spellingOf(word).asType) {
      const template = this.find(name, site);
      if (
        template &&
        (name === word ? !template.isFunction : /^(?:typedef|tag)$/.test(template.text.declared.get(word) ?? ''))
      )
        return template;
    }
    return undefined;
  }

  /** The visible templates with whose stem the word starts, longest first. */
  findByPrefix(word: string, site: Viewpoint): Template[] {
    return this.spellingOf(word)
      .asPrefix.map((name) => this.find(name, site))
      .filter((template): template is Template => template !== undefined && mayOwn(template, word));
  }

  find(name: string, { scope, conditions }: Viewpoint): Template | undefined {
    const named = this.byName.get(name) ?? [];
    if (scope.template?.isBuiltIn) return named.find(({ isBuiltIn }) => isBuiltIn);
    const isHidden = (template: Template): boolean =>
      template.isLate() &&
      (template.origin === 'internal' || this.usersPrefixes.has(template.prefix) || givesWay(template, scope));
    const isSkipped = ({ source }: Template): boolean =>
      source.conditions.length > 0 && scope.unit.skips(source.file, source.start);
    const all = named.filter((template) => !isHidden(template) && !isSkipped(template));
    if (all.length === 1) return all[0];
    const rankOf = ({ origin, source }: Template): number => {
      if (excludes(source.conditions, conditions)) return Infinity;
      if (scope.unit.inclusionOf(source.file) !== undefined || source.file === scope.template?.source.file) return 0;
      if (origin === 'scanned') return source.file.isHeader ? 1 : 4;
      return origin === 'folder' ? 2 : 3;
    };
    const rank = Math.min(...all.map(rankOf));
    const [first, second] = all.filter((template) => rank < Infinity && rankOf(template) === rank);
    const folderOf = ({ source }: Template): string => dirname(source.file.realPath);
    if (!second || (rank === 2 && (folderOf(first) !== folderOf(second) || second.pasting))) return first;
    const placeOf = ({ source }: Template): string => `${source.file.path}:${source.file.lineAt(source.start).line}`;
    throw new Refusal(twoTemplates(name, placeOf(first), placeOf(second)));
  }

  private spellingOf(word: string): Spelling {
    const templates = this.byInitial.get(word[0]);
    if (!templates) return NOTHING;
    return this.spellings.get(word) ?? getOrAdd(this.spellings, word, () => spellingAmong(templates, word));
  }
}

/** `ring_buffer_iterator` is spelled like a function of `ring_buffer`, so the template's text must tell. */
function mayNameType({ name, pasting, source }: Template, word: string): boolean {
  if (word === name || !word.startsWith(name)) return word === name;
  if (/^[A-Z]/.test(name)) return /[A-Z_]/.test(word[name.length]);
  if (pasting || word[name.length] !== '_' || /\W/.test(word)) return false;
  const declaration = new RegExp(`(?:typedef[^;{}]*\\W|\\}\\s*)${word}\\s*;|(?:struct|union|enum)\\s+${word}\\s*\\{`);
  return declaration.test(source.file.text.slice(source.from, source.to));
}

function spellingAmong(templates: readonly Template[], word: string): Spelling {
  const namesWhere = (matches: (template: Template) => boolean): string[] =>
    [...new Set(templates.filter(matches).map(({ name }) => name))].sort((a, b) => b.length - a.length);
  const asType = namesWhere((template) => mayNameType(template, word));
  const asPrefix = namesWhere((template) => mayOwn(template, word));
  return asType.length + asPrefix.length > 0 ? { asType, asPrefix } : NOTHING;
}
