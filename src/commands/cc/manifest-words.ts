// Apart from the other words, since reading a manifest takes a parser that most commands have no need to load.
import { GengenError } from '../../diagnostics/diagnostic';
import { findManifests } from '../../templates/manifests/find';
import { manifestLookUp } from '../../templates/manifests/load';
import { ManifestPasting, pascalCase } from '../../templates/manifests/template';

export function wordsOfManifests(folders: readonly string[]): string[] {
  const paths = findManifests(folders);
  const lookUp = manifestLookUp(paths);
  return [...paths.keys()].map((name) => {
    const type = `${pascalCase(name).replace(/\W/g, '\\$&')}(?![a-z\\d])`;
    try {
      const manifest = lookUp(name);
      const shape = manifest && new ManifestPasting(manifest, lookUp).shape;
      return shape ? `${type}|${shape.mark ? `\\w+?${shape.mark}` : shape.stem}` : type;
    } catch (error) {
      // A use of a broken manifest gets its error from the translation.
      if (error instanceof GengenError) return type;
      throw error;
    }
  });
}
