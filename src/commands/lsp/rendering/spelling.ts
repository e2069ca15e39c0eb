// Turns the names of the output back into what the user writes.
import type { TranslatedInstance } from '../../../pipeline/workspace';
import { fromBytes } from '../../../support/bytes';
import { lex } from '../../../syntax/lexer';
import { listAt } from '../text/code';
import { wordsIn } from '../text/text';
import type { Vocabulary } from './vocabulary';

export interface Member {
  instance: TranslatedInstance;
  /** As the template calls it, without `struct`. */
  name: string;
  offset: number;
}

const NAME = /(?:\b(?:struct|union|enum) )?[\p{L}_$][\p{L}\p{N}_$]*/gu;
const AKA = / \(aka ('?)((?:[^()]|\((?:[^()]|\([^()]*\))*\))*)\1\)/g;
const TYPEDEF = /^typedef (?:struct )?(\w+) (\w+);/gm;

const withoutKeyword = (name: string): string => name.slice(name.indexOf(' ') + 1);

export const isHelperName = (word: string): boolean => /^gengen_|_gengen_/i.test(word);

function argumentsOf({ description }: TranslatedInstance): string[] {
  const tokens = lex(description);
  const list = listAt(tokens, 1);
  const edges = list ? [1, ...list.commas, list.close] : [];
  return edges.slice(1).map((edge, index) => description.slice(tokens[edges[index]].end, tokens[edge].start).trim());
}

export class Spelling {
  private readonly members = new Map<string, Member>();
  /** The public types that are an internal one under another name. */
  private readonly aliases = new Map<string, string>();

  /** `renamed` has the names that stand for others in the translated text. `own` tells those that the user wrote. */
  constructor(
    private readonly instances: readonly TranslatedInstance[],
    private readonly files: readonly string[],
    private readonly vocabulary: Vocabulary,
    private readonly renamed: ReadonlyMap<string, string>,
    private readonly isOwn: (word: string) => boolean,
  ) {
    for (const instance of instances)
      for (const { name, mangled, offset } of instance.members)
        this.members.set(fromBytes(withoutKeyword(mangled)), { instance, name: withoutKeyword(name), offset });
    for (const text of files)
      for (const [, type, alias] of text.matchAll(TYPEDEF))
        if (this.isInternal(type) && this.isPublic(alias)) this.aliases.set(type, alias);
  }

  memberOf(word: string): Member | undefined {
    return this.members.get(word);
  }

  /** Whether only the output has this name. */
  isGenerated(word: string): boolean {
    return isHelperName(word) || this.members.has(word) || this.renamed.has(word) || this.isDetail(word);
  }

  /** A macro, a constant or a helper that an instance has under its own name. */
  private isDetail(word: string): boolean {
    return (
      this.instances.some(({ name }) => word.startsWith(`${name}_`)) &&
      this.files.some((text) => wordsIn(text, word).length > 0)
    );
  }

  isPublic(word: string): boolean {
    const member = this.members.get(word);
    return member !== undefined && this.vocabulary.find(member.name)?.template.name === member.instance.template.name;
  }

  /** Whether the user has begun to write a mangled name. */
  isBegun(typed: string): boolean {
    return this.instances.some(({ name, template }) => typed.startsWith(name) && name !== template.prefix);
  }

  mentionsGenerated(text: string): boolean {
    return (
      text.match(NAME)?.some((name) => this.isGenerated(withoutKeyword(name)) && !this.isOwn(withoutKeyword(name))) ??
      false
    );
  }

  respell(text: string): string {
    if (!text.match(NAME)?.some((name) => this.isGenerated(withoutKeyword(name)))) return text;
    const telling = text.replace(AKA, (whole: string, _: string, meaning: string, at: number) => {
      const names = meaning.match(NAME)?.map(withoutKeyword) ?? [];
      const isRepeated = this.respellNames(text.slice(0, at))
        .replace(/'$/, '')
        .endsWith(this.respellNames(meaning).replace(/'$/, ''));
      return isRepeated || names.some((name) => this.isInternal(name)) ? '' : whole;
    });
    return this.respellNames(telling).replace(/\b_Bool\b/g, 'bool');
  }

  private isInternal(word: string): boolean {
    return this.members.get(word)?.instance.template.isInternal ?? isHelperName(word);
  }

  private respellNames(text: string): string {
    return text.replace(NAME, (name) => this.spell(withoutKeyword(name)) ?? name);
  }

  private spell(word: string): string | undefined {
    const member = this.members.get(this.aliases.get(word) ?? word);
    if (!member) return this.renamed.get(word);
    if (this.isOwn(word)) return undefined;
    const { instance, name } = member;
    // As `student_free`, which no template declares by that name.
    if (!this.isPublic(word) && this.renamed.has(word)) return this.renamed.get(word);
    const { template, description } = instance;
    const positional = this.vocabulary.find(template.name)?.template.positional ?? [];
    const argument = argumentsOf(instance)[positional.findIndex((parameter) => parameter.name === name)];
    const isType = template.isInternal ? name.startsWith(template.name) : this.vocabulary.find(name)?.isType;
    const spelled = argument ?? (isType ? name + description.slice(template.name.length) : name);
    return fromBytes(spelled).replace(/\bGengen(?=[A-Z])|\bgengen_/g, '');
  }
}
