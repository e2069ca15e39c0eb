import { localType, nestedTooDeep, tooManyInstances } from '../diagnostics/messages/uses';
import { getOrAdd } from '../support/collections';
import { digest } from '../support/digest';
import { MOST_INSTANCES, MOST_LEVELS } from '../support/limits';
import { Refusal } from '../syntax/refusal';
import { mayBeAbsent, type Parameter } from '../templates/pragma';
import type { Template } from '../templates/template';
import { lifted, outerNamesIn } from '../types/local';
import { describeType } from '../types/print';
import type { Argument, Instance } from '../units/model';
import type { Site } from '../units/scope';
import { argumentKey } from './argument';
import { TemplateInstance } from './instance';
import { PastedInstance } from './pasted';
import { variantOf } from './variant';

/** With each local type under the name that it gets above its function. Pasted text would not know that name. */
function atFileScope(template: Template, bindings: ReadonlyMap<string, Argument>): ReadonlyMap<string, Argument> {
  let result = bindings;
  for (const [name, argument] of bindings) {
    if (argument.kind !== 'type' || outerNamesIn(argument.type).length === 0) continue;
    if (template.pasting) throw new Refusal(localType(describeType(argument.type)));
    result = new Map(result).set(name, { kind: 'type', type: lifted(argument.type) });
  }
  return result;
}

/** Gives a unit one object for each instance, however it was spelled. The self-contained ones serve all units. */
export class InstanceTable {
  private readonly selfContained = new Map<string, Instance>();
  private readonly portableIds = new Map<string, string>();
  private readonly counted = new Set<string>();

  get(
    template: Template,
    given: ReadonlyMap<string, Argument>,
    overridden: readonly Parameter[],
    { scope }: Site,
  ): Instance {
    const bindings = atFileScope(template, given);
    // So a template can gain an option, and its instances keep their names.
    const present = template.parameters.filter(
      (parameter) => !mayBeAbsent(parameter) || overridden.includes(parameter),
    );
    const keys = present.map((parameter) => {
      const isDefault = parameter.kind === 'name' && parameter.default && !overridden.includes(parameter);
      return isDefault ? '' : argumentKey(bindings.get(parameter.name) as Argument);
    });
    const key = `${template.id}(${keys.join(', ')})`;
    const known = scope.unit.instances.get(key) ?? this.selfContained.get(key);
    if (known) return known;
    const kind = template.pasting ? PastedInstance : TemplateInstance;
    const variant = variantOf(bindings.values(), scope.unit, template.isBuiltIn);
    const id = digest(key + variant, 16);
    const instance = new kind(
      id,
      template,
      bindings,
      overridden,
      scope.unit,
      scope.instance,
      this.portableId(id, key, variant),
    );
    if (instance.depth > MOST_LEVELS || instance.level > MOST_LEVELS)
      throw new Refusal(nestedTooDeep(), undefined, true);
    if (template.origin !== 'internal' && this.counted.add(instance.id).size > MOST_INSTANCES)
      throw new Refusal(tooManyInstances(), undefined, true);
    (instance.isSelfContained ? this.selfContained : scope.unit.instances).set(key, instance);
    return instance;
  }

  /** The id that the instance has in a portable scan, from which the digits in its name come. */
  private portableId(id: string, key: string, variant: string): string {
    const { portableIds } = this;
    const portable =
      portableIds.size > 0 ? key.replace(/\b[\da-f]{16}\b/g, (inner) => portableIds.get(inner) ?? inner) : key;
    return portable === key && !variant ? id : getOrAdd(portableIds, id, () => digest(portable, 16));
  }
}
