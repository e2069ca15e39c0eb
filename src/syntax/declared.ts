import type { Declaration, Declarator, TagSpecifier, TypeSpecifier } from './declarations';
import type { Token } from './tokens';
/** A name that a declaration brings into its scope. */
export interface Declared {
  kind: 'typedef' | 'object' | 'function' | 'enumerator' | 'tag';
  token: Token;
  declaration?: Declaration;
  declarator?: Declarator;
  /** For a tag or an enumerator. */
  specifier?: TagSpecifier;
}

function declaredByType(type: TypeSpecifier, standsAlone: boolean): Declared[] {
  if (type.kind !== 'tag') return [];
  const declared: Declared[] =
    type.name && (type.body || standsAlone) ? [{ kind: 'tag', token: type.name, specifier: type }] : [];
  for (const { name } of type.body?.enumerators ?? [])
    declared.push({ kind: 'enumerator', token: name, specifier: type });
  for (const member of type.body?.members ?? []) declared.push(...declaredByType(member.type, false));
  return declared;
}

/** The tags, enumerators and ordinary names that a declaration brings into its scope. */
export function declaredBy(declaration: Declaration): Declared[] {
  const declared = declaredByType(declaration.type, declaration.declarators.length === 0);
  for (const declarator of declaration.declarators) {
    if (!declarator.name) continue;
    const isFunction = declarator.steps?.at(-1)?.kind === 'function';
    const kind = declaration.storage.includes('typedef') ? 'typedef' : isFunction ? 'function' : 'object';
    declared.push({ kind, token: declarator.name, declaration, declarator });
  }
  return declared;
}
