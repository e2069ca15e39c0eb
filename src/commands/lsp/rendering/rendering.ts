// A buffer as the compiler must see it, with the way back. In order: mend what is half typed, translate, add scaffolds.
import { dirname, join, posix, resolve } from 'node:path';
import type { Diagnostic } from '../../../diagnostics/diagnostic';
import { expected } from '../../../diagnostics/messages/editor';
import type { Translated, TranslatedCopy } from '../../../pipeline/workspace';
import { fromBytes, toBytes } from '../../../support/bytes';
import { getOrAdd } from '../../../support/collections';
import { type Edit, editedSlice, inOrder } from '../../../support/edits';
import { toPosix } from '../../../support/paths';
import type { Template } from '../../../templates/template';
import { type Word, wordsOf } from '../text/code';
import { type Mapping, type Patch, replacing } from '../text/mapping';
import { type Span, Text, wordsIn } from '../text/text';
import { type Mend, mendsFor } from './mending';
import { withMovedTypes } from './moved-types';
import { anchorsIn, loopProbesFor, PREAMBLE, probesFor, standInsFor } from './scaffolds';
import { Spelling } from './spelling';
import { Vocabulary } from './vocabulary';

/** The file to render, and how. */
export interface Subject {
  path: string;
  /** What the paths in diagnostics are relative to. */
  cwd: string;
  /** Where the generated files will lie. */
  folder: string;
  /** As the file's last translation had it. */
  vocabulary: Vocabulary | undefined;
  translate(bytes: string): Translated;
  textOf(path: string): string;
}

export interface Problem extends Diagnostic {
  /** In the user's text. Without it, the problem lies in another file. */
  span?: Span;
  /** What to insert there. */
  missing?: string;
}

const ONCE = /GENGEN_ONCE_\w+/g;
const NO_TEMPLATES = new Vocabulary([]);

/** The copy's paths lead from its place in the output folder, but the compiler takes it for the original. */
function forOriginalPlace({ start, end, text }: Edit, copyFolder: string): Edit {
  if (!/["#]/.test(text)) return { start, end, text };
  const absolute = (_: string, before: string, path: string): string =>
    `${before}"${toBytes(toPosix(resolve(copyFolder, fromBytes(path))))}"`;
  // A guard that changed with each keystroke would cost clangd its preamble.
  const steady = text.replace(/^#line .*\r?\n/gm, '').replace(ONCE, 'GENGEN_ONCE');
  return { start, end, text: steady.replace(/(^|#\s*include\s*)"([^"\n]+)"/g, absolute) };
}

/** clangd skips the bodies of functions in the includes that open a file, and so would miss the errors in a template. */
function withBodiesChecked(edit: Edit, { instances }: Translated): Edit {
  const own = instances.filter(({ template }) => !template.isBuiltIn).map(({ name }) => `/${name}.h"`);
  const check = (line: string): string =>
    own.some((ending) => line.includes(ending)) ? `_Static_assert(1, "");\n${line}` : line;
  return own.length > 0 ? { ...edit, text: edit.text.replace(/^#include .*/gm, check) } : edit;
}

/** An estimate has the very files of the translation that it was made from. */
const toWrite = new WeakMap<Translated['files'], Map<string, string>>();

const UNDEFINED_IS_FINE = ['push', 'ignored "-Wundefined-internal"', 'ignored "-Wundefined-inline"']
  .map((words) => `#pragma clang diagnostic ${words}\n`)
  .join('');

/** clangd would compile a built-in instance's large bodies at each keystroke, and learn nothing from them. */
function withoutLargeBodies(path: string, text: string, instances: Translated['instances']): string {
  const { name, ext } = posix.parse(path);
  if (!instances.some((instance) => instance.template.isBuiltIn && fromBytes(instance.name) === name)) return text;
  return ext === '.c' ? '' : `${UNDEFINED_IS_FINE}${text}#pragma clang diagnostic pop\n`;
}

function filesToWrite({ files, root, copies, instances }: Translated): Map<string, string> {
  const wanted = new Map<string, string>();
  const isCopy = new Set(copies.map(({ path }) => path));
  for (const [path, text] of files)
    if (path !== root)
      wanted.set(
        path,
        isCopy.has(path) ? text : withoutLargeBodies(path, text, instances).replace(/^#line .*\n/gm, ''),
      );
  // A header can include itself by way of another.
  const name = `${toBytes(posix.basename(root))}"`;
  const includesRoot = ({ path, edits }: TranslatedCopy): boolean =>
    path !== root && edits.some(({ text }) => !text.startsWith('#line') && text.includes(name));
  if (copies.some(includesRoot)) wanted.set(root, files.get(root)?.replace(ONCE, 'GENGEN_ONCE') ?? '');
  return wanted;
}

export class Rendering {
  /** By path under the folder. */
  files: ReadonlyMap<string, string> = new Map();
  problems: Problem[] = [];
  vocabulary = NO_TEMPLATES;
  copies: readonly TranslatedCopy[] = [];
  instances: Translated['instances'] = [];
  /** The files that it depends on. */
  inputs: readonly string[] = [];
  /** Those that the file itself defines. */
  templates: Template[] = [];
  private knownSpelling: Spelling | undefined;

  /** By itself, one of a file that has no use. */
  constructor(readonly mapping: Mapping) {}

  get isPlain(): boolean {
    return this.mapping.layers.length === 0;
  }

  get source(): Text {
    return this.mapping.source;
  }

  get target(): Text {
    return this.mapping.target;
  }

  get spelling(): Spelling {
    const isOwn = (word: string): boolean => wordsIn(this.source.bytes, toBytes(word)).length > 0;
    const generated = (): string[] =>
      [...this.files].flatMap(([path, text]) => (this.copies.some((copy) => copy.path === path) ? [] : [text]));
    this.knownSpelling ??= new Spelling(this.instances, generated(), this.vocabulary, this.renamed(), isOwn);
    return this.knownSpelling;
  }

  private renamed(): Map<string, string> {
    const pairs = this.mapping.layers.flatMap(({ twins, source, target }) =>
      twins.map((twin): [string, string] => [
        fromBytes(target.slice(twin.target)),
        fromBytes(source.slice(twin.source)),
      ]),
    );
    return new Map(pairs.filter(([made, written]) => made !== written && /_/.test(made)));
  }
}

function spanOf({ file, line, column = 1 }: Partial<Diagnostic>, text: Text, { cwd, path }: Subject): Span | undefined {
  if (file === undefined || resolve(cwd, file) !== path) return undefined;
  const offset = text.offsetAt({ line: (line ?? 1) - 1, character: column - 1 }, 'utf-16');
  return {
    start: offset,
    end: Math.max(text.nameAt(offset).end, Math.min(offset + 1, text.line((line ?? 1) - 1).end)),
  };
}

function scaffolded(
  text: Text,
  words: readonly Word[],
  edits: Patch[],
  broken: Span[],
  translated: Translated,
  vocabulary: Vocabulary,
): Patch[] {
  const anchors = anchorsIn(words, text.bytes.length);
  const ordered = inOrder(edits, 0, Infinity);
  const isLeft = ({ start }: Word): boolean => !replacing(ordered, start);
  const patches = [
    PREAMBLE,
    ...edits,
    ...loopProbesFor(words, (word) => replacing(ordered, word.start)?.end === word.end),
  ];
  if (broken.length > 0 || translated.diagnostics.some(({ severity }) => severity === 'error')) {
    const lines = new Set(broken.map(({ start }) => text.lineOf(start)));
    const isBroken = ({ start }: Word): boolean => lines.has(text.lineOf(start));
    patches.push(...standInsFor(text, words, anchors, isLeft, isBroken, vocabulary));
  }
  const isOurs = (name: string): boolean =>
    vocabulary.has(name) || translated.instances.some((instance) => name.startsWith(instance.name));
  return [...patches, ...probesFor(text, words, anchors, patches, isOurs, vocabulary)];
}

/** A broken use in a header must not cost the files that include it their own lines. */
function withHeadersScaffolded(translated: Translated, subject: Subject, vocabulary: Vocabulary): Translated {
  const errors = translated.diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length === 0) return translated;
  const files = new Map(translated.files);
  const copies = translated.copies.map((copy) => {
    const own = errors.filter(({ file }) => file && resolve(subject.cwd, file) === copy.source);
    if (copy.path === translated.root || own.length === 0) return copy;
    const text = new Text(subject.textOf(copy.source));
    const words = wordsOf(text.bytes);
    const isBroken = ({ start }: Word): boolean => own.some(({ line }) => line === text.lineOf(start) + 1);
    const isLeft = ({ start }: Word): boolean => !replacing(copy.edits, start);
    const standIns = standInsFor(text, words, anchorsIn(words, text.bytes.length), isLeft, isBroken, vocabulary);
    const edits = inOrder([...copy.edits, ...standIns], 0, Infinity);
    files.set(copy.path, editedSlice(text.bytes, edits, 0, text.bytes.length));
    return { ...copy, edits };
  });
  return { ...translated, files, copies };
}

/** `base` leads from the user's text to the one to translate. */
export function render(base: Mapping, subject: Subject): Rendering {
  const written = wordsOf(base.target.bytes);
  const attempt = (known: Vocabulary): { mends: Mend[]; mended: Mapping } => {
    const mends = mendsFor(base.target, written, known);
    return { mends, mended: base.with(mends) };
  };
  let { mends, mended } = attempt(subject.vocabulary ?? NO_TEMPLATES);
  let translated = subject.translate(mended.target.bytes);
  const vocabulary = new Vocabulary(translated.templates);
  if (!subject.vocabulary) {
    const before = mends.length;
    ({ mends, mended } = attempt(vocabulary));
    if (mends.length > before) translated = subject.translate(mended.target.bytes);
  }
  translated = withHeadersScaffolded(translated, subject, vocabulary);
  const { diagnostics, copies, root, instances } = translated;
  const inputs = [...new Set([...translated.inputs, ...copies.map(({ source }) => source)])];
  const text = mended.target;
  const located = diagnostics.map((diagnostic) => {
    const span = [diagnostic, ...(diagnostic.chain ?? [])].map((place) => spanOf(place, text, subject)).find(Boolean);
    return { diagnostic, span };
  });
  if (!translated.hasUses && base.layers.length === 0 && !located.some(({ span }) => span))
    return Object.assign(new Rendering(base), { vocabulary, inputs });

  const placed = mends.map((mend, index) => ({
    mend,
    at: mends.slice(0, index).reduce((at, { text: added }) => at + added.length, mend.start),
  }));
  const broken = [
    ...located.flatMap(({ diagnostic, span }) => (span && diagnostic.severity === 'error' ? [span] : [])),
    ...placed.flatMap(({ mend, at }) => (mend.kind === 'reported' ? [{ start: at, end: at }] : [])),
  ];
  const copyFolder = dirname(join(subject.folder, root));
  const edits = [
    ...(copies.find(({ path }) => path === root)?.edits ?? []).map((edit) =>
      withBodiesChecked(forOriginalPlace(edit, copyFolder), translated),
    ),
    ...placed.flatMap(({ mend, at }) =>
      mend.kind === 'hidden' ? [{ start: at, end: at + mend.text.length, text: '' }] : [],
    ),
  ].filter(({ start, end, text: made }) => start < end || made !== '');
  const words = mends.length > 0 ? wordsOf(text.bytes) : written;
  const rendering = new Rendering(
    mended.with(scaffolded(text, words, withMovedTypes(text, edits), broken, translated, vocabulary)),
  );
  const problems: Problem[] = [
    ...mends
      .filter(({ kind }) => kind === 'reported')
      .map((mend): Problem => {
        const { code, text: message } = expected(mend.text[0]);
        return { severity: 'error', code, message, span: base.back(mend), missing: mend.text };
      }),
    ...located.map(({ diagnostic, span }) => ({ ...diagnostic, span: span && mended.back(span) })),
  ];
  const templates = translated.templates.filter(
    ({ source, pasting, isBuiltIn }) => source.file.realPath === subject.path && !pasting && !isBuiltIn,
  );
  return Object.assign(rendering, {
    files: getOrAdd(toWrite, translated.files, () => filesToWrite(translated)),
    problems,
    vocabulary,
    copies,
    instances,
    inputs,
    templates,
  });
}
