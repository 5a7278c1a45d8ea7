import type { EventEmitter } from 'node:events';
import { describeBytes } from '../limits.ts';
import { messageOf } from '../problems/problem.ts';
import { type Isolated, startIsolated } from '../workers/isolated.ts';
import { threadCount } from '../workers/threads.ts';
import type { Reading } from './kinds.ts';

export interface ReadingLimits {
  milliseconds: number;
  /** How much the process may grow while one file is read. */
  memoryBytes: number;
}

const READING_LIMITS: ReadingLimits = { milliseconds: 5000, memoryBytes: 256 * 1024 * 1024 };
const WATCH_MILLISECONDS = 20;
/** A thread takes as long to start and warm up as it takes to read some hundred files. */
const FILES_PER_THREAD = 400;
const MAX_THREADS = 2;

/** Reads documents outside this thread, where a parser can be stopped. */
export async function readGuarded(sources: readonly string[], limits = READING_LIMITS): Promise<Reading[]> {
  const readings: Reading[] = [];
  const queue = sources.entries();
  const work = async (): Promise<void> => {
    const reader = new Reader(limits);
    for (const [index, source] of queue) readings[index] = await reader.read(source);
    await reader.stop();
  };
  const threads = Math.min(Math.ceil(sources.length / FILES_PER_THREAD), threadCount(undefined), MAX_THREADS);
  await Promise.all(Array.from({ length: threads }, work));
  return readings;
}

/** A reader that is replaced whenever a file gets the better of it. */
class Reader {
  readonly #limits: ReadingLimits;
  #running: Promise<Isolated> | undefined;

  constructor(limits: ReadingLimits) {
    this.#limits = limits;
  }

  async read(source: string): Promise<Reading> {
    this.#running ??= startReader();
    // One that cannot start is not tried again for each file.
    const reader = await this.#running.catch(() => undefined);
    if (!reader) return { failure: 'its reader cannot start' };
    try {
      reader.send(source);
      return await nextMessage<Reading>(reader.events, this.#limits);
    } catch (thrown) {
      await this.stop();
      return { failure: messageOf(thrown) };
    }
  }

  async stop(): Promise<void> {
    const reader = await this.#running?.catch(() => undefined);
    this.#running = undefined;
    await reader?.stop();
  }
}

async function startReader(): Promise<Isolated> {
  const reader = startIsolated('labels');
  await nextMessage(reader.events);
  return reader;
}

function nextMessage<Message>(events: EventEmitter, limits?: ReadingLimits): Promise<Message> {
  return new Promise((resolve, reject) => {
    const watch = limits && watchLimits(limits, fail);
    const onExit = (): void => fail(new Error('its reader stopped, most likely for lack of memory'));
    events.on('message', succeed).on('error', fail).on('exit', onExit);

    function finish(): void {
      clearInterval(watch);
      events.off('message', succeed).off('error', fail).off('exit', onExit);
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
function watchLimits(
  { milliseconds, memoryBytes }: ReadingLimits,
  fail: (error: Error) => void,
): NodeJS.Timeout {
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
