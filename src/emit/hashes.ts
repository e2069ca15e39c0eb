// The hash in a symbol's name. The linker keeps one of the weak symbols of a name, so two get the same name only where
// they are known to be the same.
import type { Linked, Plan } from '../link/link';
import { closureOf } from '../summary/library';
import { digest } from '../support/digest';

export interface Hashes {
  /** For variables, which must exist once however each file was compiled. */
  state: string;
  code: string;
}

export function hashesOf({ salt }: Plan, { node, linkage }: Linked, preludeDigest: string): Hashes {
  const heads = Array.from(closureOf([node]), ({ head }) => head);
  const state = digest(
    preludeDigest +
      heads
        .map(({ layout }) => layout)
        .sort()
        .join(),
  );
  if (linkage === 'weak')
    return {
      state,
      code: digest(
        state +
          salt +
          heads
            .map(({ environment }) => environment)
            .sort()
            .join(),
      ),
    };
  return { state, code: heads.every(({ isFlagProof }) => isFlagProof) ? state : digest(state + salt) };
}
