import type { Worker } from 'node:worker_threads';
import { type Job, type Task, takeJob } from './task.ts';
import { startThread, threadCount } from './threads.ts';

/** Below this many files, a thread costs more to start than it saves. */
const FILES_WORTH_A_THREAD = 4000;
/** A worker keeps nothing, so a larger heap would only cost page faults. */
const YOUNG_HEAP_MB = 3;
const FILES_PER_WRITE_JOB = 64;

interface OpenJob {
  job: Job;
  run(): unknown;
  done(output: unknown): void;
}

/**
 * Shares work between threads. Workers start on a job as soon as it is queued; the main thread
 * goes on with its own work, and takes what is left when it calls `drain`.
 */
export class Pool {
  readonly #threads: number;
  readonly #script: string;
  readonly #workers: Worker[] = [];
  readonly #open = new Map<number, OpenJob>();
  #nextId = 0;
  #files = 0;
  #wake: (() => void) | undefined;
  #crash: unknown;

  /** `script` names the file in `src/threads/` that serves the tasks which this pool is given. */
  constructor(threads: number | undefined, script = 'io') {
    this.#threads = threadCount(threads);
    this.#script = script;
  }

  /** `files` says how much work it is, counted in looks at a small file. */
  queue<Input, Output>(
    task: Task<Input, Output>,
    input: Input,
    files: number,
    done: (output: Output) => void,
  ): void {
    const job = {
      id: this.#nextId++,
      task: task.name,
      input,
      taken: new Int32Array(new SharedArrayBuffer(4)),
    };
    this.#open.set(job.id, { job, run: () => task.run(input), done });
    this.#files += files;
    if (this.#workers.length > 0) this.#offer(job);
    else if (this.#threads > 1 && this.#files >= FILES_WORTH_A_THREAD) this.#startWorkers();
  }

  /** Resolves once every queued job is done. */
  async drain(): Promise<void> {
    // Workers go from the oldest job, so going from the newest keeps out of their way.
    for (const { job, run } of [...this.#open.values()].reverse()) {
      if (takeJob(job)) this.#finish(job.id, await run());
    }
    while (this.#open.size > 0) {
      if (this.#crash) throw this.#crash;
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    }
  }

  /** Runs a task that gives one result per item. */
  async map<Item, Result>(task: Task<Item[], Result[]>, items: Item[]): Promise<Result[]> {
    const results: Result[][] = [];
    for (let start = 0; start < items.length; start += FILES_PER_WRITE_JOB) {
      const part = items.slice(start, start + FILES_PER_WRITE_JOB);
      this.queue(task, part, part.length, (output) => {
        results[start / FILES_PER_WRITE_JOB] = output;
      });
    }
    await this.drain();
    return results.flat();
  }

  close(): void {
    for (const worker of this.#workers) void worker.terminate();
  }

  #startWorkers(): void {
    while (this.#workers.length < this.#threads - 1) {
      const worker = startThread(this.#script, {
        resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
      });
      worker.on('message', ({ id, output }: { id: number; output: unknown }) => this.#finish(id, output));
      // One that cannot start has taken nothing, so its error matters only if a job stays open.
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
