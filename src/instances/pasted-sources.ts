// A pasted text may include a `.c` file that the user keeps among the sources. That file becomes part of the text, so
// that it finds the instance's header, gets the instance's linkage, and is compiled only there.
import { posix } from 'node:path';
import type { SourceFile } from '../sources/source-file';
import { type Edit, editedSlice } from '../support/edits';
import { quotePath } from '../support/paths';
import type { IncludeTarget } from '../syntax/directives';
import { Outline } from '../syntax/outline';
import type { PastedFile } from '../templates/pasting';
import type { Unit } from '../units/unit';

function findSource(
  { path, quoted }: IncludeTarget,
  generator: SourceFile,
  { session, root }: Unit,
): SourceFile | undefined {
  const { project } = session;
  if (!path.endsWith('.c')) return undefined;
  const found = project.resolveInclude(generator, path, quoted, false, project.viewOf(root))?.file;
  const scanned = found ? [] : project.endingIn(path);
  return found ?? (scanned.length === 1 ? scanned[0] : undefined);
}

/** Its own includes must lead where they did, by way of the folder in which the compiler would have found it. */
function textOf(source: SourceFile, written: string, { session }: Unit): string {
  const edits = source.outline.branches.directives.flatMap(({ include }): Edit[] => {
    if (!include || !session.project.resolveInclude(source, include.path, include.quoted)?.beside) return [];
    return [{ start: include.start, end: include.end, text: `"${posix.join(posix.dirname(written), include.path)}"` }];
  });
  return editedSlice(source.text, edits, 0, source.text.length);
}

/** `header` is the name of the instance's own. A file outside the scan that does without it is left to the compiler. */
export function withSources(file: PastedFile, header: string, unit: Unit): PastedFile {
  if (!/\.c[">]/.test(file.text)) return file;
  const { project } = unit.session;
  const generator = project.fileAt(file.from);
  const sources: string[] = [];
  const edits = new Outline(file.text).branches.directives.flatMap(({ include, start, end }): Edit[] => {
    const source = include && findSource(include, generator, unit);
    if (!source || !(project.isUnderPaths(source) || source.text.includes(header))) return [];
    const next = file.text.slice(0, end).split('\n').length + 1;
    const text = textOf(source, include.path, unit);
    sources.push(source.path);
    return [
      { start, end, text: `#line 1 ${quotePath(source.path)}\n${text}\n#line ${next} ${quotePath(generator.path)}` },
    ];
  });
  return { ...file, text: editedSlice(file.text, edits, 0, file.text.length), sources };
}
