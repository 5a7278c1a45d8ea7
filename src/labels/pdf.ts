import type { Worker } from 'node:worker_threads';
import { describeBytes } from '../limits.ts';
import { messageOf } from '../problems/problem.ts';
import { startThread, threadCount } from '../workers/threads.ts';
import type { Reading } from './kinds.ts';

export interface PdfLimits {
  milliseconds: number;
  /** How much the process may grow while one file is read. */
  memoryBytes: number;
}

const PDF_LIMITS: PdfLimits = { milliseconds: 5000, memoryBytes: 256 * 1024 * 1024 };
const WATCH_MILLISECONDS = 20;
/** A thread takes as long to start and warm up as it takes to read some hundred files. */
const FILES_PER_THREAD = 400;
const MAX_THREADS = 2;

/** Reads PDFs in worker threads, which unlike a parser in this one can be stopped. */
export async function readPdfs(sources: readonly string[], limits = PDF_LIMITS): Promise<Reading[]> {
  const readings: Reading[] = [];
  const queue = sources.entries();
  const work = async (): Promise<void> => {
    const thread = new PdfThread(limits);
    for (const [index, source] of queue) readings[index] = await thread.read(source);
    await thread.stop();
  };
  const threads = Math.min(Math.ceil(sources.length / FILES_PER_THREAD), threadCount(undefined), MAX_THREADS);
  await Promise.all(Array.from({ length: threads }, work));
  return readings;
}

/** A worker that is replaced whenever a file gets the better of it. */
class PdfThread {
  readonly #limits: PdfLimits;
  #worker: Worker | undefined;

  constructor(limits: PdfLimits) {
    this.#limits = limits;
  }

  async read(source: string): Promise<Reading> {
    try {
      this.#worker ??= await startWorker();
      this.#worker.postMessage(source);
      return await nextMessage<Reading>(this.#worker, this.#limits);
    } catch (thrown) {
      await this.stop();
      return { failure: messageOf(thrown) };
    }
  }

  async stop(): Promise<void> {
    await this.#worker?.terminate();
    this.#worker = undefined;
  }
}

async function startWorker(): Promise<Worker> {
  const worker = startThread('pdf', { stdout: true, stderr: true });
  // Whatever PDF.js prints is thrown away.
  worker.stdout.resume();
  worker.stderr.resume();
  // An error between two files must not end this process.
  worker.on('error', () => {});
  await nextMessage(worker);
  return worker;
}

function nextMessage<Message>(worker: Worker, limits?: PdfLimits): Promise<Message> {
  return new Promise((resolve, reject) => {
    const watch = limits && watchLimits(limits, fail);
    const onExit = (): void => fail(new Error('the PDF reader stopped'));
    worker.on('message', succeed).on('error', fail).on('exit', onExit);

    function finish(): void {
      clearInterval(watch);
      worker.off('message', succeed).off('error', fail).off('exit', onExit);
    }
    function succeed(message: Message): void {
      finish();
      resolve(message);
    }
    function fail(error: Error): void {
      finish();
      reject(error);
    }
  });
}

/**
 * A worker's `resourceLimits` do not cover buffers, which is where a compression bomb unpacks, so the whole
 * process is watched. Time is counted in ticks, so that a machine that slept does not miss the deadline.
 */
function watchLimits({ milliseconds, memoryBytes }: PdfLimits, fail: (error: Error) => void): NodeJS.Timeout {
  const memoryBefore = process.memoryUsage.rss();
  let waited = 0;
  return setInterval(() => {
    waited += WATCH_MILLISECONDS;
    if (waited >= milliseconds) fail(new Error(`it takes more than ${milliseconds / 1000} s to read`));
    else if (process.memoryUsage.rss() - memoryBefore > memoryBytes) {
      fail(new Error(`it takes more than ${describeBytes(memoryBytes)} of memory to read`));
    }
  }, WATCH_MILLISECONDS);
}
