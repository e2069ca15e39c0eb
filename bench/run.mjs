// npm run bench -- [--quick | --publish] [SUITE...]
// Runs the suites of bench/suites, and prints their tables. runner/context.mjs says what a suite is.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { createContext } from './runner/context.mjs';
import { describeMachine } from './runner/machine.mjs';
import { publish } from './runner/publish.mjs';
import { renderSuite } from './runner/report.mjs';

const suites = readdirSync(new URL('suites', import.meta.url)).map((file) => file.replace(/\.mjs$/, ''));

const USAGE = `usage: npm run bench -- [--quick | --publish] [SUITE...]
  --quick     small sizes and few rounds, for a first look
  --publish   write the figures to docs/performance.md and the README, and keep those of the other suites
suites: ${suites.join(', ')}`;

function readCommandLine() {
  const options = { quick: { type: 'boolean' }, publish: { type: 'boolean' }, help: { type: 'boolean' } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const unknown = positionals.find((name) => !suites.includes(name));
  if (unknown) throw new Error(`there is no suite "${unknown}"`);
  if (values.quick && values.publish) throw new Error('a quick run is too rough to publish');
  return { ...values, names: positionals.length > 0 ? positionals : suites };
}

/** @returns {Promise<import('./runner/rows.mjs').Result>} */
async function runSuite(/** @type {string} */ name, /** @type {boolean} */ quick) {
  const { title, method, headlines, run } = await import(`./suites/${name}.mjs`);
  const work = mkdtempSync(join(tmpdir(), 'gengen-bench-'));
  try {
    return { name, title, method, headlines, ...describeMachine(), rows: await run(createContext(work, quick)) };
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}

async function main() {
  let command;
  try {
    command = readCommandLine();
  } catch (error) {
    console.error(`${error.message}\n${USAGE}`);
    return 2;
  }
  if (command.help) {
    console.log(USAGE);
    return 0;
  }
  let status = 0;
  for (const name of command.names) {
    const start = Date.now();
    console.error(`running ${name}`);
    try {
      const result = await runSuite(name, Boolean(command.quick));
      console.log(renderSuite(result));
      if (command.publish) publish(result);
      console.error(`${name} took ${Math.round((Date.now() - start) / 1000)} s`);
    } catch (error) {
      console.error(`${name} failed: ${error.message}`);
      status = 1;
    }
  }
  return status;
}

process.exitCode = await main();
