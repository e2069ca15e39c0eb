import type { Template } from '../templates/template';
import type { Argument, Instance, Type } from '../units/model';
import type { Site } from '../units/scope';

/** An instance of an internal template that gengen's own code builds on. */
export function internalInstance(name: string, types: readonly Type[], site: Site): Instance {
  const { catalog, generics } = site.scope.unit.session;
  const template = catalog.templates.find((one) => one.name === name && one.origin === 'internal') as Template;
  const bindings = new Map<string, Argument>(
    types.map((type, index) => [template.parameters[index].name, { kind: 'type', type }]),
  );
  return generics.instance(template, bindings, [], site);
}
