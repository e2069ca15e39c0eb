// Which files of a unit get a copy in the output, and where their includes must then lead.
// An untouched header stays where it is. A header that two units change differently gets two copies.

import { posix } from 'node:path';
import type { SourceFile } from '../sources/source-file';
import { toBytes } from '../support/bytes';
import { reachable } from '../support/collections';
import { digest } from '../support/digest';
import { type Branches, isConditional } from '../syntax/branches';
import type { Directive } from '../syntax/directives';
import type { IncludeEdge, Inclusion } from '../units/inclusion';
import type { Unit } from '../units/unit';
import type { Changes, FileChanges } from './changes';

/** A path that depends on where its target ends up. */
export interface Link {
  /** `path` replaces a quoted path, `directive` a whole include, `import` is inserted, and `forward` is a file. */
  form: 'path' | 'directive' | 'import' | 'forward';
  start: number;
  end: number;
  target: Copy | SourceFile;
  /** For `forward`: the name by which the compiler may look for the target beside the copy. */
  name?: string;
}

export interface Copy extends FileChanges {
  /** Equal for copies that have the same text and include the same copies. */
  id: string;
  file: SourceFile;
  links: Link[];
  /** It holds uses, or includes a file that does, so the original would not compile. */
  hasUses: boolean;
  /** What rendering needs of the outline, which is too large to keep. */
  armEnds: Branches['armEnds'];
  lineDirectives: Directive[];
  isOnceByPragma: boolean;
}

/** An include can name neither a quote nor a backslash. */
function isSpeakable(path: string): boolean {
  return !/["\\\n]/.test(path);
}

function isOnceByPragma({ outline }: SourceFile): boolean {
  const pragma = outline.branches.directives.find(
    ({ name, tokens }) => name === 'pragma' && tokens[0]?.text === 'once',
  );
  return (
    pragma !== undefined && outline.branches.guard === undefined && outline.conditionsAt(pragma.start).length === 0
  );
}

/** `__FILE__`, `assert`, and the unit's macros that expand to either. */
function wordsForFileName({ macros }: Unit): Set<string> {
  const words = new Set(['__FILE__', 'assert']);
  for (let before = 0; before < words.size; ) {
    before = words.size;
    for (const [name, events] of macros.events)
      if (events.some(({ directive }) => directive.macro?.body.some(({ text }) => words.has(text)))) words.add(name);
  }
  return words;
}

function needsCopy(unit: Unit, { file, parent }: Inclusion, fileWords: () => ReadonlySet<string>): boolean {
  const { project } = unit.session;
  if (!parent || file.converted || (!file.isHeader && project.isUnderPaths(file)) || !isSpeakable(file.path))
    return true;
  // In place, it would know itself by a path through the output folder.
  const { outline } = file;
  if (!project.isUnderPaths(file) || (outline.branches.guard === undefined && unit.hasUnseenHeaders)) return false;
  const words = outline.wordsInBlocks;
  return words.size > 0 && [...fileWords()].some((word) => words.has(word));
}

function linkFor({ directive, offset, target, beside, computed }: IncludeEdge, copy: Copy | undefined): Link[] {
  const link = { target: copy ?? target.file, start: offset, end: offset };
  if (!directive) return [{ ...link, form: 'import' }];
  if (!copy && !beside && directive.name !== 'include_next') return [];
  if (computed !== undefined) return [{ ...link, form: 'forward', name: computed }];
  const { include } = directive;
  return [
    include && directive.name !== 'include_next'
      ? { ...link, form: 'path', start: include.start, end: include.end }
      : { ...link, form: 'directive', end: directive.end },
  ];
}

/** `__has_include("x.h")` and `#include NAME_FROM_A_FLAG` look beside the copy, where the original's neighbours are not. */
function linksToNeighbours(
  unit: Unit,
  { file, unresolved }: Inclusion,
  copyOf: (file: SourceFile) => Copy | undefined,
): Link[] {
  const { project } = unit.session;
  const probes = file.outline.branches.directives
    .filter((directive) => isConditional(directive) || directive.macro)
    .flatMap(({ tokens }) =>
      tokens.flatMap(({ kind, text, start, end }, index): Link[] => {
        const found =
          kind === 'string' && tokens[index - 2]?.text === '__has_include'
            ? project.resolveInclude(file, text.slice(1, -1), true)
            : undefined;
        return found?.beside ? [{ form: 'path', start, end, target: found.file }] : [];
      }),
    );
  const folder = posix.dirname(file.path);
  const neighbours = unresolved.some(({ include }) => !include)
    ? project.scanned.filter(
        (other) => other.isHeader && other !== file && (folder === '.' || other.path.startsWith(`${folder}/`)),
      )
    : [];
  const forwards = neighbours.map(
    (other): Link => ({
      form: 'forward',
      start: 0,
      end: 0,
      target: copyOf(other) ?? other,
      name: toBytes(posix.relative(folder, other.path)),
    }),
  );
  return [...probes, ...forwards];
}

/** The root's copy comes first. */
export function copiesOf(unit: Unit, changes: Changes): Copy[] {
  const includers = new Map(unit.inclusions.map((inclusion) => [inclusion, [] as Inclusion[]]));
  for (const inclusion of unit.inclusions)
    for (const { target } of inclusion.edges) includers.get(target)?.push(inclusion);
  const withIncluders = (starts: Inclusion[]): Set<Inclusion> =>
    reachable(starts, (inclusion) => includers.get(inclusion) ?? []);
  const importing = unit.inclusions.filter(({ edges }) => edges.some(({ directive }) => !directive));
  const withUses = withIncluders([...changes.byInclusion.keys(), ...importing]);
  let fileWords: Set<string> | undefined;
  const isToBeCopied = (inclusion: Inclusion): boolean =>
    withUses.has(inclusion) || needsCopy(unit, inclusion, () => (fileWords ??= wordsForFileName(unit)));
  const copied = withIncluders(unit.inclusions.filter(isToBeCopied));
  const copies = new Map<Inclusion, Copy>();
  for (const inclusion of unit.inclusions.filter((one) => copied.has(one))) {
    const { edits, insertions } = changes.byInclusion.get(inclusion) ?? { edits: [], insertions: new Map() };
    const { outline } = inclusion.file;
    const { armEnds, directives } = outline.branches;
    copies.set(inclusion, {
      id: '',
      file: inclusion.file,
      edits,
      insertions,
      links: [],
      hasUses: withUses.has(inclusion),
      armEnds,
      lineDirectives: directives.filter(({ name }) => name === 'line'),
      isOnceByPragma: isOnceByPragma(inclusion.file),
    });
  }
  const copyOf = (file: SourceFile): Copy | undefined => copies.get(unit.inclusionOf(file) as Inclusion);
  const own = new Map<Copy, string>();
  for (const [inclusion, copy] of copies) {
    copy.links = [
      ...inclusion.edges.flatMap((edge) => linkFor(edge, copies.get(edge.target))),
      ...linksToNeighbours(unit, inclusion, copyOf),
    ];
    const links = copy.links.map(({ start, target }) =>
      'links' in target ? `${start} copy ${target.file.path}` : `${start} ${target.path}`,
    );
    own.set(
      copy,
      copy.file === unit.root
        ? copy.file.path
        : digest(JSON.stringify([copy.file.path, copy.edits, [...copy.insertions], links]), 16),
    );
  }
  for (const copy of copies.values()) {
    const reached = reachable([copy], ({ links }) =>
      links.flatMap(({ target }) => ('links' in target ? [target] : [])),
    );
    copy.id = digest([...reached].map((one) => own.get(one)).join());
  }
  return [...copies.values()];
}
