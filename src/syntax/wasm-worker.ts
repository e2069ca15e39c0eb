// The other end of wasm-parser.ts. The build copies tree-sitter's files to `dist/wasm`.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { workerData } from 'node:worker_threads';
import { convert, type Parse } from './tree';
import type { Answer, Line } from './wasm-parser';

async function load(): Promise<Parse> {
  const { Parser, Language }: typeof import('web-tree-sitter') = createRequire(__filename)('./wasm/tree-sitter.cjs');
  await Parser.init({ printErr: () => {} });
  const parser = new Parser().setLanguage(await Language.load(join(__dirname, 'wasm', 'tree-sitter-c.wasm')));
  return (text, pieceAt) => {
    const parsed = parser.parse(text);
    const cursor = parsed && !parsed.rootNode.hasError ? parsed.walk() : undefined;
    const tree = cursor && convert(cursor, pieceAt).children[0];
    cursor?.delete();
    parsed?.delete();
    return tree;
  };
}

const { port, answered }: Line = workerData;
let loaded: Promise<Parse> | undefined;

port.on('message', async (question: Parameters<Parse>) => {
  loaded ??= load();
  const answer: Answer = await loaded
    .then((parse) => ({ tree: parse(...question) }))
    .catch((error) => ({ failure: String(error) }));
  port.postMessage(answer);
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
});
