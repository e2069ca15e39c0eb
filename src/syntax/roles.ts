// What each name in a declaration stands for, so that a search of its tokens need not guess.
import type { Declaration, Declarator, Role } from './declarations';
import type { Token } from './tokens';

function needsSize({ steps }: Declarator, onlyNames: boolean, hasBody: boolean): boolean {
  return steps?.length ? steps[0].kind === 'array' || (hasBody && steps[0].kind === 'function') : !onlyNames;
}

function collect(declaration: Declaration, place: 'outer' | 'member' | 'parameter', roles: Map<Token, Role>): void {
  const { type, declarators, storage, hasBody } = declaration;
  const onlyNames = place === 'parameter' || storage.includes('typedef') || storage.includes('extern');
  const complete = declarators.some((declarator) => needsSize(declarator, onlyNames, hasBody));
  if (type.kind === 'name') roles.set(type.name, complete ? 'complete' : 'incomplete');
  if (type.kind === 'tag') {
    if (type.name)
      roles.set(type.name, type.body || declarators.length === 0 ? 'declared' : complete ? 'complete' : 'incomplete');
    for (const member of type.body?.members ?? []) collect(member, 'member', roles);
    for (const { name } of type.body?.enumerators ?? []) roles.set(name, 'declared');
  }
  // `DECLARE(name, 8);` reads as a function without a return type, whose parameter has the type `name`.
  const isMacroCall = type.kind === 'basic' && type.words.length === 0;
  for (const { name, steps } of declarators) {
    if (name) roles.set(name, place === 'member' ? 'member' : 'declared');
    for (const step of steps ?? []) {
      // The parameters of a definition are variables like any other.
      const inner = hasBody && step === steps?.at(-1) ? 'outer' : 'parameter';
      for (const parameter of step.kind === 'function' ? step.parameters : [])
        if (!isMacroCall || parameter.declarators[0]?.name) collect(parameter, inner, roles);
    }
  }
}

/** A name that is not in the map stands in an expression. */
export function rolesIn(declaration: Declaration): ReadonlyMap<Token, Role> {
  if (!declaration.roles) {
    declaration.roles = new Map();
    collect(declaration, 'outer', declaration.roles);
  }
  return declaration.roles;
}
