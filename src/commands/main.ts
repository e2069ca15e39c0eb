// The command line. Each command is loaded only when it runs, since gengen starts in every build.
import { GengenError } from '../diagnostics/diagnostic';
import { version } from '../support/package-root';

type Command = (argv: string[]) => number | Promise<number>;

const COMMANDS: Record<string, () => Promise<Command>> = {
  cc: async () => (await import('./cc/command')).ccCommand,
  scan: async () => (await import('./scan')).scanCommand,
  wrap: async () => (await import('./wrap')).wrapCommand,
  templates: async () => (await import('./templates')).templatesCommand,
  gen: async () => (await import('./gen')).genCommand,
  export: async () => (await import('./export')).exportCommand,
  lsp: async () => (await import('./lsp/command')).lspCommand,
  size: async () => (await import('./tools')).sizeCommand,
  path: async () => (await import('./tools')).pathCommand,
};

async function run([command, ...argv]: string[]): Promise<number> {
  const isHelp = (word: string | undefined): boolean => word === '--help' || word === '-h';
  const isKnown = Object.hasOwn(COMMANDS, command);
  if (command === '--version' || command === '-V') {
    process.stdout.write(`gengen ${version}\n`);
    return 0;
  }
  // A manifest has a help of its own, and a build tool that asks for help wants the compiler's.
  const forHelp = command === 'gen' || command === 'cc' ? argv.slice(0, 1) : argv;
  const wantsHelp = forHelp.some(isHelp) && (command !== 'cc' || process.stdout.isTTY);
  if (isKnown && !wantsHelp) return (await COMMANDS[command]())(argv);
  if (command !== undefined && !isKnown && !isHelp(command) && command !== 'help') {
    const { templateAsCommand, unknownCommand } = await import('../diagnostics/messages/command');
    const use = (await import('./templates')).argumentsForGen(command, argv);
    throw new GengenError(
      use ? templateAsCommand(command, use) : unknownCommand(command, Object.keys(COMMANDS)),
      undefined,
      2,
    );
  }
  const { helpFor } = await import('./help');
  const topic = command === 'help' ? argv[0] : command;
  const templates = topic === 'gen' ? `\nTemplates:\n${(await import('./templates')).templatesForGen(argv)}` : '';
  (command === undefined ? process.stderr : process.stdout).write(helpFor(topic) + templates);
  return command === undefined ? 2 : 0;
}

async function fail(error: unknown): Promise<number> {
  const { printDiagnostics } = await import('./print');
  const { internalError } = await import('../diagnostics/messages/command');
  if (process.env.GENGEN_DEBUG && !(error instanceof GengenError)) console.error(error);
  const known =
    error instanceof GengenError
      ? error
      : new GengenError(internalError(error instanceof Error ? error.message : String(error)));
  printDiagnostics([known.diagnostic]);
  return known.exitStatus;
}

// A reader such as `head` may close the pipe early.
process.on('uncaughtException', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') process.exit();
  fail(error).then((status) => process.exit(status));
});

run(process.argv.slice(2))
  .catch(fail)
  .then((status) => {
    process.exitCode = status;
  });
