import type { Conditions } from '../syntax/conditions';
import type { Declaration, Role } from '../syntax/declarations';
import type { Token } from '../syntax/tokens';
import type { Site } from '../units/scope';

/** A statement or a declaration, with what lies around it. */
export interface Passage {
  tokens: readonly Token[];
  site: Site;
  /** The declaration that the tokens are, or are a part of. */
  declaration: Declaration | undefined;
  /** The name of the function that they stand in. */
  within: Token | undefined;
  conditionsOf(token: Token): Conditions;
}

/** One name in its place. */
export interface Occurrence extends Passage {
  index: number;
  role: Role | undefined;
}
