import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { outputIsTemplate, outputNameClash, outputNameEscapes } from '../../diagnostics/messages/manifests';
import { lstatIfPresent, writeIfChanged, writingTo } from '../../sources/file-system';
import { errorIn } from './dependencies';
import type { LookUp, Manifest, Values } from './manifest';
import { renderManifest } from './render';

export interface GenerateResult {
  /** The path of every file of the instance and of its dependencies. */
  files: string[];
  /** Those that were new or different, and so were written. */
  written: string[];
}

interface Pending {
  text: string;
  from: string;
  manifest: Manifest;
}

function renderWithDependencies(start: Manifest, startValues: Values, lookUp: LookUp): Map<string, Pending> {
  const files = new Map<string, Pending>();
  const seen = new Map<Manifest, Set<string>>();
  const visit = (manifest: Manifest, values: Values): void => {
    const key = JSON.stringify(values);
    const keys = seen.get(manifest) ?? new Set();
    if (keys.has(key)) return;
    seen.set(manifest, keys.add(key));
    const rendered = renderManifest(manifest, values, lookUp);
    for (const dependency of rendered.dependencies) visit(dependency.manifest, dependency.values);
    for (const { name, text, from } of rendered.files) {
      if ((files.get(name)?.text ?? text) !== text) throw errorIn(manifest, outputNameClash(name));
      files.set(name, { text, from, manifest });
    }
  };
  visit(start, startValues);
  return files;
}

function passesThroughLink(folder: string, name: string): boolean {
  const parts = name.split('/');
  return parts.some((_, index) => lstatIfPresent(join(folder, ...parts.slice(0, index + 1)))?.isSymbolicLink());
}

/** Writes an instance and all that it depends on. After an error in any template, nothing is written. */
export function writeInstance(manifest: Manifest, values: Values, lookUp: LookUp, folder: string): GenerateResult {
  const pending = renderWithDependencies(manifest, values, lookUp);
  const sources = [...pending.values()].flatMap((file) => [file.from, file.manifest.file ?? file.from]);
  const realSources = new Set(sources.map((path) => realpathSync(path)));
  writingTo(folder, () => {
    for (const [name, { manifest: owner }] of pending) {
      const path = join(folder, name);
      if (passesThroughLink(folder, name)) throw errorIn(owner, outputNameEscapes(owner.name, name));
      if (lstatIfPresent(path) && realSources.has(realpathSync(path))) throw errorIn(owner, outputIsTemplate(name));
    }
  });
  const result: GenerateResult = { files: [], written: [] };
  for (const [name, { text }] of pending) {
    const path = join(folder, name);
    result.files.push(path);
    if (writeIfChanged(path, Buffer.from(text, 'latin1'))) result.written.push(path);
  }
  return result;
}
