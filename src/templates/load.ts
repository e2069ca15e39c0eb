// Finds the templates: in scanned files, in template folders, and those that come with gengen.
import { statSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { type Diagnostic, GengenError } from '../diagnostics/diagnostic';
import { deriveInTemplate, malformedDerive } from '../diagnostics/messages/derive';
import { noSuchPath } from '../diagnostics/messages/files';
import { noTemplateToUse, strayPragma } from '../diagnostics/messages/templates';
import { diagnose } from '../sources/diagnose';
import { type Disk, Interest } from '../sources/disk';
import type { Project } from '../sources/project';
import { SourceFile } from '../sources/source-file';
import { sortedBy } from '../support/collections';
import { packageRoot } from '../support/package-root';
import { isGengenPragma, readDirective } from '../syntax/directives';
import { Refusal } from '../syntax/refusal';
import { Catalog } from './catalog';
import { derivedNames, isDerivePragma } from './derive-pragma';
import { namesToUse } from './late-names';
import { findManifests } from './manifests/find';
import { manifestLookUp } from './manifests/load';
import type { LookUp } from './manifests/manifest';
import { ManifestPasting, manifestParameters, pascalCase } from './manifests/template';
import { readPragma } from './pragma';
import { type Origin, Template } from './template';

/** The folders of `--templates` and `GEN_TEMPLATE_PATH`, in order. */
export function templateFolders(cwd: string, given: readonly string[]): string[] {
  for (const folder of given) {
    if (!statSync(resolve(cwd, folder), { throwIfNoEntry: false })?.isDirectory())
      throw new GengenError(noSuchPath(folder), undefined, 2);
  }
  const fromEnvironment = process.env.GEN_TEMPLATE_PATH?.split(delimiter).filter(Boolean) ?? [];
  return [...given, ...fromEnvironment].map((folder) => resolve(cwd, folder));
}

/** A file that comes with gengen, known by a path that does not tell where that is installed. */
export function builtInFile(disk: Disk, name: string): SourceFile {
  const realPath = join(packageRoot(), 'templates', name);
  return new SourceFile(`gengen/templates/${name}`, realPath, () => disk.read(realPath));
}

function namesIn(disk: Disk, folder: string, interest: number = Interest.files): string[] {
  try {
    return sortedBy(
      disk.list(folder, interest).map(({ name }) => name),
      String,
    );
  } catch {
    // As in any search path, a folder may be absent. The probe notices when it appears.
    disk.findFolder(folder);
    return [];
  }
}

export function addTemplatesOf(file: SourceFile, origin: Origin, catalog: Catalog, diagnostics: Diagnostic[]): void {
  const { outline } = file;
  for (const { pragma, start, bodyEnd } of outline.branches.templates) {
    try {
      const { name, parameters } = readPragma(pragma);
      const source = { file, start, from: pragma.end, to: bodyEnd, conditions: outline.conditionsAt(start) };
      const template = new Template(name, parameters, origin, source, catalog.isTemplateType);
      catalog.add(template);
      const derive = file.text.includes('derive') ? template.text.directives.find(isDerivePragma) : undefined;
      if (derive) throw new Refusal(deriveInTemplate(), derive.tokens[1]);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      diagnostics.push(diagnose(error.reason, { file, offset: error.token?.start ?? start }));
    }
  }
  for (const directive of outline.branches.directives.filter(isGengenPragma)) {
    const derived = derivedNames(directive);
    for (const { text } of derived) catalog.addDerived(text);
    const toUse = namesToUse(directive);
    const builtIns = catalog.templates.filter((template) => template.origin === 'built-in').map(({ name }) => name);
    const unknown = origin === 'scanned' ? toUse?.find(({ text }) => !builtIns.includes(text)) : undefined;
    if (unknown || toUse?.length === 0)
      diagnostics.push(
        diagnose(noTemplateToUse(unknown?.text, builtIns), { file, offset: unknown?.start ?? directive.start }),
      );
    if (derived.length > 0 || toUse) continue;
    const message = isDerivePragma(directive) ? malformedDerive() : strayPragma(directive.tokens[1]?.text ?? '');
    diagnostics.push(diagnose(message, { file, offset: directive.start }));
  }
}

/** Each holds one template, so a search for the pragma saves lexing those that a program does not use. */
function addBuiltIns(disk: Disk, folder: string, origin: Origin, catalog: Catalog): void {
  for (const name of namesIn(disk, join(packageRoot(), 'templates', folder)).filter((entry) => entry.endsWith('.h'))) {
    const file = builtInFile(disk, folder + name);
    const match = /^#pragma gengen template[^\r\n]*/m.exec(file.text);
    if (!match) continue;
    const from = match.index + match[0].length;
    const end = file.text.indexOf('\n#pragma gengen end', from);
    const source = { file, start: match.index, from, to: end < 0 ? file.text.length : end + 1, conditions: [] };
    const pragma = readPragma(readDirective(file.text, match.index, from));
    catalog.add(new Template(pragma.name, pragma.parameters, origin, source, catalog.isTemplateType));
  }
}

function addManifests(
  project: Project,
  paths: ReadonlyMap<string, string>,
  lookUp: LookUp,
  catalog: Catalog,
  diagnostics: Diagnostic[],
): void {
  for (const [name, path] of paths) {
    const file = project.fileAt(path);
    try {
      project.disk.read(path);
      const manifest = lookUp(name);
      const source = { file, start: 0, from: 0, to: 0, conditions: [] };
      if (manifest)
        catalog.add(
          new Template(
            pascalCase(name),
            manifestParameters(manifest),
            'folder',
            source,
            catalog.isTemplateType,
            new ManifestPasting(manifest, lookUp),
          ),
        );
    } catch (error) {
      if (!(error instanceof GengenError)) throw error;
      // `.tpl` is a common ending, so a file that merely lies in the current folder must look like a manifest.
      if (/^\s*(?:generators|outformat)\s*=/m.test(file.text) || !path.startsWith(join(project.cwd, name)))
        diagnostics.push(error.diagnostic);
    }
  }
}

/** All but the templates of scanned files, which the survey adds. */
export function loadCatalog(project: Project, folders: readonly string[], diagnostics: Diagnostic[]): Catalog {
  const { disk } = project;
  const manifestFolders = folders.length > 0 ? folders : [project.cwd];
  const manifests = findManifests(manifestFolders);
  const lookUp = manifestLookUp(manifests);
  const catalog = new Catalog();
  for (const folder of manifestFolders) {
    const names = namesIn(disk, folder, folders.length > 0 ? Interest.files : Interest.manifests);
    for (const name of names.filter((entry) => folders.length > 0 && /^[^.].*\.[ch]$/.test(entry))) {
      const realPath = disk.findFile(join(folder, name));
      const file = realPath === undefined ? undefined : project.fileAt(realPath);
      if (file && !project.isUnderPaths(file) && !catalog.hasFile(file) && file.text.includes('gengen'))
        addTemplatesOf(file, 'folder', catalog, diagnostics);
    }
    addManifests(
      project,
      new Map([...manifests].filter(([name, path]) => path === join(folder, `${name}.tpl`))),
      lookUp,
      catalog,
      diagnostics,
    );
  }
  addBuiltIns(disk, '', 'built-in', catalog);
  addBuiltIns(disk, 'internal/', 'internal', catalog);
  return catalog;
}
