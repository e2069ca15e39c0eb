// Renders a document with its flags and with the editor's other buffers.
import { relative, sep } from 'node:path';
import { GengenError } from '../../../diagnostics/diagnostic';
import { internalError } from '../../../diagnostics/messages/command';
import { type Translated, Workspace } from '../../../pipeline/workspace';
import type { CompilerCommand } from '../../../sources/compiler';
import { toBytes } from '../../../support/bytes';
import { getOrAdd } from '../../../support/collections';
import { toPosix } from '../../../support/paths';
import { snakeCase } from '../../../support/words';
import { estimate } from '../rendering/estimate';
import { Rendering, render } from '../rendering/rendering';
import type { Mapping } from '../text/mapping';
import { wordsIn } from '../text/text';
import type { Document, View } from './document';
import type { Flags } from './flags';
import { readSource, type Tree } from './tree';

const MOST_WORKSPACES = 6;

export class Translator {
  /** The unsaved texts, by real path. */
  readonly buffers = new Map<string, string>();
  private readonly workspaces = new Map<string, Workspace>();

  constructor(
    private readonly tree: Tree,
    private readonly flags: Flags,
    private readonly out: string,
    private readonly templateDirs: readonly string[],
  ) {}

  render(view: View, base: Mapping): Rendering {
    const { document, folder, path } = view;
    const { vocabulary } = document.view.rendering;
    const subject = {
      path,
      cwd: this.tree.root,
      folder,
      vocabulary: vocabulary.templates.length > 0 ? vocabulary : undefined,
      translate: (bytes: string) => this.follow(view, bytes),
      textOf: (other: string) => this.buffers.get(other) ?? readSource(other) ?? '',
    };
    try {
      let rendering = render(base, subject);
      while (this.findHelpers(document, rendering)) {
        view.known = undefined;
        rendering = render(base, subject);
      }
      return rendering;
    } catch (error) {
      view.known = undefined;
      if (process.env.GENGEN_DEBUG) console.error(error);
      const { diagnostic } = error instanceof GengenError ? error : new GengenError(internalError(String(error)));
      const problems = document.knowsGenerics ? [{ ...diagnostic, span: { start: 0, end: 0 } }] : [];
      return Object.assign(new Rendering(base), { vocabulary, problems });
    }
  }

  /** As if the files in `others` had those texts. */
  translate({ document, path: own }: View, bytes: string, others: ReadonlyMap<string, string> = new Map()): Translated {
    const texts = [...others, [own, bytes]];
    const before = texts.map(([path]) => this.buffers.get(path));
    for (const [path, text] of texts) this.buffers.set(path, text);
    try {
      return this.workspaceFor(document).translate(own);
    } finally {
      for (const [index, [path]] of texts.entries()) {
        const text = before[index];
        if (text === undefined) this.buffers.delete(path);
        else this.buffers.set(path, text);
      }
    }
  }

  forget({ path }: View): void {
    for (const workspace of this.workspaces.values()) workspace.close(path);
  }

  private follow(view: View, bytes: string): Translated {
    const { known, path } = view;
    if (known?.bytes === bytes) return known.translated;
    const own = toPosix(relative(this.tree.root, path));
    const estimated =
      known &&
      estimate(
        known,
        bytes,
        (file) => file === own,
        (shorter) => this.translate(view, shorter),
      );
    view.isEstimated = estimated !== undefined;
    view.known = { bytes, translated: estimated ?? this.translate(view, bytes) };
    return view.known.translated;
  }

  /** A scan finds a template, or an element's type, in a header that the file does not include. */
  private findHelpers(document: Document, { inputs, problems, vocabulary, source }: Rendering): boolean {
    const { helpers, sought } = document;
    const mentions = (name: string): boolean =>
      wordsIn(source.bytes, name).some((at) =>
        /^\s*(?:\(|\w)/.test(source.bytes.slice(at + name.length, at + name.length + 9)),
      );
    const templates = this.tree.templates.filter(
      ({ name }) =>
        !vocabulary.templates.some((one) => one.name === name) &&
        (mentions(name) || source.bytes.includes(` ${snakeCase(name)}_`)),
    );
    const unknown = problems.flatMap(({ code, message, span }) => {
      const [, name] = (span && /type/.test(code) && /'(?:struct |union |enum )?(\w+)'/.exec(message)) || [];
      return name && !sought.has(name) && sought.add(name) ? this.tree.declaring(toBytes(name)) : [];
    });
    const found = [...templates.map(({ path }) => path), ...unknown].filter(
      (path) => path !== document.path && !helpers.has(path) && !inputs.includes(path),
    );
    for (const path of found) helpers.add(path);
    return found.length > 0;
  }

  private workspaceFor({ path, helpers }: Document): Workspace {
    const { root } = this.tree;
    const paths = [...helpers].map((helper) => `.${sep}${relative(root, helper)}`).sort();
    const command: CompilerCommand = this.flags.forGengen(path);
    const key = JSON.stringify([command, paths]);
    const { out, templateDirs, buffers } = this;
    const options = { cwd: root, out, templateDirs, buffers, headerOnly: true, compiler: () => command };
    const workspace = getOrAdd(
      this.workspaces,
      key,
      () => new Workspace(paths.length > 0 ? { ...options, paths } : options),
    );
    this.workspaces.delete(key);
    this.workspaces.set(key, workspace);
    if (this.workspaces.size > MOST_WORKSPACES) this.workspaces.delete([...this.workspaces.keys()][0]);
    return workspace;
  }
}
