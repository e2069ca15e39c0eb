import type { Directive } from '../syntax/directives';
import { spell } from '../syntax/tokens';
import type { Unit } from './unit';

function isPush({ include, tokens }: Directive): boolean {
  return include !== undefined || spell(tokens).includes('push');
}

/** The `#pragma pack` lines that may still be in force at a position. */
export function packLinesAt(unit: Unit, position: number): Directive[] {
  let open: Directive[] = [];
  for (const { directive } of unit.packings.filter((packing) => packing.position < position)) {
    const text = directive.include?.path ?? spell(directive.tokens);
    if (text.includes('pop')) open = open.slice(0, Math.max(0, open.findLastIndex(isPush)));
    else open = text === 'pack()' ? open.filter(isPush).map(() => directive) : [...open, directive];
  }
  return open.filter(({ tokens }) => spell(tokens) !== 'pack()');
}
