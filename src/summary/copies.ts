// Which files of a unit get a copy in the output, and where their includes must then lead.
// An untouched header stays where it is. A header that two units change differently gets two copies.

import { relative } from 'node:path';
import type { Project } from '../sources/project';
import type { SourceFile } from '../sources/source-file';
import { getOrAdd, reachable } from '../support/collections';
import { digest } from '../support/digest';
import { toPosix } from '../support/paths';
import type { Store } from '../support/store';
import type { IncludeEdge, Inclusion } from '../units/inclusion';
import type { Unit } from '../units/unit';
import type { Changes } from './changes';
import { type CopyPlan, editsOf, type Link } from './copy-edits';
import { allowForForcedIncludes } from './forced';
import { linksToNeighbours } from './neighbours';
import type { Original } from './record';
import type { CopyHead, Target } from './summary';

/** An include can name neither a quote nor a backslash. */
function isSpeakable(path: string): boolean {
  return !/["\\\n]/.test(path);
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
  // A compiler reads only the disk.
  if (project.settings.copiesAll || project.disk.isUnsaved(file.realPath)) return true;
  // The guard of its copy must keep out the same text under another link.
  if (unit.twinsOf(file).length > 0 && file.outline.hasPragmaOnce) return true;
  // In place, it would know itself by a path through the output folder.
  const { outline } = file;
  if (!project.isUnderPaths(file) || (outline.branches.guard === undefined && unit.hasUnseenHeaders)) return false;
  const words = outline.wordsInBlocks;
  return words.size > 0 && [...fileWords()].some((word) => words.has(word));
}

function linkFor({ directive, offset, target, beside, computed }: IncludeEdge, copy: CopyPlan | undefined): Link[] {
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

function planCopies(unit: Unit, changes: Changes): CopyPlan[] {
  const includers = new Map(unit.inclusions.map((inclusion) => [inclusion, [] as Inclusion[]]));
  for (const inclusion of unit.inclusions)
    for (const { target } of inclusion.edges) includers.get(target)?.push(inclusion);
  const [root] = unit.inclusions;
  for (const forced of root.forced) includers.get(forced)?.push(root);
  const withIncluders = (starts: Inclusion[]): Set<Inclusion> =>
    reachable(starts, (inclusion) => includers.get(inclusion) ?? []);
  const importing = unit.inclusions.filter(({ edges }) => edges.some(({ directive }) => !directive));
  const withUses = withIncluders([...changes.byInclusion.keys(), ...importing]);
  let fileWords: Set<string> | undefined;
  const isToBeCopied = (inclusion: Inclusion): boolean =>
    withUses.has(inclusion) || needsCopy(unit, inclusion, () => (fileWords ??= wordsForFileName(unit)));
  let copied = withIncluders(unit.inclusions.filter(isToBeCopied));
  for (let before = 0; unit.session.project.settings.isApart && before < copied.size; ) {
    before = copied.size;
    const linked = [...copied].flatMap(({ edges }) => edges.filter((edge) => linkFor(edge, undefined).length > 0));
    copied = withIncluders([...copied, ...linked.map(({ target }) => target)]);
  }
  const copies = new Map<Inclusion, CopyPlan>();
  for (const inclusion of unit.inclusions.filter((one) => copied.has(one))) {
    const { edits, insertions } = changes.byInclusion.get(inclusion) ?? { edits: [], insertions: new Map() };
    const { file } = inclusion;
    copies.set(inclusion, { id: '', file, edits, insertions, links: [], hasUses: withUses.has(inclusion) });
  }
  allowForForcedIncludes(unit, copies);
  const copyOf = (file: SourceFile): CopyPlan | undefined => copies.get(unit.inclusionOf(file) as Inclusion);
  const own = new Map<CopyPlan, string>();
  for (const [inclusion, copy] of copies) {
    copy.links = [
      ...copy.links,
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

export function originalOf({ out }: Project, { path, realPath }: SourceFile): Original {
  return { path, fromOutput: toPosix(relative(out, realPath)) };
}

export class Copier {
  /** Most units give a header the same copy. */
  private readonly ofHeaders = new Map<string, CopyHead>();

  constructor(readonly store: Store) {}

  /** The root's comes first. */
  copiesOf(unit: Unit, changes: Changes): CopyHead[] {
    const { project } = unit.session;
    return planCopies(unit, changes).map((plan) => {
      const { file, id, hasUses } = plan;
      if (file === unit.root) return this.finish(plan, project);
      return getOrAdd(this.ofHeaders, `${file.path} ${id} ${hasUses}`, () => this.finish(plan, project));
    });
  }

  private finish(plan: CopyPlan, project: Project): CopyHead {
    const { file, id, hasUses, links } = plan;
    const targets = links.map(
      ({ target }): Target =>
        'links' in target ? { path: target.file.path, fromOutput: '', copy: target.id } : originalOf(project, target),
    );
    const forwards = links.flatMap(({ form, name = '' }, index) =>
      form === 'forward' ? [{ name, target: targets[index] }] : [],
    );
    const copy = this.store.put({ digest: file.digest, edits: editsOf(plan), targets });
    return { path: file.path, id, hasUses, forwards: forwards.length > 0 ? forwards : undefined, copy };
  }
}
