import { availableParallelism } from 'node:os';
import { Worker, type WorkerOptions } from 'node:worker_threads';
import { threadPath } from '../install.ts';
import { headOrNothing } from '../io/inspect.ts';

const DEFAULT_THREADS = 4;
const MOST_THREADS = 16;
/** Node would reserve hundreds of MiB of addresses for each thread's machine code. */
const CODE_RANGE_MB = 32;
const ADDRESSES_PER_THREAD = 2 ** 30;

/** How many threads to use, the main one included. */
export function threadCount(wanted: number | undefined): number {
  const count = wanted || Math.min(DEFAULT_THREADS, availableParallelism());
  return Math.max(1, Math.min(MOST_THREADS, threadsThatFit(), count));
}

/** Whether there is no room for a second thread, and little for the heap. */
export function hasFewAddresses(): boolean {
  return threadsThatFit() < 2;
}

/** V8 aborts the whole process if `ulimit -v`, which shared hosts set, leaves a new thread no room. */
function threadsThatFit(): number {
  const addresses = /^Max address space +(\d+)/m.exec(headOrNothing('/proc/self/limits', 4096))?.[1];
  return addresses === undefined ? Infinity : Math.floor(Number(addresses) / ADDRESSES_PER_THREAD);
}

/** Starts the thread whose source is `src/threads/NAME.ts`. */
export function startThread(name: string, options: WorkerOptions): Worker {
  const script = threadPath(name);
  return new Worker(script, {
    ...options,
    // A worker fails on some flags of its host, such as --input-type. Only the source needs any: its loader.
    execArgv: script.endsWith('.js') ? [] : undefined,
    resourceLimits: { codeRangeSizeMb: CODE_RANGE_MB, ...options.resourceLimits },
  });
}
