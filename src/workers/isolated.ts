import { fork } from 'node:child_process';
import type { EventEmitter } from 'node:events';
import { tmpdir } from 'node:os';
import { threadPath } from '../install.ts';
import { hasFewAddresses, startThread } from './threads.ts';

/** A script that runs beside this one, and can be stopped at any moment. Whatever it prints is thrown away. */
export interface Isolated {
  /** Emits `message`, `error` and `exit`. */
  events: EventEmitter;
  send(message: string): void;
  stop(): Promise<unknown>;
}

/** Runs `src/threads/NAME.ts` in a thread or, if there is no room for one, in a process. */
export function startIsolated(name: string): Isolated {
  const isolated = hasFewAddresses() ? inProcess(name) : inThread(name);
  // An error while nobody waits for an answer must not end this process.
  isolated.events.on('error', () => {});
  return isolated;
}

function inThread(name: string): Isolated {
  const worker = startThread(name, { stdout: true, stderr: true });
  worker.stdout.resume();
  worker.stderr.resume();
  return { events: worker, send: (message) => worker.postMessage(message), stop: () => worker.terminate() };
}

/** A process has addresses of its own, and if it runs out of them it is the only one to abort. */
function inProcess(name: string): Isolated {
  const child = fork(threadPath(name), {
    execArgv: [],
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    // A core dump must not land in the site.
    cwd: tmpdir(),
    // glibc would reserve 64 MiB of addresses for each of Node's own threads.
    env: { ...process.env, MALLOC_ARENA_MAX: '1' },
  });
  return { events: child, send: (message) => child.send(message), stop: async () => child.kill('SIGKILL') };
}
