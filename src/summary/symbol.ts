import type { Name } from '../units/scope';
import type { Unit } from '../units/unit';

function isForLinker({ kind, declaration, origin, conditions }: Name): boolean {
  const isDefinition = kind === 'function' ? origin?.definition.body !== undefined : kind === 'object';
  const isOwn =
    declaration?.storage.some((word) => word === 'static' || word === 'inline' || word === 'extern') ?? true;
  return isDefinition && !isOwn && conditions.length === 0;
}

/** See `Summary.symbol`. */
export function symbolOf({ ownNames, scope }: Unit): string | undefined {
  return (scope.names.get('main')?.find(isForLinker) ?? ownNames.find(isForLinker))?.token.text;
}
