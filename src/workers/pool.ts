import type { Worker } from 'node:worker_threads';
import { claimJob, type Job, runJob, type TaskInput, type TaskName, type TaskOutput } from './tasks.ts';
import { startThread, threadCount } from './threads.ts';

/** Below this many files, a thread costs more to start than it saves. */
const FILES_WORTH_A_THREAD = 4000;
/** A worker keeps nothing, so a larger heap would only cost page faults. */
const YOUNG_HEAP_MB = 3;
const FILES_PER_WRITE_JOB = 64;

type ListTask = 'compareFiles' | 'stageFiles' | 'renameFiles' | 'fingerprintFiles';

/**
 * Shares work between threads. Workers start on a job as soon as it is queued; the main thread
 * goes on with its own work, and takes what is left when it calls `drain`.
 */
export class Pool {
  readonly #threads: number;
  readonly #workers: Worker[] = [];
  readonly #open = new Map<number, { job: Job; done: (output: unknown) => void }>();
  #nextId = 0;
  #files = 0;
  #wake: (() => void) | undefined;
  #crash: unknown;

  constructor(threads: number | undefined) {
    this.#threads = threadCount(threads);
  }

  queue<Name extends TaskName>(
    task: Name,
    input: TaskInput<Name>,
    files: number,
    done: (output: TaskOutput<Name>) => void,
  ): void {
    const job = { id: this.#nextId++, task, input, claim: new Int32Array(new SharedArrayBuffer(4)) };
    this.#open.set(job.id, { job, done: done as (output: unknown) => void });
    this.#files += files;
    if (this.#workers.length > 0) this.#offer(job);
    else if (this.#threads > 1 && this.#files >= FILES_WORTH_A_THREAD) this.#startWorkers();
  }

  /** Resolves once every queued job is done. */
  async drain(): Promise<void> {
    // Workers go from the oldest job, so going from the newest keeps out of their way.
    for (const { job } of [...this.#open.values()].reverse()) {
      if (claimJob(job)) this.#finish(job.id, await runJob(job));
    }
    while (this.#open.size > 0) {
      if (this.#crash) throw this.#crash;
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    }
  }

  /** Runs a task that gives one result per item. */
  async map<Name extends ListTask>(
    task: Name,
    items: TaskInput<Name>[number][],
  ): Promise<TaskOutput<Name>[number][]> {
    const results: TaskOutput<Name>[number][][] = [];
    for (let start = 0; start < items.length; start += FILES_PER_WRITE_JOB) {
      const part = items.slice(start, start + FILES_PER_WRITE_JOB);
      this.queue(task, part as TaskInput<Name>, part.length, (output) => {
        results[start / FILES_PER_WRITE_JOB] = output;
      });
    }
    await this.drain();
    return results.flat(1) as TaskOutput<Name>[number][];
  }

  close(): void {
    for (const worker of this.#workers) void worker.terminate();
  }

  #startWorkers(): void {
    while (this.#workers.length < this.#threads - 1) {
      const worker = startThread('io', {
        resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
      });
      worker.on('message', ({ id, output }: { id: number; output: unknown }) => this.#finish(id, output));
      // One that cannot start has claimed nothing, so its error matters only if a job stays open.
      worker.on('error', (error) => {
        this.#crash = error;
        this.#wake?.();
      });
      this.#workers.push(worker);
    }
    for (const { job } of this.#open.values()) this.#offer(job);
  }

  #offer(job: Job): void {
    this.#workers[job.id % this.#workers.length]?.postMessage(job);
  }

  #finish(id: number, output: unknown): void {
    this.#open.get(id)?.done(output);
    this.#open.delete(id);
    if (this.#open.size === 0) this.#wake?.();
  }
}
