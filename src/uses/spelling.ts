// Writes a type in the middle of the user's code, where the names that it is made of may mean something else.
import { spellType } from '../types/print';
import { namedType } from '../types/resolve';
import { findPart, keyOf, unqualified } from '../types/type';
import type { Instance, Type } from '../units/model';
import type { Site } from '../units/scope';
import type { Findings } from './findings';

export class Speller {
  /** `hiding` are names that the code being written declares. */
  constructor(
    private readonly site: Site,
    private readonly findings: Findings,
    private readonly instance: Instance | undefined,
    private readonly hiding: readonly string[] = [],
  ) {}

  /** Whether `spell` gives C that means the type here. */
  canSpell(type: Type): boolean {
    const canBeAliased = (part: Type): boolean => this.parameterFor(part) !== undefined;
    const lost = findPart(type, (part) => this.isLost(part));
    return !lost || findPart(type, canBeAliased) !== undefined;
  }

  /** Whether `spell` gives the same C as anywhere else. */
  isPlain(type: Type): boolean {
    return !findPart(type, (part) => this.isLost(part));
  }

  spell(type: Type, name = ''): string {
    return this.write(type, name, !this.isPlain(type));
  }

  /** In a form that `[]` can follow. */
  spellAsWord(type: Type): string {
    return this.write(type, '', !this.isPlain(type) || /[([]/.test(spellType(type)));
  }

  /** The instance's own name for a type parameter cannot be hidden by one of the user's. */
  private write(type: Type, name: string, withAliases: boolean): string {
    const { instance, findings } = this;
    if (!instance || !withAliases) return spellType(type, name);
    return spellType(type, name, (part) => {
      const parameter = this.parameterFor(part);
      if (parameter) findings.refer({ instance, name: parameter }, true, true);
      return parameter && instance.nameOf(parameter);
    });
  }

  private parameterFor(part: Type): string | undefined {
    const hasAlias = part.kind === 'pointer' || part.kind === 'named' || (part.kind === 'tag' && !part.tag);
    return [...((hasAlias && this.instance?.bindings) || [])].find(
      ([, argument]) => argument.kind === 'type' && keyOf(argument.type) === keyOf(unqualified(part)),
    )?.[0];
  }

  private isLost(part: Type): boolean {
    const { scope, conditions } = this.site;
    if (part.kind === 'unknown' || part.kind === 'choice') return true;
    if (part.kind === 'array') return part.size()?.words.some(({ names }) => names[0]?.scope.kind === 'block') ?? false;
    // A local tag may yet be renamed.
    if (part.kind === 'tag' && part.tag)
      return part.outer
        ? part.tag !== part.outer
        : !part.local && scope.find(part.tag, conditions, true)[0]?.scope.kind === 'block';
    if (part.kind !== 'tag' && part.kind !== 'named') return false;
    if (!part.name || this.hiding.includes(part.name)) return true;
    if (scope.find(part.name, conditions)[0]?.scope.kind !== 'block') return false;
    const meant = namedType(part.name, this.site);
    return !meant || keyOf(meant) !== keyOf(unqualified(part));
  }
}
