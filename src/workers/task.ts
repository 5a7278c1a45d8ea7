import { parentPort } from 'node:worker_threads';

/** Work that any thread can do. It takes and returns plain data, and is known between threads by its name. */
export interface Task<Input, Output> {
  name: string;
  run(input: Input): Output | Promise<Output>;
}

export interface Job {
  id: number;
  task: string;
  input: unknown;
  /** Shared between threads. The first to set it runs the job. */
  taken: Int32Array;
}

export function defineTask<Input, Output>(
  name: string,
  run: Task<Input, Output>['run'],
): Task<Input, Output> {
  return { name, run };
}

export function takeJob({ taken }: Job): boolean {
  return Atomics.exchange(taken, 0, 1) === 0;
}

/** The whole of a pool's thread: it runs the jobs for these tasks that no other thread has taken. */
export function serveTasks(tasks: Task<never, unknown>[]): void {
  const byName = new Map(tasks.map((task) => [task.name, task]));
  parentPort?.on('message', async (job: Job) => {
    const task = byName.get(job.task);
    if (task && takeJob(job))
      parentPort?.postMessage({ id: job.id, output: await task.run(job.input as never) });
  });
}
