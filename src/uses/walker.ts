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
  isIdentifier,
  KEYWORDS,
  STORAGE_WORDS,
  skip,
  TAG_WORDS,
  type Token,
} from '../syntax/tokens';
import { isTypeName } from '../types/resolve';
import { REFUSED } from '../types/type';
import type { Type } from '../units/model';
import { nameIn, type Scope, type Site } from '../units/scope';
import type { Findings } from './findings';
import { rewriteForeach } from './foreach';

/** One name in its place. */
export interface Occurrence {
  tokens: readonly Token[];
  index: number;
  role: Role | undefined;
  site: Site;
}

export interface Visitor {
  /** A cheap test that spares most names the rest. */
  cares(word: string): boolean;
  /** Gives the index of the last token that it dealt with. */
  visit(occurrence: Occurrence): number;
}

const NO_ROLES: ReadonlyMap<Token, Role> = new Map();

export class Walker {
  constructor(
    private readonly findings: Findings,
    private readonly visitor: Visitor,
    private readonly conditionsOf: (token: Token) => Conditions,
  ) {}

  definition(definition: Definition, scope: Scope): void {
    const { head, declaration, body, oldStyleParameters } = definition;
    this.scan(head, rolesIn(declaration), scope);
    if (!body) return;
    let inner = scope.block();
    const step = declaration.declarators[0]?.steps?.at(-1);
    for (const parameter of step?.kind === 'function' ? step.parameters : [])
      this.declare(parameter, scope, inner, true);
    for (const tokens of oldStyleParameters) inner = this.declaration(tokens, this.parse(tokens, scope), inner, true);
    this.statements(definition.bodyStatements(), inner.block());
  }

  private parse(tokens: readonly Token[], scope: Scope): Declaration {
    return parseDeclaration(tokens, scope.unit.session.catalog.isTemplateType);
  }

  private statements(statements: readonly Statement[], outer: Scope): void {
    let scope = outer;
    for (const statement of statements) {
      if (statement.kind === 'block') this.statements(statement.statements, scope.block());
      else if (statement.kind === 'foreach') this.foreach(statement.header, statement.body, scope);
      else if (!this.isDeclaration(statement, scope)) this.scan(statement.tokens, NO_ROLES, scope);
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
    if (STORAGE_WORDS.has(first.text)) return first.text !== '__extension__' || second.text !== '(';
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
  private declare(declaration: Declaration, typeScope: Scope, into: Scope, isParameter: boolean): void {
    for (const declared of declaredBy(declaration)) {
      const isInner = declared.kind === 'tag' || declared.kind === 'enumerator';
      const home = isInner && typeScope.kind === 'block' ? typeScope : into;
      const scope = typeScope.kind === 'block' ? typeScope : typeScope.block();
      const name = nameIn(scope, this.conditionsOf(declared.token), declared);
      name.isParameter = isParameter;
      home.add(name);
      this.findings.innerNames.add(declared.token.text);
    }
  }

  /** Gives the scope for what follows: a new one if the declaration hides a name, as in `node *node`. */
  private declaration(tokens: readonly Token[], declaration: Declaration, scope: Scope, isParameter: boolean): Scope {
    const names = declaration.declarators.flatMap(({ name }) => name ?? []);
    const hides = names.some(
      (name) => scope.find(name.text, []).length > 0 || tokens.find(({ text }) => text === name.text) !== name,
    );
    const inner = hides ? scope.block() : scope;
    this.declare(declaration, scope, inner, isParameter);
    const roles = rolesIn(declaration);
    const split = hides ? tokens.indexOf(names[0]) : 0;
    if (split > 0) this.scan(tokens.slice(0, split), roles, scope);
    this.scan(split > 0 ? tokens.slice(split) : tokens, roles, inner);
    return inner;
  }

  private foreach(header: Token[], body: readonly Statement[], scope: Scope): void {
    const [keyword, , variable] = header;
    const site = { scope, conditions: this.conditionsOf(keyword) };
    const inner = scope.block();
    Object.assign(this.findings, { token: keyword, conditions: site.conditions });
    const type = this.attempt<Type | undefined>(keyword, () => rewriteForeach(header, site, this.findings), REFUSED);
    this.scan(header.slice(type ? 4 : 1, -1), NO_ROLES, scope);
    if (type && isIdentifier(variable)) {
      inner.add({ kind: 'object', token: variable, scope: inner, conditions: site.conditions, type });
      this.findings.innerNames.add(variable.text);
    }
    this.statements(body, inner);
  }

  private scan(tokens: readonly Token[], roles: ReadonlyMap<Token, Role>, scope: Scope): void {
    for (let i = 0; i < tokens.length; i++) {
      const token = tokens[i];
      if (token.text === '{' && holdsStatements(tokens, i)) {
        const close = closing(tokens, i);
        this.embedded(tokens.slice(i + 1, close), scope);
        i = close;
      } else if (token.kind !== 'name') continue;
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
      } else if (this.visitor.cares(token.text)) i = this.visit(tokens, i, roles.get(token), scope);
    }
  }

  private embedded(tokens: Token[], scope: Scope): void {
    this.statements(parseStatements(tokens, scope.unit.session.catalog.isTemplateType), scope.block());
  }

  private visit(tokens: readonly Token[], index: number, role: Role | undefined, scope: Scope): number {
    const token = tokens[index];
    const site = { scope, conditions: this.conditionsOf(token) };
    this.findings.token = token;
    this.findings.conditions = site.conditions;
    const last = this.attempt(token, () => this.visitor.visit({ tokens, index, role, site }), -1);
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
