import { type ChildProcess, fork } from 'node:child_process';
import { bundledPath } from '../../install.ts';
import { headOrNothing } from '../../io/inspect.ts';
import { type Outcome, PICTURE_LIMITS } from './recipe.ts';

const WASM_PAGE_BYTES = 64 * 1024;
const SECONDS_TO_START = 60;

/** The library never frees a picture that it has failed on, nor the stack that it had reached. */
const LEAK_BYTES = { leastEach: 256 * 1024, most: 32 * 1024 * 1024 };
const SIGNATURE = /^(?:\xff\xd8|\x89PNG|GIF8|RIFF.{4}WEBP)/s;

const NODE_FLAGS = [
  `--wasm-max-mem-pages=${PICTURE_LIMITS.memoryBytes / WASM_PAGE_BYTES}`,
  // The handler reserves 10 GiB of addresses, which `ulimit -v` may not allow.
  '--disable-wasm-trap-handler',
];

/**
 * Makes thumbnails in a process of its own, which is replaced when a picture gets the better of it.
 * A thread would not do: its memory cannot be bounded, and where V8 aborts it would take the build along.
 */
export class Thumbnailer {
  readonly #seconds: number;
  #child: ChildProcess | undefined;
  #leaked = 0;

  constructor(seconds = PICTURE_LIMITS.seconds) {
    this.#seconds = seconds;
  }

  /** Gives nothing if the process cannot start. */
  async make(source: string, size: number): Promise<Outcome | undefined> {
    // What is plainly no picture is not worth a process.
    if (!SIGNATURE.test(headOrNothing(source, 12))) return 'damaged';
    this.#child ??= await start();
    if (!this.#child) return undefined;
    this.#child.send(source);
    const answer = await answerOf<Outcome>(this.#child, this.#seconds);
    if (answer === 'damaged') this.#leaked += Math.max(size, LEAK_BYTES.leastEach);
    if (answer === 'ended' || answer === 'slow' || answer === 'enormous' || this.#leaked > LEAK_BYTES.most)
      this.stop();
    // The library aborts when it runs out of memory.
    return answer === 'ended' ? 'enormous' : answer;
  }

  stop(): void {
    this.#child?.kill('SIGKILL');
    this.#child = undefined;
    this.#leaked = 0;
  }
}

async function start(): Promise<ChildProcess | undefined> {
  let child: ChildProcess | undefined;
  try {
    child = fork(bundledPath('threads/thumbnailer.js'), [bundledPath('vips/vips-node.js')], {
      execArgv: NODE_FLAGS,
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
  } catch {
    return undefined;
  }
  // An error between two pictures must not end the build.
  child.on('error', () => {});
  if ((await answerOf<'ready'>(child, SECONDS_TO_START)) === 'ready') return child;
  child.kill('SIGKILL');
  return undefined;
}

/** Time is counted in ticks, so that a machine that slept does not miss the deadline. */
function answerOf<Answer>(child: ChildProcess, seconds: number): Promise<Answer | 'ended' | 'slow'> {
  return new Promise((resolve) => {
    let waited = 0;
    const clock = setInterval(() => ++waited >= seconds && finish('slow'), 1000);
    const onEnd = (): void => finish('ended');
    child.on('message', finish).on('error', onEnd).on('exit', onEnd);

    function finish(answer: Answer | 'ended' | 'slow'): void {
      clearInterval(clock);
      child.off('message', finish).off('error', onEnd).off('exit', onEnd);
      resolve(answer);
    }
  });
}
