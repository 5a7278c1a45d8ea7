import { measureFiles, readSidecars } from '../io/inspect.ts';
import { compareFiles, fingerprintFiles, renameFiles, stageFiles } from '../output/files.ts';
import type { validateGenerated } from '../validate/document.ts';

async function validateXml(input: Parameters<typeof validateGenerated>) {
  return (await import('../validate/document.ts')).validateGenerated(...input);
}

/** The work that any thread can do. Each takes and returns plain data. */
const TASKS = {
  measureFiles,
  readSidecars,
  compareFiles,
  stageFiles,
  renameFiles,
  fingerprintFiles,
  validateXml,
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

export interface Job {
  id: number;
  task: TaskName;
  input: unknown;
  /** Shared between threads. The first to set it runs the job. */
  claim: Int32Array;
}

export function claimJob(job: Job): boolean {
  return Atomics.exchange(job.claim, 0, 1) === 0;
}

export function runJob({ task, input }: Job): unknown {
  return (TASKS[task] as (input: unknown) => unknown)(input);
}
