import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { jobIdsOf } from '../publish/artifact/service.ts';

/** GitHub's own runners give each job a new machine. */
export function mayKeepWorkspace(): boolean {
  return process.env.RUNNER_ENVIRONMENT === 'self-hosted';
}

/** The same for all steps of a job, and for no other job. Only the last part tells the jobs of a matrix apart. */
export function jobId(): string {
  const { GITHUB_RUN_ID, GITHUB_RUN_ATTEMPT, GITHUB_JOB, ACTIONS_RUNTIME_TOKEN = '' } = process.env;
  const backendId = jobIdsOf(ACTIONS_RUNTIME_TOKEN)?.workflow_job_run_backend_id;
  return [GITHUB_RUN_ID, GITHUB_RUN_ATTEMPT, GITHUB_JOB, backendId].join('/');
}

/**
 * When the job's first step began, by the clock that dates files. The runner empties its temporary folder before each
 * job, and makes the event file there for the first step. For later steps it only writes that file again.
 */
export function jobStart(): number {
  const path = process.env.GITHUB_EVENT_PATH;
  const file = path ? statSync(path, { throwIfNoEntry: false }) : undefined;
  if (!path || !file) return Date.now();
  // Not every file system records a birth time, but making a file changes its folder.
  return Math.min(file.birthtimeMs || Infinity, statSync(dirname(path)).mtimeMs);
}
