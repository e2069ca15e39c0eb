// The names of a template's body: its parameters are substituted, its own names mangled, and the rest are uses.
import { notForPreprocessor } from '../diagnostics/messages/uses';
import { hasOwnPiece, indented, spellParameter } from '../instances/adapters';
import { declaredHook } from '../instances/declared-hooks';
import { missingHook } from '../instances/default-hooks';
import { holdsDerived } from '../instances/derived';
import { adaptPointer, passingOf } from '../instances/hook-call';
import { bareKey } from '../instances/hook-signature';
import { findHook } from '../instances/hooks';
import { MemberWriter } from '../instances/member-hooks';
import { hookCalledBy, traitValue } from '../instances/traits';
import { Refusal } from '../syntax/refusal';
import { ATTRIBUTE_WORDS, closing, KEYWORDS, skip, spell, splitAt, TAG_WORDS, type Token } from '../syntax/tokens';
import { typeOfExpression } from '../types/expression-type';
import { spellType } from '../types/print';
import { namedType } from '../types/resolve';
import { tagType } from '../types/tags';
import type { Instance, Type } from '../units/model';
import type { Findings } from './findings';
import type { Occurrence } from './occurrence';
import { isMemberName, needsSize, UseVisitor } from './use-visitor';

/** Stands for the statements of a derived hook, whose name follows. */
const MEMBERS = 'GENGEN_MEMBERS_';
const BOOLEANS: Record<string, string> = { bool: '_Bool', true: '1', false: '0' };

/** The words that the arguments bring into the template, where a local of the same name would capture them. */
export function wordsOfArguments({ bindings }: Instance): Set<string> {
  const texts = [...bindings.values()].flatMap((argument) => {
    if (argument.kind === 'type')
      return [
        spellType(argument.type).replace(/\b(?:struct|union|enum) \w+/g, ''),
        ...Object.values(argument.type.hooks ?? {}).map(({ text }) => text),
      ];
    return argument.kind === 'value' ? [argument.constant.text] : argument.kind === 'name' ? [argument.text] : [];
  });
  return new Set(texts.join(' ').match(/[\w\x80-\xff]+/g));
}

export class TemplateVisitor extends UseVisitor {
  /** The words inside the attribute that was seen last mean something only to the compiler. */
  private attribute: readonly Token[] = [];

  constructor(
    findings: Findings,
    private readonly instance: Instance,
    private readonly captured: ReadonlySet<string>,
  ) {
    super(findings, instance.unit.session.catalog);
  }

  override cares(word: string): boolean {
    return !KEYWORDS.has(word) || ATTRIBUTE_WORDS.has(word);
  }

  /** For a word in a directive. `#if` would quietly take an enum constant for 0. */
  substitute(word: string, complete: boolean, isTest: boolean): string | undefined {
    const argument = isTest ? this.instance.bindings.get(word) : undefined;
    const constant = argument?.kind === 'value' ? argument.constant : undefined;
    if (constant && (constant.types.length > 0 || constant.words.some(({ names }) => names.length > 0)))
      throw new Refusal(notForPreprocessor(this.instance.template.name, word, constant.description));
    return this.spell(word, complete, isTest);
  }

  /** What a parameter, a trait or a boolean becomes. `bare` is for `#if` and array sizes, where a cast is in the way. */
  private spell(word: string, complete: boolean, bare: boolean): string | undefined {
    const { instance, findings } = this;
    const argument = instance.bindings.get(word);
    if (argument?.kind === 'type') return spellParameter(instance, word, argument.type, complete, findings);
    if (argument?.kind === 'name') return argument.text;
    if (argument?.kind === 'value') {
      const { constant } = argument;
      const type = spell(instance.template.parameters.find(({ name }) => name === word)?.type ?? []);
      const value = /^\w+$/.test(constant.text) && constant.value !== undefined ? constant.text : `(${constant.text})`;
      findings.constant(constant);
      const spelledType = type.replace(/\w+/g, (part) => this.spell(part, true, true) ?? part);
      return bare || type === 'int' ? value : `((${spelledType})${value})`;
    }
    const trait = word.includes('_') ? traitValue(instance, word) : undefined;
    return trait === undefined ? (Object.hasOwn(BOOLEANS, word) ? BOOLEANS[word] : undefined) : `${Number(trait)}`;
  }

  override visit(occurrence: Occurrence): number {
    const { tokens, index, role, site } = occurrence;
    const { instance, findings } = this;
    const token = tokens[index];
    const word = token.text;
    const replace = (text: string | undefined): number => {
      if (text !== undefined) findings.replace(token, token, text);
      return index;
    };
    if (ATTRIBUTE_WORDS.has(word)) {
      if (word.startsWith('__') && index + 1 < tokens.length)
        this.attribute = tokens.slice(index, skip(tokens, index + 1));
      return index;
    }
    if (word.startsWith(MEMBERS) && holdsDerived(instance)) {
      const lines = new MemberWriter(
        instance.typeArguments[0],
        word.slice(MEMBERS.length),
        site,
        findings,
      ).statements();
      return replace(indented(lines).trim().replace(/;$/, ''));
    }
    const argument = instance.bindings.get(word);
    if (isMemberName(occurrence) || tokens[index - 1]?.text === 'goto') {
      findings.innerNames.add(word);
      return replace(argument?.kind === 'name' ? argument.text : undefined);
    }
    if (TAG_WORDS.has(tokens[index - 1]?.text)) return this.tag(occurrence);
    const [visible] = site.scope.find(word, site.conditions);
    const isOwn = visible?.scope.kind === 'template' && instance.declares(word);
    const isTopLevel = isOwn && instance.scope.names.get(word)?.some((name) => name.token === token);
    if (visible?.scope.kind === 'block' || (role === 'declared' && !isTopLevel)) {
      findings.innerNames.add(word);
      return replace(argument?.kind === 'name' ? argument.text : this.captured.has(word) ? `${word}_` : undefined);
    }
    if (isTopLevel) return replace(instance.nameOf(word));
    if (argument?.kind === 'name') findings.given(argument);
    const isSize = tokens[index - 1]?.text === '[' && tokens[index + 1]?.text === ']';
    const substituted = this.spell(word, needsSize(occurrence, index), isSize);
    if (substituted !== undefined) return replace(substituted);
    const hook = isOwn ? undefined : hookCalledBy(instance, word);
    if (hook) return this.hook(occurrence, hook.type, hook.hook);
    const last = this.use(occurrence);
    if (last !== undefined) return last;
    const type = visible?.kind === 'typedef' ? namedType(word, site) : undefined;
    if (type) findings.type(type, needsSize(occurrence, index));
    if (isOwn)
      findings.refer({ instance, name: word }, type !== undefined, type === undefined || needsSize(occurrence, index));
    else if (visible?.scope.kind === 'template') findings.refer({ instance, name: word }, true, true);
    else if (!this.attribute.includes(token) && !findings.openCalls.some((call) => call.token === token))
      findings.freeName(word, site);
    return replace(isOwn || instance.parsed.macros.has(word) ? instance.nameOf(word) : undefined);
  }

  private tag(occurrence: Occurrence): number {
    const { tokens, index, role, site } = occurrence;
    const { instance, findings } = this;
    const [keyword, name] = [tokens[index - 1], tokens[index]];
    const home = site.scope.find(name.text, site.conditions, true)[0]?.scope;
    const complete = role !== 'declared' && needsSize(occurrence, index);
    if (home?.kind === 'block') return index;
    if (home?.kind === 'template' || (!home && instance.declares(name.text))) {
      if (role !== 'declared') findings.refer({ instance, name: `${keyword.text} ${name.text}` }, true, complete);
      findings.replace(name, name, instance.nameOf(name.text));
    } else findings.type(tagType({ kind: 'tag', keyword, name }, site), complete);
    return index;
  }

  /** A standard hook has a function of its own in the instance. Another has no known signature, so its call is adapted. */
  private hook({ tokens, index, site }: Occurrence, type: Type, hook: string): number {
    const { instance, findings } = this;
    const token = tokens[index];
    if (hasOwnPiece(hook)) {
      findings.refer({ instance, name: token.text }, false, true);
      findings.replace(token, token, instance.nameOf(token.text));
      return index;
    }
    const found = findHook(type, hook);
    const declared = declaredHook(instance, token.text);
    if (found?.kind !== 'function')
      throw new Refusal(found?.reason ?? declared?.missing() ?? missingHook(type, hook, ''));
    const taken = declared?.fit(found.given);
    if (typeof taken === 'object') throw new Refusal(taken);
    findings.given(found.given);
    // A declared hook that gets a pointer also serves a struct whose members are hidden.
    findings.type(type, !declared || passingOf(found.given, 0, type, hook) !== 'address');
    findings.replace(token, token, found.given.text);
    const close = tokens[index + 1]?.text === '(' ? closing(tokens, index + 1) : -1;
    let before = index + 1;
    let closer = '';
    for (const [position, arg] of splitAt(tokens.slice(index + 2, Math.max(close, 0)), ',').entries()) {
      if (position === taken) {
        findings.replace(tokens[before], tokens[close], `${closer})`);
        return index;
      }
      const isOperand = bareKey(typeOfExpression(arg, site)) === `*${bareKey(type)}`;
      const [opener, ending] = isOperand ? adaptPointer(found.given, position, type, hook) : ['', ''];
      findings.replace(tokens[before], tokens[before], closer + tokens[before].text + opener);
      closer = ending;
      before += arg.length + 1;
    }
    if (closer) findings.replace(tokens[close], tokens[close], `${closer})`);
    return index;
  }
}
