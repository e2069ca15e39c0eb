// The files of a manifest's instance. Its text was written to be compiled by itself, so what it keeps to itself is
// renamed, and what it exports is made weak or static.
import { HEADER_MARK } from '../instances/manifest';
import type { Node } from '../link/graph';
import { partFile, partGuard } from '../link/parts';
import type { Program } from '../link/program';
import { type Definition, parseDefinitions } from '../syntax/definitions';
import { Outline } from '../syntax/outline';
import { INLINE_WORDS } from '../syntax/tokens';
import { declaredBy } from '../units/scope';
import type { Edit } from '../uses/rewriter';
import { applyEdits } from './edits';
import { banner, PRELUDE, paragraphs } from './instance';
import { quotePath } from './source';

function definitionsIn(outline: Outline): Definition[] {
  return outline.items.flatMap((item) => parseDefinitions(item.headTokens(), () => false));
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

/** `headerPath` leads from these files to the header that declares the type. */
export function renderManifestFiles(
  program: Program,
  node: Node,
  headerPath: string,
): { header: string; source: string } {
  const { instance } = node;
  const { name, files } = instance.manifestText;
  const { project } = instance.unit.session;
  const isPrivate = program.privateBecause.has(node);
  const [header, source] = ['.h', '.c'].map((ending) => {
    const file = files.find((rendered) => rendered.name.endsWith(ending));
    const text =
      file?.text.replaceAll(`<${HEADER_MARK}>`, `"${HEADER_MARK}"`).replaceAll(HEADER_MARK, headerPath) ?? '';
    const outline = new Outline(text);
    return {
      text,
      outline,
      definitions: definitionsIn(outline),
      line: file ? `#line 1 ${quotePath(project.fileAt(file.from).path)}\n` : '',
    };
  });
  const exported = new Set(
    source.definitions
      .filter(isExported)
      .flatMap(({ declaration }) => declaration.declarators.flatMap((declarator) => declarator.name?.text ?? [])),
  );
  const inHeader = new Set(header.definitions.flatMap(namesIn));
  const isKept = ({ declaration, body }: Definition): boolean =>
    body !== undefined ||
    declaration.declarators.length === 0 ||
    declaration.storage.some((word) => word === 'static' || word === 'typedef');
  const kept = [
    ...new Set(
      source.definitions.filter((definition) => isKept(definition) || isExported(definition)).flatMap(namesIn),
    ),
  ].filter((word) => !inHeader.has(word) && !word.includes(name) && !exported.has(word));
  const declaresExported = (definition: Definition): boolean =>
    !definition.declaration.storage.includes('static') &&
    definition.declaration.declarators.some((declarator) => exported.has(declarator.name?.text ?? ''));
  const linkage = (definitions: Definition[]): Edit[] =>
    definitions.filter(declaresExported).flatMap((definition) => {
      const { start } = definition.first;
      return isPrivate
        ? staticEdits(definition)
        : isExported(definition)
          ? [{ start, end: start, text: 'GENGEN_WEAK ' }]
          : [];
    });
  const macros = source.outline.branches.directives.flatMap(({ macro }) =>
    macro && !macro.name.startsWith('_') ? [macro.name] : [],
  );
  const guard = partGuard(program.parts.of(node, 'whole'));
  const hash = isPrivate ? '' : program.names.layoutHash(node);
  const includes = [PRELUDE, ...node.dependencies.map((other) => partFile(program.parts.of(other, 'whole')))].map(
    (file) => `#include "${file}"`,
  );
  const tags = node.pieces.flatMap(({ requirements }) => [...requirements.tags].map((tag) => `${tag};`));
  return {
    header: `${paragraphs(
      [banner(node), `#ifndef ${guard}`, `#define ${guard}`],
      [...includes, ...tags],
      hash ? [...exported].map((word) => `#define ${word} ${word}_g${hash}`) : [],
      header.line + applyEdits(header.text, linkage(header.definitions)),
      isPrivate && source.text ? `#include "${name}.c"` : '',
      '#endif',
    )}\n`,
    source: `${paragraphs(
      [banner(node), `#include "${name}.h"`],
      macros.map((word) => `#pragma push_macro("${word}")\n#undef ${word}`),
      kept.map((word) => `#define ${word} ${name}_${word}`),
      source.line + applyEdits(source.text, linkage(source.definitions)),
      [...kept, ...macros].map((word) => `#undef ${word}`),
      macros.map((word) => `#pragma pop_macro("${word}")`),
    )}\n`,
  };
}
