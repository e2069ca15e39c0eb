// A file that is included in the middle of a declaration is part of it.
import { both, type Conditions } from '../syntax/conditions';
import { isInclude } from '../syntax/directives';
import type { Token } from '../syntax/tokens';
import type { Entry, Inclusion } from './inclusion';

/** Adds the tokens of the files that are included inside the item. */
export function withSplices(entry: Entry, tokens: Token[], inBlocks: boolean): Token[] {
  const { item, inclusion } = entry;
  if (!item.inner.some(isInclude)) return tokens;
  const isWanted = (offset: number): boolean =>
    offset > item.start && offset < item.end && (inBlocks || !item.isInBlock(offset));
  const spliced = (target: Inclusion, outer: Conditions): Token[] => {
    const { splice, file, edges, id } = target;
    if (!splice) return [];
    const at = (offset: number): Conditions => both(outer, file.outline.conditionsAt(offset));
    const own = target.outline.liveTokens().map(
      (token): Token => ({
        ...token,
        at: splice(token.start),
        spliced: { inclusion: id, conditions: at(token.start) },
      }),
    );
    return own.concat(
      edges.flatMap((edge) => (edge.target.parent === target ? spliced(edge.target, at(edge.offset)) : [])),
    );
  };
  const added = inclusion.edges.flatMap(({ offset, target }) => (isWanted(offset) ? spliced(target, []) : []));
  return tokens.concat(added).sort((a, b) => a.at - b.at);
}
