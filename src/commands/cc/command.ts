// gengen cc [COMPILER] ARGS...
// Stands in the compiler's place. A command without a use runs as it is, and the translator is not even loaded.
import { detect } from './detect';
import { isStandardInput, readInvocation } from './invocation';
import { endLike, runCompiler } from './run';

/** Counts how often gengen has run itself, which it does without end if `cc` on the PATH is gengen. */
const DEPTH = 'GENGEN_CC_DEPTH';
const MOST_DEPTH = 3;

async function readStandardInput(): Promise<Buffer> {
  const chunks: Buffer[] = [];
  for await (const chunk of process.stdin) chunks.push(chunk);
  return Buffer.concat(chunks);
}

export async function ccCommand(argv: string[]): Promise<number> {
  const invocation = readInvocation(argv);
  const { compiler, words, targetFolder } = invocation;
  const depth = Number(process.env[DEPTH] ?? 0);
  if (depth >= MOST_DEPTH) {
    const { compilerIsGengen } = await import('../../diagnostics/messages/wrapper');
    throw new (await import('../../diagnostics/diagnostic')).GengenError(compilerIsGengen(compiler[0]), undefined, 2);
  }
  process.env[DEPTH] = String(depth + 1);

  // An outer gengen has seen to them already.
  const sources = depth > 0 ? [] : invocation.sources;
  const target = targetFolder === undefined ? undefined : (await import('./target')).readTarget(targetFolder);
  const input = sources.some(({ name }) => isStandardInput(name)) ? await readStandardInput() : undefined;
  const units = [];
  for (const source of sources)
    units.push(await detect(invocation, source, target, isStandardInput(source.name) ? input : undefined));
  if (units.some(({ mayHaveUses }) => mayHaveUses)) {
    const { Compilation } = await import('./compile');
    const ending = await new Compilation(invocation, target, input).run(units);
    if (ending !== undefined) return endLike(ending);
  }
  return endLike(await runCompiler([...compiler, ...words], { input }));
}
