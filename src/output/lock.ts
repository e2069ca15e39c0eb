// One writer at a time. A contender makes a folder with a name of its own inside the lock folder, and has the lock if
// it is alone there. The name says which process it is, so the folder of a dead one can be removed without a race.
import { mkdirSync, readdirSync, readFileSync, readlinkSync, rmdirSync, rmSync } from 'node:fs';
import { hostname } from 'node:os';
import { GengenError } from '../diagnostics/diagnostic';
import { outputIsBusy } from '../diagnostics/messages/output';
import { errorCode, lstatIfPresent, placeOf, sleep } from '../sources/file-system';
import { LOCK_NAME } from '../support/paths';

const PATIENCE_MS = 300_000;
/** How long a holder is believed in when its process cannot be seen, as from another container. */
const BENEFIT_OF_DOUBT_MS = 30_000;

/** Tells a process from a later one with its id. Gives nothing for a zombie, or without /proc. */
function startTimeOf(pid: number): string | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return fields[0] === 'Z' ? undefined : fields[19];
  } catch {
    return undefined;
  }
}

/** Names the space in which this process's id has a meaning. */
function processSpace(): string {
  const namespace = lstatIfPresent('/proc/self/ns/pid') ? readlinkSync('/proc/self/ns/pid') : '';
  return (hostname() + namespace).replace(/\W/g, '');
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

function isAbandoned(lock: string, claim: string): boolean {
  const [space, pid, startTime] = claim.split('-');
  if (space === processSpace()) {
    if (startTime) return startTimeOf(Number(pid)) !== startTime;
    if (!exists(Number(pid))) return true;
  }
  const made = lstatIfPresent(`${lock}/${claim}`)?.mtimeMs ?? 0;
  return Math.abs(Date.now() - made) > BENEFIT_OF_DOUBT_MS;
}

function withdraw(lock: string, claim: string): void {
  try {
    rmSync(`${lock}/${claim}`, { recursive: true, force: true });
    rmdirSync(lock);
  } catch {
    // Another contender is in the lock folder, or is clearing it too.
  }
}

function tryToAcquire(lock: string, claim: string): boolean {
  // A link here would lead the clearing of old claims into somebody's folder.
  if (lstatIfPresent(lock)?.isDirectory() === false) rmSync(lock, { force: true });
  try {
    mkdirSync(`${lock}/${claim}`, { recursive: true });
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return false;
    throw error;
  }
  const rivals = readdirSync(lock).filter((name) => name !== claim);
  if (rivals.length === 0) return true;
  for (const rival of rivals) if (isAbandoned(lock, rival)) withdraw(lock, rival);
  withdraw(lock, claim);
  return false;
}

/** Runs `work` under the folder's lock, and lends it an empty scratch folder on the same file system. */
export function withLock<Result>(folder: string, work: (scratch: string) => Result): Result {
  const lock = `${folder}/${LOCK_NAME}`;
  const claim = [processSpace(), process.pid, startTimeOf(process.pid), Math.random().toString(36).slice(2)].join('-');
  const deadline = Date.now() + PATIENCE_MS;
  while (!tryToAcquire(lock, claim)) {
    if (Date.now() > deadline) throw new GengenError(outputIsBusy(placeOf(lock).file), placeOf(folder));
    sleep(1 + Math.random() * 20);
  }
  try {
    return work(`${lock}/${claim}`);
  } finally {
    withdraw(lock, claim);
  }
}
