// A use needs no `#include`: where it names a type or a template of a scanned header, the header is brought in.
import { ambiguousType } from '../diagnostics/messages/uses';
import type { SourceFile } from '../sources/source-file';
import { isInclude } from '../syntax/directives';
import { Refusal } from '../syntax/refusal';
import type { Template } from '../templates/template';
import { fileOf } from '../types/tags';
import { findPart } from '../types/type';
import type { Type } from '../units/model';
import type { Site } from '../units/scope';
import { HeaderNeeded } from '../units/unit';

/** Starts the unit again with the header, unless it has it. */
export function importHeader(header: SourceFile, { scope }: Site): void {
  if (!scope.template && scope.unit.mayImport && !scope.unit.inclusionOf(header)) throw new HeaderNeeded(header);
}

/** The one scanned header that declares a type. */
export function headerOfType(word: string, { scope }: Site): SourceFile | undefined {
  const headers = scope.unit.session.headersWithType(word);
  if (headers.length > 1)
    throw new Refusal(
      ambiguousType(
        word,
        headers.map(({ path }) => path),
      ),
    );
  return headers[0];
}

/** Without `certain`, a name that the unit does not declare may also come from a header that gengen cannot see. */
export function importType(type: Type, site: Site, certain: boolean): void {
  const { unit, template } = site.scope;
  if (template || !unit.mayImport || (unit.hasUnseenHeaders && !certain)) return;
  const unknown = findPart(type, (part) => part.kind === 'named' && part.meanings.length === 0 && !part.nature);
  // A struct behind a pointer, or one that the unit declares, may be meant to stay incomplete.
  const isUnseenTag =
    type.kind === 'tag' && type.tag !== undefined && !unit.scope.tags.has(type.tag) && type.aliases.length === 0;
  const home = isUnseenTag ? type.names.map(fileOf).find((file) => file?.isHeader) : undefined;
  const header = unknown?.kind === 'named' ? headerOfType(unknown.name, site) : home;
  if (header) importHeader(header, site);
}

/** A template may lean on what stands around it in its header, and on the headers that it includes. */
export function importTemplate(template: Template, site: Site): void {
  if (template.isBuiltIn || template.pasting) return;
  const { file } = template.source;
  const { items, branches } = file.outline;
  const hasSurroundings =
    items.length > 0 ||
    branches.directives.some(
      (directive) => isInclude(directive) || (directive.macro && directive.macro.name !== branches.guard),
    );
  if (hasSurroundings && file.isHeader) importHeader(file, site);
  for (const { include } of template.text.directives) {
    const header = include && site.scope.unit.session.project.resolveInclude(file, include.path, include.quoted)?.file;
    if (header) importHeader(header, site);
  }
}
