// What each name in a function means, for a function whose types have to be moved out of it.
import { addTo } from '../support/collections';
import type { Declaration, TagSpecifier } from '../syntax/declarations';
import { inOtherNamespace, isIdentifier, TAG_WORDS, type Token } from '../syntax/tokens';
import type { Name, Scope, Site } from '../units/scope';
import type { Occurrence } from './occurrence';
import { isMemberName } from './use-visitor';
import type { Visitor } from './walker';

export interface LocalSpecifier {
  specifier: TagSpecifier;
  scope: Scope;
  /** The declaration declares nothing else. */
  standsAlone: boolean;
}

export class LocalNames implements Visitor {
  /** The tokens of each declaration, which the walk may hand over in two parts. */
  readonly statements = new Map<Declaration, (readonly Token[])[]>();
  readonly specifiers: LocalSpecifier[] = [];
  private readonly known = new Map<Token, readonly Name[]>();
  /** A tag may be mentioned before the block defines it. */
  private readonly early = new Map<Token, Site>();

  cares(): boolean {
    return true;
  }

  visit(occurrence: Occurrence): number {
    const { tokens, index, role, site, declaration } = occurrence;
    const token = tokens[index];
    if (!site.scope.body) return index;
    if (declaration && !this.statements.has(declaration)) this.addSpecifiers(declaration, site.scope, true);
    if (declaration && !this.statements.get(declaration)?.includes(tokens)) addTo(this.statements, declaration, tokens);
    const isTag =
      TAG_WORDS.has(tokens[index - 1]?.text) || this.specifiers.some(({ specifier }) => specifier.name === token);
    if (!isIdentifier(token) || (!isTag && (inOtherNamespace(tokens, index) || isMemberName(occurrence)))) return index;
    const names = site.scope.find(token.text, site.conditions, isTag);
    // The parameters of a function's type are declared in no scope.
    if (role !== 'declared' || names.some((name) => name.token === token)) this.known.set(token, names);
    if (isTag && names.length === 0) this.early.set(token, site);
    return index;
  }

  /** Each token that means something which the function declares. */
  mentions(): Map<Token, readonly Name[]> {
    const late = [...this.early].map(
      ([token, { scope, conditions }]) => [token, scope.find(token.text, conditions, true)] as const,
    );
    return new Map([...this.known, ...late].filter(([, [first]]) => first?.scope.kind === 'block'));
  }

  private addSpecifiers({ type, declarators }: Declaration, scope: Scope, isStatement: boolean): void {
    if (type.kind !== 'tag') return;
    this.specifiers.push({ specifier: type, scope, standsAlone: isStatement && declarators.length === 0 });
    for (const member of type.body?.members ?? []) this.addSpecifiers(member, scope, false);
  }
}
