// Walks a definition with C's scopes, and hands each name to a visitor. The same walk serves the user's code and
// the templates.
import { ALREADY_REPORTED } from '../diagnostics/messages/uses';
import type { Conditions } from '../syntax/conditions';
import { type Declaration, parseDeclaration, type Role } from '../syntax/declarations';
import { declaredBy } from '../syntax/declared';
import type { Definition } from '../syntax/definitions';
import { Refusal } from '../syntax/refusal';
import { rolesIn } from '../syntax/roles';
import { parseStatements, type SimpleStatement, type Statement } from '../syntax/statements';
import {
  ATTRIBUTE_WORDS,
  closing,
  findOutside,
  inOtherNamespace,
  KEYWORDS,
  STORAGE_WORDS,
  skip,
  TAG_WORDS,
  type Token,
} from '../syntax/tokens';
import { isTypeName, unlessRefused } from '../types/resolve';
import { REFUSED } from '../types/type';
import type { Entry } from '../units/inclusion';
import type { Type } from '../units/model';
import { nameIn, type Scope } from '../units/scope';
import { checkBraces } from './braces';
import type { Findings } from './findings';
import { readHead, rewriteForeach } from './foreach';
import type { Occurrence } from './occurrence';
import { bracesTarget } from './target';

export interface Visitor {
  /** A cheap test that spares most names the rest. */
  cares(word: string): boolean;
  /** Gives the index of the last token that it dealt with. */
  visit(occurrence: Occurrence): number;
}

const NO_ROLES: ReadonlyMap<Token, Role> = new Map();

export class Walker {
  /** The name of the function that is being walked. */
  private within: Token | undefined;

  constructor(
    private readonly findings: Findings,
    private readonly visitor: Visitor,
    private readonly conditionsOf: (token: Token) => Conditions,
  ) {}

  /** `entry` is the item of the user's code that it stands in. */
  definition(definition: Definition, scope: Scope, entry?: Entry): void {
    const { head, declaration, body, oldStyleParameters } = definition;
    this.within = body && declaration.declarators[0]?.name;
    this.scan(head, declaration, scope);
    if (!body) return;
    let inner = scope.block();
    const step = declaration.declarators[0]?.steps?.at(-1);
    for (const parameter of step?.kind === 'function' ? step.parameters : [])
      this.declare(parameter, scope, inner, true);
    for (const tokens of oldStyleParameters) inner = this.declaration(tokens, this.parse(tokens, scope), inner, true);
    const block = inner.block();
    // A header without a guard gives another function each time, where a macro makes the name.
    const name = this.within?.hidden ? this.within.text : '';
    block.body = entry && { entry, key: `${entry.inclusion.file.path} ${name}` };
    this.statements(definition.bodyStatements(), block);
  }

  private parse(tokens: readonly Token[], scope: Scope): Declaration {
    return parseDeclaration(tokens, scope.unit.session.catalog.isTemplateType);
  }

  private statements(statements: readonly Statement[], outer: Scope): void {
    let scope = outer;
    for (const statement of statements) {
      if (statement.kind === 'block') this.statements(statement.statements, scope.block());
      else if (statement.kind === 'foreach') this.foreach(statement.header, statement.body, scope);
      else if (!this.isDeclaration(statement, scope)) this.scan(statement.tokens, undefined, scope);
      else {
        statement.declaration ??= this.parse(statement.tokens, scope);
        scope = this.declaration(statement.tokens, statement.declaration, scope, false);
      }
    }
  }

  private isDeclaration({ tokens }: SimpleStatement, scope: Scope): boolean {
    const [first, second] = tokens;
    if (first?.text === '[' && second?.text === '[')
      return this.isDeclaration({ kind: 'simple', tokens: tokens.slice(skip(tokens, 0)) }, scope);
    if (first?.kind !== 'name' || !second) return false;
    if (first.text === '__extension__') return this.isDeclaration({ kind: 'simple', tokens: tokens.slice(1) }, scope);
    if (STORAGE_WORDS.has(first.text)) return true;
    if (TAG_WORDS.has(first.text)) return true;
    if (first.text === '__auto_type' || (ATTRIBUTE_WORDS.has(first.text) && !first.text.includes('asm'))) return true;
    if (second.kind === 'punct' && second.text !== '*' && second.text !== '(') return false;
    const known = this.attempt(
      first,
      () => isTypeName(tokens, 0, { scope, conditions: this.conditionsOf(first) }),
      false,
    );
    if (known !== undefined || KEYWORDS.has(first.text)) return known === true;
    // A word that no scanned file declares is a type or a macro if a name follows it.
    let next = second.text === '(' ? skip(tokens, 1) : 1;
    while (tokens[next]?.text === '*') next++;
    return tokens[next]?.kind === 'name' && (second.text !== '(' || tokens[next - 1].text !== '*');
  }

  /** The names' types are read in `typeScope`, where the names themselves hide nothing yet. */
  private declare(
    declaration: Declaration,
    typeScope: Scope,
    into: Scope,
    isParameter: boolean,
    keyword?: Token,
  ): void {
    for (const declared of declaredBy(declaration)) {
      const isInner = declared.kind === 'tag' || declared.kind === 'enumerator';
      const home = isInner && typeScope.kind === 'block' ? typeScope : into;
      const scope = typeScope.kind === 'block' ? typeScope : typeScope.block();
      const name = nameIn(scope, this.conditionsOf(declared.token), declared);
      name.isParameter = isParameter;
      if (name.kind === 'typedef') name.keyword = keyword;
      home.add(name);
      // A struct without a tag is known by its typedef, also one that hides another name.
      if (name.kind === 'typedef' && home !== scope) scope.typedefs.push(name);
      this.findings.innerNames.add(declared.token.text);
    }
  }

  /** Gives the scope for what follows: a new one if the declaration hides a name, as in `node *node`. */
  private declaration(tokens: readonly Token[], declaration: Declaration, scope: Scope, isParameter: boolean): Scope {
    const names = declaration.declarators.flatMap(({ name }) => name ?? []);
    const hides = names.some(
      (name) =>
        scope.find(name.text, []).length > 0 ||
        tokens.find(({ text }, i) => text === name.text && !inOtherNamespace(tokens, i)) !== name,
    );
    const inner = hides ? scope.block() : scope;
    this.declare(
      declaration,
      scope,
      inner,
      isParameter,
      tokens.find(({ text }) => text === 'typedef'),
    );
    const split = hides ? tokens.indexOf(names[0]) : 0;
    if (split > 0) this.scan(tokens.slice(0, split), declaration, scope);
    this.scan(split > 0 ? tokens.slice(split) : tokens, declaration, inner);
    return inner;
  }

  private foreach(header: Token[], body: readonly Statement[], scope: Scope): void {
    const head = readHead(header);
    const { keyword, variables } = head;
    const { conditions } = Object.assign(this.findings, { token: keyword, conditions: this.conditionsOf(keyword) });
    const rewrite = (): Type[] | undefined =>
      rewriteForeach(head, body.length > 0, { scope, conditions }, this.findings);
    const types = this.attempt(
      keyword,
      rewrite,
      variables.map(() => REFUSED),
    );
    this.scan(types ? head.container : header.slice(1, -1), undefined, scope);
    const inner = scope.block();
    for (const [index, type] of types?.entries() ?? []) {
      const token = variables[index];
      inner.add({ kind: 'object', token, scope: inner, conditions, type });
      this.findings.innerNames.add(token.text);
      if (this.visitor.cares(token.text)) this.visit([token], 0, 'declared', undefined, inner);
    }
    this.statements(body, inner);
  }

  private scan(tokens: readonly Token[], declaration: Declaration | undefined, scope: Scope): void {
    const roles = declaration ? rolesIn(declaration) : NO_ROLES;
    let checked = -1;
    for (let i = 0; i < tokens.length; i++) {
      const token = tokens[i];
      if (token.text === '{' && holdsStatements(tokens, i)) {
        const close = closing(tokens, i);
        this.embedded(tokens.slice(i + 1, close), scope);
        i = close;
      } else if (token.text === '{' && (i > checked || tokens[i - 1].text === ')') && !scope.template?.isBuiltIn)
        checked = Math.max(checked, this.braces(tokens, i, declaration, scope));
      else if (token.kind !== 'name') continue;
      else if (
        token.text === 'foreach' &&
        i > 0 &&
        tokens[i + 1]?.text === '(' &&
        !roles.has(token) &&
        /^[(,)]$/.test(tokens[i - 1].text)
      ) {
        // In an argument of a macro that gengen cannot see.
        this.embedded(tokens.slice(i), scope);
        return;
      } else if (this.visitor.cares(token.text) && !this.findings.settled.has(token))
        i = this.visit(tokens, i, roles.get(token), declaration, scope);
    }
  }

  /** Gives the index up to which all braces are checked, since those inside an initializer are checked with it. */
  private braces(tokens: readonly Token[], open: number, declaration: Declaration | undefined, scope: Scope): number {
    const { within, conditionsOf } = this;
    const close = closing(tokens, open);
    if (close <= open + 2 && /^[0}]$/.test(tokens[open + 1]?.text ?? '')) return close;
    if (close < 0 || !/^[=),(]$/.test(tokens[open - 1]?.text ?? '')) return open;
    const site = { scope, conditions: conditionsOf(tokens[open]) };
    const type = unlessRefused(() => bracesTarget({ tokens, site, declaration, within, conditionsOf }, open));
    this.attempt(tokens[open], () => checkBraces(tokens.slice(open, close + 1), type, site), undefined);
    return close;
  }

  private embedded(tokens: Token[], scope: Scope): void {
    this.statements(parseStatements(tokens, scope.unit.session.catalog.isTemplateType), scope.block());
  }

  private visit(
    tokens: readonly Token[],
    index: number,
    role: Role | undefined,
    declaration: Declaration | undefined,
    scope: Scope,
  ): number {
    const { within, conditionsOf } = this;
    const token = tokens[index];
    const site = { scope, conditions: this.conditionsOf(token) };
    this.findings.token = token;
    this.findings.conditions = site.conditions;
    const last = this.attempt(
      token,
      () => this.visitor.visit({ tokens, index, role, site, declaration, within, conditionsOf }),
      -1,
    );
    if (last >= 0) return last;
    const hasList = tokens[index + 1]?.text === '(' && scope.unit.session.catalog.isTemplateType(token.text);
    return hasList ? skip(tokens, index + 1) - 1 : index;
  }

  /** Notes a refusal and goes on, unless it is fatal. */
  private attempt<Result>(token: Token, action: () => Result, afterFailure: Result): Result {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (error.fatal) throw new Refusal(error.reason, token, true);
      if (error.reason !== ALREADY_REPORTED) this.findings.refuse(error.reason, error.token ?? token);
      return afterFailure;
    }
  }
}

/** For `({ ... })`, and for a block that is passed to a macro. */
function holdsStatements(tokens: readonly Token[], open: number): boolean {
  const before = tokens[open - 1]?.text;
  const close = before === '(' || before === ',' ? closing(tokens, open) : -1;
  if (close < 0) return false;
  const inside = tokens.slice(open + 1, close);
  return findOutside(inside, ';') < inside.length || inside[0]?.text === 'foreach';
}
