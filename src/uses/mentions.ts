import type { Token } from '../syntax/tokens';
import type { Unit } from '../units/unit';

/** Whether some `.name` or `->name` in the unit's code passes a test, which gets its item's tokens and its index. */
export function mentionsMember(unit: Unit, name: string, passes: (tokens: Token[], index: number) => boolean): boolean {
  return unit.entries.some(({ item }) => {
    const tokens = item.hasBlocks && item.names().includes(name) ? item.tokens() : [];
    return tokens.some(({ text }, i) => text === name && /^(?:\.|->)$/.test(tokens[i - 1]?.text) && passes(tokens, i));
  });
}
