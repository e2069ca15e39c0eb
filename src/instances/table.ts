import { nestedTooDeep, tooManyInstances } from '../diagnostics/messages/uses';
import { Refusal } from '../diagnostics/refusal';
import { digest } from '../digest';
import { MOST_INSTANCES, MOST_LEVELS } from '../limits';
import type { Parameter } from '../templates/pragma';
import type { Template } from '../templates/template';
import type { Site } from '../units/scope';
import { type Argument, argumentKey } from './argument';
import { Instance } from './instance';

/** Gives one object for each instance, however it was spelled. */
export class InstanceTable {
  /** How many uses are being resolved inside one another right now. */
  nesting = 0;
  private readonly byKey = new Map<string, Instance>();
  private counted = 0;

  get(
    template: Template,
    bindings: ReadonlyMap<string, Argument>,
    overridden: readonly Parameter[],
    { scope }: Site,
  ): Instance {
    const keys = template.parameters.map((parameter) => {
      const isDefault = parameter.kind === 'name' && parameter.default && !overridden.includes(parameter);
      return isDefault ? '' : argumentKey(bindings.get(parameter.name) as Argument);
    });
    const key = `${template.id}(${keys.join(', ')})`;
    const known = this.byKey.get(key);
    if (known) return known;
    const instance = new Instance(digest(key, 16), template, bindings, overridden, scope.unit, scope.instance);
    if (instance.depth > MOST_LEVELS || instance.level > MOST_LEVELS)
      throw new Refusal(nestedTooDeep(), undefined, true);
    if (template.origin !== 'internal' && ++this.counted > MOST_INSTANCES)
      throw new Refusal(tooManyInstances(), undefined, true);
    this.byKey.set(key, instance);
    return instance;
  }
}
