import { GengenError, type Message } from '../../diagnostics/diagnostic';
import {
  badForwarding,
  dependencyCycle,
  missingForwarding,
  unknownDependency,
} from '../../diagnostics/messages/manifests';
import { placeOf } from '../../sources/file-system';
import type { LookUp, Manifest, ManifestDependency } from './manifest';

export function errorIn(manifest: Manifest, message: Message): GengenError {
  return new GengenError(message, manifest.file === undefined ? undefined : placeOf(manifest.file));
}

/** The required arguments that `given` has no entry for. */
export function missingArguments(manifest: Manifest, given: object): string[] {
  return manifest.args.filter((arg) => arg.default === undefined && !Object.hasOwn(given, arg.name)).map(nameOf);
}

export function nameOf({ name }: { name: string }): string {
  return name;
}

export function resolveDependency(manifest: Manifest, dependency: ManifestDependency, lookUp: LookUp): Manifest {
  const target = dependency.manifest ?? lookUp(dependency.name);
  if (!target) throw errorIn(manifest, unknownDependency(manifest.name, dependency.name));
  const mustHave = (owner: Manifest, names: string[]): void => {
    const known = owner.args.map(nameOf);
    const stranger = names.find((name) => !known.includes(name));
    if (stranger !== undefined) throw errorIn(manifest, badForwarding(target.name, owner.name, stranger, known));
  };
  mustHave(target, Object.keys(dependency.forward));
  mustHave(manifest, Object.values(dependency.forward));
  const missing = missingArguments(target, dependency.forward);
  if (missing.length > 0) throw errorIn(manifest, missingForwarding(manifest.name, target.name, missing));
  return target;
}

/** Throws for an unknown dependency, wrong forwarding or a cycle, at any depth. */
export function checkDependencies(start: Manifest, lookUp: LookUp): void {
  const identity = (manifest: Manifest): string | Manifest => manifest.file ?? manifest;
  const finished = new Set<string | Manifest>();
  const visit = (manifest: Manifest, path: Manifest[]): void => {
    if (finished.has(identity(manifest))) return;
    const first = path.findIndex((earlier) => identity(earlier) === identity(manifest));
    if (first >= 0) throw errorIn(manifest, dependencyCycle([...path.slice(first), manifest].map(nameOf)));
    for (const dependency of manifest.deps) visit(resolveDependency(manifest, dependency, lookUp), [...path, manifest]);
    finished.add(identity(manifest));
  };
  visit(start, []);
}
