// A helper that is folded into an instance goes by that instance's name, as `hash_map_int_int_table_search`.
import type { Linked, Plan } from '../link/link';
import { renameMarked } from '../link/names';
import type { Node } from '../summary/library';
import { mark } from '../support/marks';
import type { Selection } from './selection';

const ALIAS = /^typedef (\u0100\w+\u0101\w*) \u0100\w+\u0101(\w+);$/;

/** Gives a function that puts the helpers' names into a text. */
export function helperNames(
  { names }: Plan,
  { node, helpers }: Linked,
  { header, source }: Selection,
): (text: string) => string {
  const taken = new Set(node.body.claims.map(([suffix]) => suffix));
  // The instance's own name for a helper's type may be the helper's too. The typedef is then left out.
  const aliases = new Map(
    node.pieces.flatMap(({ text }) => {
      const [, meaning, suffix] = ALIAS.exec(text) ?? [];
      return meaning ? [[suffix, meaning]] : [];
    }),
  );
  const stems = new Map<string, string>();
  const outside = names.takenSuffixes(node);
  const isFree = (stem: string, { id, body }: Node): boolean =>
    ![...stems.values()].includes(stem) &&
    !outside.some((suffix) => `${suffix}_`.startsWith(`${stem}_`)) &&
    body.claims.every(([suffix]) => !taken.has(stem + suffix) || aliases.get(stem + suffix) === mark(id) + suffix);
  // Those of the header come first, so that their names do not depend on the calls.
  const shown = [header, source].flatMap(({ members }) => helpers.filter((helper) => members.has(helper)));
  for (const helper of new Set(shown)) {
    const word = helper.head.prefix.replace(/^gengen/, '');
    let stem = word;
    for (let number = 2; !isFree(stem, helper); number++) stem = word + number;
    for (const [suffix] of helper.body.claims) {
      taken.add(stem + suffix);
      aliases.delete(stem + suffix);
    }
    stems.set(helper.id, stem);
  }
  return (text) =>
    renameMarked(text, (id, suffix) => (stems.has(id) ? names.of(node) + stems.get(id) + suffix : undefined));
}
