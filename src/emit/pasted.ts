// The files of an instance that has values pasted in. Its text was written to be compiled by itself, so what it keeps to itself is
// renamed, and what it exports is made weak or static.

import { posix } from 'node:path';
import type { Linked } from '../link/link';
import { closureOf, type Node } from '../summary/library';
import { partFile, partGuard } from '../summary/parts';
import type { PastedBody } from '../summary/record';
import type { Edit } from '../support/edits';
import { quotePath } from '../support/paths';
import { declaredBy } from '../syntax/declared';
import { type Definition, parseDefinitions } from '../syntax/definitions';
import { Outline } from '../syntax/outline';
import { INLINE_WORDS } from '../syntax/tokens';
import { HEADER_MARK } from '../templates/pasting';
import { applyEdits } from './edits';
import { hashesOf } from './hashes';
import type { Setting } from './instance';
import { renamingEdits } from './renaming';
import { banner, PRELUDE, paragraphs } from './text';

function declaratorNames({ declaration }: Definition): string[] {
  return declaration.declarators.flatMap(({ name }) => name?.text ?? []);
}

function isInternal({ declaration, body }: Definition): boolean {
  const { declarators, storage } = declaration;
  return body !== undefined || declarators.length === 0 || storage.includes('static') || storage.includes('typedef');
}

function namesIn({ declaration }: Definition): string[] {
  return declaredBy(declaration).map(({ token }) => token.text);
}

function isExported({ declaration, body }: Definition): boolean {
  const { storage, declarators } = declaration;
  const defines =
    body !== undefined || declarators.some(({ name, steps }) => name && steps?.at(-1)?.kind !== 'function');
  return defines && !storage.some((word) => word === 'static' || word === 'typedef' || word === 'extern');
}

function staticEdits(definition: Definition): Edit[] {
  const { first, head, declaration } = definition;
  const isFunction = declaration.declarators[0]?.steps?.at(-1)?.kind === 'function';
  const removals = head
    .filter(({ text }) => text === 'extern' || INLINE_WORDS.has(text))
    .map(({ start, end }) => ({ start, end, text: '' }));
  return [
    { start: first.start, end: first.start, text: isFunction ? 'static inline ' : 'static GENGEN_UNUSED ' },
    ...removals,
  ];
}

/** One of the two texts of an instance. */
class Text {
  readonly outline: Outline;
  readonly definitions: Definition[];

  constructor(
    readonly code: string,
    /** The generator's path. */
    private readonly path: string | undefined,
  ) {
    this.outline = new Outline(code);
    this.definitions = this.outline.items.flatMap((item) => parseDefinitions(item.headTokens(), () => false));
  }

  /** Without its includes of `generated` files, which may have other paths here and are included before it. */
  edited(edits: readonly Edit[], generated: ReadonlySet<string>): string {
    const removals = this.outline.branches.directives.flatMap(({ include, start }) =>
      include && generated.has(posix.basename(include.path)) ? [{ start, end: include.end, text: '' }] : [],
    );
    return this.path ? `#line 1 ${quotePath(this.path)}\n${applyEdits(this.code, [...edits, ...removals])}` : '';
  }
}

/** Its functions must then exist once too, since a static variable belongs to one copy of them. */
function mayHaveState({ code, definitions }: Text): boolean {
  const isVariable = ({ declaration: { storage, declarators } }: Definition): boolean =>
    !storage.includes('typedef') && declarators.some(({ name, steps }) => name && steps?.at(-1)?.kind !== 'function');
  return definitions.some(isVariable) || /(?:^[ \t]|[{;])[ \t]*static\b/m.test(code);
}

function textOf({ body }: Node, ending: string, headerPath: string): Text {
  const file = (body.pasted as PastedBody).files.find(({ name }) => name.endsWith(ending));
  const code = file?.text.replaceAll(`<${HEADER_MARK}>`, `"${HEADER_MARK}"`).replaceAll(HEADER_MARK, headerPath);
  return new Text(code ?? '', file?.path);
}

/** The names that the `.c` file defines: for all, and for itself. A helper is the same word in every instance. */
function splitNames({ body }: Node, source: Text): { exported: Set<string>; helpers: Set<string>; kept: Set<string> } {
  const { declared, files } = body.pasted as PastedBody;
  const inHeader = new Set(declared.map((name) => name.replace(/^\w+ /, '')));
  const unrendered = new Set(files.flatMap(({ generator }) => generator.match(/\w+/g) ?? []));
  const external = source.definitions.filter(isExported).flatMap(declaratorNames);
  const helpers = new Set(external.filter((word) => !inHeader.has(word) && unrendered.has(word)));
  const exported = new Set(external.filter((word) => !helpers.has(word)));
  const own = source.definitions.filter((definition) => isInternal(definition) || isExported(definition));
  const kept = own.flatMap(namesIn).filter((word) => !inHeader.has(word) && !exported.has(word));
  return { exported, helpers, kept: new Set(kept) };
}

/** `headerPath` leads from these files to the header that declares the type. */
export function renderPastedFiles(
  { plan, support }: Setting,
  group: Linked,
  headerPath: string,
): { header: string; source: string } {
  const { node } = group;
  const name = plan.names.of(node);
  const [header, source] = ['.h', '.c'].map((ending) => textOf(node, ending, headerPath));
  const hasState = mayHaveState(source);
  const isPrivate = group.linkage === 'private' && !(group.sharesState && hasState);
  const weak = group.linkage === 'shared' ? 'GENGEN_WEAK ' : hasState ? 'GENGEN_ONCE ' : 'GENGEN_MERGED ';
  const { exported, helpers, kept } = splitNames(node, source);
  const linkage = ({ definitions }: Text): Edit[] =>
    definitions.flatMap((definition) => {
      const names = definition.declaration.storage.includes('static') ? [] : declaratorNames(definition);
      if (names.some((word) => helpers.has(word) || (isPrivate && exported.has(word)))) return staticEdits(definition);
      const { start } = definition.first;
      return isExported(definition) && names.some((word) => exported.has(word))
        ? [{ start, end: start, text: weak }]
        : [];
    });
  const newNames = new Map([...kept].map((word) => [word, `${name}_own_${word}`]));
  const macros = source.outline.branches.directives.flatMap(({ macro }) =>
    macro && !macro.name.startsWith('_') ? [macro.name] : [],
  );
  const generated = new Set(
    [...closureOf([node])].flatMap(({ head: { pastedName } }) => (pastedName ? [`${pastedName}.h`] : [])),
  );
  const guard = partGuard(plan.parts.of(node, 'whole'));
  const hash = isPrivate ? '' : hashesOf(plan, group, support.digest)[hasState ? 'state' : 'code'];
  const includes = [PRELUDE, ...node.dependencies.map((other) => partFile(plan.parts.of(other, 'whole')))];
  return {
    header: `${paragraphs(
      [banner(node), `#ifndef ${guard}`, `#define ${guard}`],
      [
        ...node.pieces.flatMap(({ headers }) => headers.map((file) => `#include <${file}>`)),
        ...includes.map((file) => `#include "${file}"`),
        support.includeFor(header.code + source.code),
        ...node.pieces.flatMap(({ tags }) => tags.map((tag) => `${tag};`)),
      ],
      hash ? [...exported].map((word) => `#define ${word} ${word}_g${hash}`) : [],
      header.edited(linkage(header), generated),
      group.linkage !== 'shared' && source.code ? `#include "${name}.c"` : '',
      '#endif',
    )}\n`,
    source: `${paragraphs(
      [banner(node), `#include "${name}.h"`],
      macros.map((word) => `#pragma push_macro("${word}")\n#undef ${word}`),
      source.edited([...linkage(source), ...renamingEdits(source.code, newNames)], generated),
      macros.map((word) => `#undef ${word}\n#pragma pop_macro("${word}")`),
    )}\n`,
  };
}
