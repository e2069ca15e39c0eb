// What a scan keeps so that an edited source can be translated without the others.

import type { CopyPaths } from '../emit/copy-paths';
import type { Program } from '../link/program';
import type { SourceFile } from '../sources/source-file';
import type { ScanSession } from '../summary/session';
import { getOrAdd } from '../support/collections';
import { digest } from '../support/digest';
import type { Survey } from '../survey/survey';
import { factsOf } from './facts';
import type { ShortPaths } from './inputs';
import { type GraphSummary, summarise } from './recalled-graph';

const CHECK_LENGTH = 16;

export interface Memory {
  /** Every file by its path, those under the scanned paths first. A real path is given where it is another. */
  files: [path: string, realPath?: string][];
  scannedCount: number;
  /** As the survey found them. */
  withTemplates: string[];
  promisingHeaders: string[];
  hasHeaderWithUses: boolean;
  answers: [question: string, paths: string[]][];

  /** Each fact, and how many units tell it. */
  facts: string[];
  tellers: number[];
  /** For each source that nothing else depends on: the indexes of its facts, with spaces between them. */
  sources: Record<string, string>;

  graph: GraphSummary;
  names: Record<string, string>;
  variants: [copy: string, path: string][];
}

/** The files that were read for the sake of other units. */
export function consultedFiles({ consulted }: ScanSession): SourceFile[] {
  return [...consulted.values()].flatMap(({ inclusions }) => inclusions.map(({ file }) => file));
}

export function remember(program: Program, survey: Survey, copyPaths: CopyPaths, paths: ShortPaths): Memory {
  const { session, translations, names } = program;
  const { project } = session;
  const tied = new Set([...consultedFiles(session as ScanSession), ...survey.included, ...survey.withTemplates]);
  for (const { root, files, unresolved } of translations) {
    for (const file of files) if (file !== root) tied.add(file);
    for (const { path } of unresolved) for (const file of project.endingIn(path)) tied.add(file);
  }

  const indexes = new Map<string, number>();
  const tellers: number[] = [];
  const sources: Memory['sources'] = {};
  const isSource = new Set(survey.sources);
  for (const translation of translations) {
    const told = Array.from(factsOf(translation, project), (fact) => getOrAdd(indexes, fact, () => indexes.size));
    for (const index of told) tellers[index] = (tellers[index] ?? 0) + 1;
    const { root } = translation;
    if (isSource.has(root) && !tied.has(root)) sources[root.path] = told.join(' ');
  }

  const pathOf = ({ path }: SourceFile): string => path;
  return {
    files: project.files.map(({ path, realPath }) => {
      const short = paths.shorten(realPath);
      return short === `./${path}` ? [path] : [path, short];
    }),
    scannedCount: project.scanned.length,
    withTemplates: survey.withTemplates.map(pathOf),
    promisingHeaders: [...survey.promising].filter((file) => !isSource.has(file)).map(pathOf),
    hasHeaderWithUses: survey.hasHeaderWithUses,
    answers: Array.from(session.index.answers, ([question, files]) => [question, files.map(pathOf)]),
    facts: [...indexes.keys()],
    tellers,
    sources,
    graph: summarise(new Set(translations.flatMap(({ nodes }) => nodes))),
    names: Object.fromEntries(program.nodes.map((node) => [node.instance.id, names.of(node)])),
    variants: [...copyPaths.variants],
  };
}

export function formatMemory(memory: Memory): Buffer {
  const json = Buffer.from(JSON.stringify(memory));
  return Buffer.concat([Buffer.from(digest(json, CHECK_LENGTH)), json]);
}

/** Undefined if it is damaged. */
export function parseMemory(bytes: Buffer): Memory | undefined {
  const json = bytes.subarray(CHECK_LENGTH);
  return bytes.toString('latin1', 0, CHECK_LENGTH) === digest(json, CHECK_LENGTH)
    ? JSON.parse(json.toString())
    : undefined;
}
