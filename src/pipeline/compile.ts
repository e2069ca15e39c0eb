// The pipeline: from paths to a linked program.

import { type Diagnostic, warning } from '../diagnostics/diagnostic';
import { noSources } from '../diagnostics/messages/files';
import { link, type Program } from '../link/program';
import { discover } from '../sources/discover';
import type { Disk } from '../sources/disk';
import { Project } from '../sources/project';
import { includeFoldersOf, type Settings } from '../sources/settings';
import type { SourceFile } from '../sources/source-file';
import { Graph } from '../summary/graph';
import { Parts } from '../summary/parts';
import { ScanSession } from '../summary/session';
import { type Translation, translate, translatePlain } from '../summary/translate';
import { uniqueBy } from '../support/collections';
import { type Survey, survey } from '../survey/survey';
import { loadCatalog, templateFolders } from '../templates/load';
import type { Session } from '../units/model';
import { Unit } from '../units/unit';
import { comparePositions } from './report';

export type Progress = (stage: 'reading' | 'translating', done: number, total: number) => void;

export interface Opened {
  session: Session;
  survey: Survey;
  diagnostics: Diagnostic[];
}

/** Finds the files and the templates. */
export function open(settings: Settings, disk: Disk, progress?: Progress): Opened {
  const { cwd, out } = settings;
  const diagnostics: Diagnostic[] = [];
  const project = new Project(disk, cwd, out, includeFoldersOf(settings), discover(disk, settings));
  if (project.scanned.length === 0 && [...disk.files.keys()].some((path) => path.endsWith('.gitignore')))
    diagnostics.push(warning(noSources(settings.paths)));
  const catalog = loadCatalog(project, templateFolders(cwd, settings.templateDirs), diagnostics);
  const found = survey(project, catalog, diagnostics, (done, total) => progress?.('reading', done, total));
  return { session: new ScanSession(project, catalog, found.index), survey: found, diagnostics };
}

function translateAll(
  { session, survey: { sources, promising } }: Opened,
  parts: Parts,
  onlyUses: boolean,
  progress?: Progress,
): Translation[] {
  const translations: Translation[] = [];
  const seen = new Set<SourceFile>();
  const visit = (root: SourceFile): void => {
    const translation = promising.has(root) ? translate(session, root, parts) : translatePlain(session, root);
    for (const file of translation.files) seen.add(file);
    const matters = translation.uses.length > 0 || translation.diagnostics.length > 0;
    if (matters || !(root.isHeader || onlyUses)) translations.push(translation);
    if (!root.isHeader) root.release(matters);
    session.project.trim();
  };
  const wanted = sources.filter((file) => !onlyUses || promising.has(file));
  for (const [index, root] of wanted.entries()) {
    progress?.('translating', index, wanted.length);
    visit(root);
  }
  // No source includes these, but their uses count, and every `.c` file has a copy.
  const isLeft = (file: SourceFile): boolean =>
    !seen.has(file) && (promising.has(file) || (!onlyUses && !file.isHeader));
  const left = session.project.scanned.filter(isLeft);
  const included = new Set(
    left.flatMap((file) => new Unit(session, file, false).inclusions.slice(1).map((inclusion) => inclusion.file)),
  );
  for (const file of [...left.filter((one) => !included.has(one)), ...left]) if (isLeft(file)) visit(file);
  return translations;
}

/** With `onlyUses`, sources that reach no use are left out, as a report needs none of them. */
export function compile(
  opened: Opened,
  options: { headerOnly: boolean; onlyUses: boolean },
  progress?: Progress,
): Program {
  const parts = new Parts(new Graph());
  const program = link(opened.session, parts, translateAll(opened, parts, options.onlyUses, progress), options);
  program.diagnostics = orderDiagnostics([...opened.diagnostics, ...program.diagnostics]);
  return program;
}

/** A header's error is found once for each source that includes it. */
export function orderDiagnostics(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return uniqueBy(diagnostics, ({ file, line, column, message }) => [file, line, column, message].join()).sort(
    comparePositions,
  );
}
