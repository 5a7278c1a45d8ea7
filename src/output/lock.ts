import fs from 'node:fs';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { causeOf, codeOf } from '../io/errors.ts';
import { removeQuietly } from '../io/files.ts';
import { withFile } from '../io/read.ts';
import { LOCK_NAME } from '../io/reserved.ts';
import { ProblemError } from '../problems/problem.ts';

const PATIENCE_MS = 10_000;
const POLL_MS = 50;
/** A lock is empty for a moment after it is created. */
const EMPTY_LOCK_MS = 2000;
/** Whether a process on another machine, or in another container, still runs cannot be asked. */
const FOREIGN_LOCK_MS = 30 * 60_000;

const heldHere = new Set<string>();

/** Runs `work` while no other build writes to `folder`, which ends in a slash. A dead build's lock is taken over. */
export async function withLock<Result>(folder: string, work: () => Promise<Result>): Promise<Result> {
  const lock = folder + LOCK_NAME;
  const deadline = performance.now() + PATIENCE_MS;
  while (!tryLock(folder, lock)) {
    const holder = liveHolder(lock);
    if (performance.now() > deadline) {
      throw new ProblemError({
        code: 'output/locked',
        message: `another build (${holder ?? 'unknown'}) is writing to ${folder}`,
        hint: `wait for it to end; if none is running, delete ${LOCK_NAME} there`,
      });
    }
    if (holder === undefined) removeQuietly(lock);
    await sleep(POLL_MS);
  }
  heldHere.add(lock);
  try {
    return await work();
  } finally {
    heldHere.delete(lock);
    removeQuietly(lock);
  }
}

function tryLock(folder: string, lock: string): boolean {
  let created = false;
  try {
    withFile(
      lock,
      (descriptor) => {
        created = true;
        fs.writeSync(descriptor, `${process.pid} ${hostname()}\n`);
      },
      'wx',
    );
    return true;
  } catch (thrown) {
    if (created) removeQuietly(lock);
    if (codeOf(thrown) === 'EEXIST') return false;
    throw new ProblemError({
      code: 'output/write-failed',
      message: `cannot write in ${folder}: ${causeOf(codeOf(thrown))}`,
    });
  }
}

function liveHolder(lock: string): string | undefined {
  try {
    const stats = fs.lstatSync(lock);
    const age = Date.now() - stats.mtimeMs;
    const [, pid, host] = (stats.isFile() && /^(\d+) (.*)\n$/.exec(fs.readFileSync(lock, 'utf8'))) || [];
    if (pid === undefined) return age < EMPTY_LOCK_MS ? 'just starting' : undefined;
    const isLive = host === hostname() ? isRunning(Number(pid), lock) : age < FOREIGN_LOCK_MS;
    return isLive ? `process ${pid} on ${host}` : undefined;
  } catch {
    return 'just ending';
  }
}

function isRunning(pid: number, lock: string): boolean {
  if (pid === process.pid) return heldHere.has(lock);
  try {
    return process.kill(pid, 0);
  } catch (thrown) {
    return codeOf(thrown) === 'EPERM';
  }
}
