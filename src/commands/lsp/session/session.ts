// All that lives from the editor's `initialize` to its `exit`.
import { resolve } from 'node:path';
import type { CancellationToken, MessageConnection } from 'vscode-jsonrpc/node';
import type { InitializeParams, Position, TextDocumentPositionParams } from 'vscode-languageserver-protocol';
import { realPathToBe } from '../../../sources/disk';
import type { Rendering } from '../rendering/rendering';
import { Clangd, type ClangdOwner } from './clangd';
import { type Document, pathOf, type View } from './document';
import { Documents } from './documents';
import { Flags } from './flags';
import { Places } from './places';
import type { Scratch } from './scratch';
import { Translator } from './translator';
import { Tree } from './tree';

export interface Options {
  clangd: string;
  clangdArguments: string[];
  templateDirs: string[];
}

export interface Listener extends Omit<ClangdOwner, 'initializeParams'> {
  publish(document: Document): void;
}

function folderOfCommands({ clangdArguments }: Options, params: InitializeParams): string | undefined {
  const [, flag] = /(?:^|\0)--?compile-commands-dir[=\0]([^\0]+)/.exec(clangdArguments.join('\0')) ?? [];
  const given: string | undefined = params.initializationOptions?.compilationDatabasePath ?? flag;
  return given && resolve(given);
}

export class Session {
  readonly tree: Tree;
  readonly clangd: Clangd;
  readonly translator: Translator;
  readonly documents: Documents;

  constructor(
    readonly editor: MessageConnection,
    readonly options: Options,
    readonly params: InitializeParams,
    readonly scratch: Scratch,
    listener: Listener,
  ) {
    const { rootUri, rootPath, workspaceFolders, initializationOptions } = params;
    this.tree = new Tree(pathOf(rootUri ?? workspaceFolders?.[0]?.uri ?? '') ?? realPathToBe(resolve(rootPath ?? '.')));
    const flags = new Flags(
      folderOfCommands(options, params),
      initializationOptions?.fallbackFlags ?? [],
      scratch.root,
    );
    flags.adopt(this.tree.root);
    const initializeParams = (): InitializeParams =>
      flags.mirror
        ? { ...params, initializationOptions: { ...initializationOptions, compilationDatabasePath: flags.mirror } }
        : params;
    this.clangd = new Clangd(options.clangd, options.clangdArguments, { ...listener, initializeParams });
    this.translator = new Translator(this.tree, flags, scratch.newFolder(), options.templateDirs);
    this.documents = new Documents(this.clangd, this.translator, flags, scratch, listener.publish);
  }

  places(asked?: { uri: string; rendering: Rendering }): Places {
    return new Places(this.documents, this.scratch, asked);
  }
}

/** A request about one view, as it was when the request came. */
export class Query {
  readonly rendering: Rendering;
  readonly places: Places;

  constructor(
    readonly session: Session,
    readonly view: View,
    readonly token?: CancellationToken,
  ) {
    this.rendering = view.rendering;
    this.places = session.places({ uri: view.uri, rendering: this.rendering });
  }

  offsetOf(position: Position): number {
    return this.rendering.source.offsetAt(position);
  }

  /** Where clangd has this offset of the user's text. */
  at(offset: number): TextDocumentPositionParams {
    const { mapping, target } = this.rendering;
    return { textDocument: { uri: this.view.uri }, position: target.positionAt(mapping.forward(offset)) };
  }

  ask<Result>(method: string, params: object): Promise<Result | null> {
    return this.session.clangd.ask<Result>(method, { ...params, textDocument: { uri: this.view.uri } }, this.token);
  }
}
