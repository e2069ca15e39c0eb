// The directives of a template, with its parameters substituted and its macros mangled.
import { type Edit, editedSlice, keepingLines } from '../support/edits';
import { isConditional } from '../syntax/branches';
import { type Conditions, spellConditions } from '../syntax/conditions';
import { type Directive, isInclude } from '../syntax/directives';
import { lex } from '../syntax/lexer';
import { inOtherNamespace, type MacroDefinition, spell, TAG_WORDS, type Token } from '../syntax/tokens';
import type { Instance } from '../units/model';
import type { TemplateVisitor } from './template-visitor';

/** A macro that is defined again after an `#undef` gets another name, so that all can be defined at the top. */
export function macroName(instance: Instance, name: string, offset: number): string {
  const generation = instance.parsed.macros
    .get(name)
    ?.filter((directive) => directive.name === 'undef' && directive.start < offset).length;
  return instance.nameOf(name) + (generation ? `_${generation + 1}` : '');
}

function withoutEmptyGroups(lines: readonly string[]): string {
  const kept: string[] = [];
  for (const line of lines) {
    if (!/^#\s*endif/.test(line)) {
      kept.push(line);
      continue;
    }
    while (/^#\s*el/.test(kept.at(-1) ?? '')) kept.pop();
    if (/^#\s*if/.test(kept.at(-1) ?? '')) kept.pop();
    else kept.push('#endif');
  }
  return kept.join('\n');
}

export class DirectiveWriter {
  private readonly source: string;

  constructor(
    private readonly instance: Instance,
    private readonly visitor: TemplateVisitor,
    private readonly inPlace: ReadonlyMap<MacroDefinition, Edit[]>,
  ) {
    this.source = instance.template.source.file.text;
  }

  editsOf(directive: Directive): Edit[] {
    if (isInclude(directive) || directive.name === 'error' || directive.name === 'warning') return [];
    const walked = (directive.macro && this.inPlace.get(directive.macro)) ?? [];
    const isFree = (token: Token): boolean =>
      !walked.some(({ start, end }) => start <= token.start && token.start < end) &&
      !directive.macro?.parameters?.includes(token.text);
    const lexical = this.substitutions(directive.tokens, directive.start, directive.name !== 'define', isFree);
    return [...walked.map((edit) => keepingLines(this.source, edit, true)), ...lexical];
  }

  test(conditions: Conditions, offset: number): string {
    const text = spellConditions(conditions);
    return (
      text &&
      editedSlice(
        text,
        this.substitutions(lex(text), offset, true, () => true),
        0,
        text.length,
      )
    );
  }

  /** The top-level directives that `wanted` picks, each under its `#if`. */
  lines(wanted: (directive: Directive) => boolean): string {
    const { outline, items } = this.instance.parsed;
    const { directives, decided } = outline.branches;
    const isTopLevel = ({ start }: Directive): boolean =>
      !items.some(({ item }) => item.start < start && start < item.end) &&
      !decided.some((range) => range.start <= start && start < range.end);
    if (!directives.some((directive) => !isConditional(directive) && wanted(directive))) return '';
    const chosen = directives.filter(
      (directive) => (isConditional(directive) || wanted(directive)) && isTopLevel(directive),
    );
    return withoutEmptyGroups(
      chosen.flatMap((directive, index) => [
        ...this.flagOverride(directive, chosen[index + 1]),
        editedSlice(this.source, this.editsOf(directive), directive.start, directive.end).trim(),
      ]),
    );
  }

  /** `#ifndef SIZE`, `#define SIZE 4` invites a `-DSIZE=8`, which must reach the mangled macro. */
  private flagOverride(directive: Directive, next: Directive | undefined): string[] {
    const name = next?.macro?.name;
    const test = `${directive.name} ${spell(directive.tokens)}`;
    if (!name || ![`ifndef ${name}`, `if !defined(${name})`, `if !defined ${name}`].includes(test)) return [];
    return [`#ifdef ${name}`, `#define ${macroName(this.instance, name, directive.start)} ${name}`, '#endif'];
  }

  private substitutions(
    tokens: readonly Token[],
    offset: number,
    bare: boolean,
    isFree: (token: Token) => boolean,
  ): Edit[] {
    const { instance } = this;
    return tokens.flatMap((token, index) => {
      const { kind, text: word, start, end } = token;
      const isOwnTag = TAG_WORDS.has(tokens[index - 1]?.text) && instance.scope.tags.has(word);
      if (
        kind !== 'name' ||
        !isFree(token) ||
        (inOtherNamespace(tokens, index) && !isOwnTag && instance.bindings.get(word)?.kind !== 'name')
      )
        return [];
      const text =
        isOwnTag || instance.declares(word)
          ? macroName(instance, word, offset)
          : this.visitor.substitute(word, false, bare);
      return text === undefined ? [] : [{ start, end, text }];
    });
  }
}
