// Decides whether a name that looks like gengen's is a use, and notes the edit for it.

import * as messages from '../diagnostics/messages/uses';
import { noTarget } from '../diagnostics/messages/values';
import { keyOfUse, templateOfType } from '../instances/use';
import { reachable } from '../support/collections';
import { Refusal } from '../syntax/refusal';
import { closing, inOtherNamespace, isIdentifier, QUALIFIER_WORDS, splitAt, type Token } from '../syntax/tokens';
import type { Catalog } from '../templates/catalog';
import { mayBeUnread } from '../templates/late-names';
import type { Template } from '../templates/template';
import { typeOfExpression } from '../types/expression-type';
import { describeType } from '../types/print';
import { isTypeName, isUsers, typeOfUse } from '../types/resolve';
import type { Callee, Instance, Member, Type } from '../units/model';
import { checkOpenArguments, writeArguments } from './arguments';
import { isMaker, isUnknown, isUsersCall, memberOf, ownersOf, receiversOf, variantsOf } from './callee';
import { checkElements } from './element-checks';
import type { Findings } from './findings';
import { mangledTypeMember } from './mangled';
import type { Occurrence } from './occurrence';
import { calleeAt, enclosing, targetOfCall, withoutLostCopy } from './target';
import type { Visitor } from './walker';

/** Whether the tokens up to `last` stand where an expression has a type: in a cast, after `sizeof`, in a macro's list. */
function standsAsTypeName({ tokens, index, site }: Occurrence, last: number): boolean {
  const before = tokens[index - 1]?.text ?? '';
  const after = tokens[last + 1]?.text ?? '';
  if (QUALIFIER_WORDS.has(before) || QUALIFIER_WORDS.has(after)) return true;
  const opens = before === '(' || before === ',' || before === ':';
  if (opens && after === '*' && /^[*),]$/.test(tokens[last + 2]?.text ?? '')) return true;
  const isCallArgument = before === ',' || isIdentifier(tokens[index - 2]);
  const mayBeForeign = site.scope.unit.hasForeignMacros && !site.scope.template;
  return opens && /^[),:[*]$/.test(after) && !(mayBeForeign && isCallArgument && tokens[index - 4]?.text !== 'va_arg');
}

/** Whether the type that ends at `last` must be complete. */
export function needsSize({ tokens, role }: Occurrence, last: number): boolean {
  if (role === 'complete' || role === 'incomplete') return role === 'complete';
  let next = last + 1;
  while (QUALIFIER_WORDS.has(tokens[next]?.text)) next++;
  return tokens[next]?.text !== '*';
}

/** For the second argument of `offsetof`, which is a member's name. */
export function isMemberName({ tokens, index, role }: Occurrence): boolean {
  if (role === 'member' || tokens[index - 1]?.text === '.' || tokens[index - 1]?.text === '->') return true;
  if (tokens[index - 1]?.text !== ',' || !/^(?:[).[]|->)$/.test(tokens[index + 1]?.text ?? '')) return false;
  const open = enclosing(tokens, index);
  const isOffset = open > 0 && tokens[open].text === '(' && tokens[open - 1].text.endsWith('offsetof');
  return isOffset && splitAt(tokens.slice(open + 1, index), ',').length === 2;
}

export class UseVisitor implements Visitor {
  constructor(
    protected readonly findings: Findings,
    private readonly catalog: Catalog,
  ) {}

  cares(word: string): boolean {
    return this.catalog.isCandidate(word);
  }

  visit(occurrence: Occurrence): number {
    const { tokens, index, role } = occurrence;
    if (role === 'declared' || inOtherNamespace(tokens, index) || isMemberName(occurrence)) return index;
    const used = this.use(occurrence);
    // A call that is left alone may be declared out of sight, where no mangled name must meet it.
    if (used === undefined && tokens[index + 1]?.text === '(' && occurrence.site.scope.unit.hasForeignMacros)
      this.findings.innerNames.add(tokens[index].text);
    const last = used ?? index;
    for (let i = index + 2; i < last; i++) this.excuseTypedef(tokens[i].text, occurrence.site);
    return last;
  }

  /** A local typedef whose only mention is among a use's arguments would draw a warning once these are gone. */
  private excuseTypedef(word: string, { scope, conditions }: Occurrence['site']): void {
    for (const name of scope.find(word, conditions)) this.findings.excuse(name);
  }

  /** Gives the index of the use's last token, or undefined if the name is not gengen's. */
  protected use(occurrence: Occurrence): number | undefined {
    return (
      this.typeUse(occurrence) ??
      this.mangledTypeUse(occurrence) ??
      (occurrence.role ? undefined : this.functionUse(occurrence))
    );
  }

  private noteType(occurrence: Occurrence, member: Member, type: Type, last: number): number {
    const { tokens, index } = occurrence;
    const complete = needsSize(occurrence, last);
    const name = type.kind === 'member' && type.instance === member.instance ? type.name : member.name;
    this.findings.refer({ instance: member.instance, name }, true, complete, true);
    this.findings.type(type, complete);
    this.findings.replace(tokens[index], tokens[last], member.instance.nameOf(name));
    this.checkElements(member.instance, tokens.slice(index + 2, last), occurrence.site);
    return last;
  }

  /** A use of which there was nothing to say is not looked at again. */
  private checkElements(instance: Instance, list: readonly Token[], site: Occurrence['site']): void {
    const { findings } = this;
    const { scope } = site;
    if (scope.template) return;
    const spelled = keyOfUse(instance.template, list, site);
    const key = spelled && `${instance.id} ${spelled}`;
    if (key && scope.unit.faultlessUses.has(key)) return;
    checkElements(instance, list, site, findings);
    if (key && findings.warnings.length + findings.probes.length === 0) scope.unit.faultlessUses.add(key);
  }

  /** `List(x)` may as well be a call of a function that a header outside the scan declares. */
  private isPlausible(occurrence: Occurrence, template: Template, close: number): boolean {
    const { tokens, index, role, site } = occurrence;
    if (site.scope.template || tokens[index + 3]?.text === '=') return true;
    const takesType = template.positional[0]?.kind === 'type';
    const isType = takesType ? isTypeName(tokens, index + 2, site) : undefined;
    if (isType) return true;
    if (role) return role !== 'declared' && (isType === undefined || !site.scope.unit.hasUnseenHeaders);
    return isType === undefined && close > 0 && standsAsTypeName(occurrence, close);
  }

  private typeUse(occurrence: Occurrence): number | undefined {
    const { tokens, index, role, site } = occurrence;
    const token = tokens[index];
    const hasList = tokens[index + 1]?.text === '(' && tokens[index + 2]?.text !== '*';
    const template = templateOfType(token.text, hasList, site);
    if (!template) return undefined;
    const close = hasList ? closing(tokens, index + 1) : -1;
    const takesList = hasList && template.parameters.length > 0;
    const doubt = (message: messages.Message): undefined =>
      void (site.scope.unit.hasUnseenHeaders || this.findings.doubts.push({ message, token }));
    if (!takesList && template.needsArguments) return role ? doubt(messages.missingList(token.text)) : undefined;
    if (takesList ? !this.isPlausible(occurrence, template, close) : !role && !standsAsTypeName(occurrence, index))
      return undefined;
    if (takesList && close < 0) throw new Refusal(messages.unclosedUse(token.text));
    const use = typeOfUse(tokens, index, site);
    return use && this.noteType(occurrence, use.member, use.type, use.last);
  }

  private mangledTypeUse(occurrence: Occurrence): number | undefined {
    const { tokens, index, role, site } = occurrence;
    const member =
      role || standsAsTypeName(occurrence, index) ? mangledTypeMember(tokens[index].text, site) : undefined;
    return member && this.noteType(occurrence, member, member.instance.typeNamed(member.name), index);
  }

  private functionUse(occurrence: Occurrence): number | undefined {
    const { tokens, index } = occurrence;
    const close = tokens[index + 1]?.text === '(' ? closing(tokens, index + 1) : -1;
    const args = close < 0 ? undefined : splitAt(tokens.slice(index + 2, close), ',');
    const callee = calleeAt(occurrence, index);
    if (!callee) return args ? this.unresolvedCall(occurrence, args) : this.bareFunction(occurrence);
    const last = callee.explicit ? close : index;
    this.noteCallee(callee, occurrence, last);
    return last;
  }

  private noteCallee(
    { members, written, partial = false, guesses }: Callee,
    occurrence: Occurrence,
    last: number,
  ): void {
    const { tokens, site } = occurrence;
    const first = tokens[occurrence.index];
    const hasFallback = site.scope.find(first.text, site.conditions).length > 0;
    if (!written && this.findings.leaveOpen(first, members, partial, hasFallback)) {
      checkOpenArguments(occurrence, members);
      return;
    }
    const { instance, name } = withoutLostCopy(occurrence, occurrence.index, last + 1, members[0]);
    this.findings.refer(memberOf(instance, name, instance === site.scope.instance), false, true, written);
    this.findings.replace(first, tokens[last], instance.nameOf(name));
    if (written) this.checkElements(instance, tokens.slice(occurrence.index + 2, last), site);
    writeArguments(occurrence, last + 1, { instance, name }, this.findings, guesses);
    if (!instance.parsed.macros.has(name)) return;
    // Only the compiler expands a template's macro here, and the functions that it calls must be there.
    const mentions = (word: string): string[] =>
      instance.parsed.macros.get(word)?.flatMap(({ tokens }) => tokens.map(({ text }) => text)) ?? [];
    for (const word of reachable([name], mentions))
      if (instance.offers(word)) this.findings.refer({ instance, name: word }, false, true);
  }

  /** `vector_free` as a callback has no argument to tell the instance by. */
  private bareFunction({ tokens, index, site }: Occurrence): undefined {
    const token = tokens[index];
    const isValue = /^[=&]$/.test(tokens[index - 1]?.text ?? '') || /^[,)]$/.test(tokens[index + 1]?.text ?? '');
    // An unknown macro may add the list.
    if (!isValue || site.scope.unit.hasForeignMacros || site.scope.template || isUsers(token.text, site)) return;
    const owner = ownersOf(token.text, site).find(
      ({ template, name }) => template.text.declared.get(name) === 'function',
    );
    const parameters = owner?.template.positional.map(({ name }) => name);
    if (parameters) this.findings.doubts.push({ message: messages.bareFunction(token.text, parameters), token });
  }

  /** With no instance for its result to be, the name may be that of a macro which gengen cannot see. */
  private makerWithoutTarget(occurrence: Occurrence, template: Template): undefined {
    const { tokens, index, site } = occurrence;
    const token = tokens[index];
    const target = targetOfCall(occurrence, index);
    const isForInstance = variantsOf(target).flatMap(receiversOf).length > 0;
    if (isUsers(token.text, site) || (!isForInstance && site.scope.unit.hasUnseenHeaders && !site.scope.template))
      return;
    const parameters = template.positional.map(({ name }) => name);
    const wanted = target.kind === 'unknown' ? undefined : describeType(target);
    this.findings.doubts.push({ message: noTarget(token.text, template.name, parameters, wanted), token });
  }

  private unresolvedCall(occurrence: Occurrence, args: Token[][]): undefined {
    const { tokens, index, site } = occurrence;
    const token = tokens[index];
    const word = token.text;
    const { scope, conditions } = site;
    const owners = ownersOf(word, site);
    const visible = scope.find(word, conditions);
    if (owners.length === 0 || visible.some(({ kind, scope: home }) => home.kind !== 'file' || kind !== 'function'))
      return undefined;
    const maker = owners.find(({ template, name }) => isMaker(template, name));
    if (maker) return this.makerWithoutTarget(occurrence, maker.template);
    if (this.findings.leaveOpen(token, [], false, visible.length > 0)) return undefined;
    const type = args[0]?.length ? typeOfExpression(args[0], site) : undefined;
    if (type?.kind === 'unknown' && type.refused) return undefined;
    const owner = owners.find(({ template, name }) => template.text.declared.has(name));
    const receiver = type && variantsOf(type).flatMap(receiversOf)[0];
    if (!owner && !receiver) return undefined;
    const isDeclared = visible.length > 0 || isUsers(word, site);
    if (owner?.template.isLate(owner.name)) {
      const mayBeForeign = !isDeclared && !receiver && mayBeUnread(owner.template, scope);
      if (mayBeForeign || isUsersCall(word, owners, site)) return undefined;
    }
    if (owner && type && !receiver && isUnknown(type, site)) {
      this.findings.openCalls.push({
        token,
        conditions,
        template: owner.template,
        members: undefined,
        hasFallback: isDeclared,
      });
    } else if (isDeclared) return undefined;
    else if (receiver && word.startsWith(`${receiver.instance.template.prefix}_`)) memberOf(receiver.instance, word);
    else if (owner && (receiver || scope.template || !scope.unit.hasUnseenHeaders)) {
      const message = messages.wrongReceiver(
        word,
        owner.template.name,
        type && describeType(type),
        owner.template.positional.map(({ name }) => name),
      );
      this.findings.doubts.push({ message, token });
    }
    return undefined;
  }
}
