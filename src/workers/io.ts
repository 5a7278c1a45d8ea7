import { parentPort } from 'node:worker_threads';
import { claimJob, type Job, runJob } from '../io/tasks.ts';

parentPort?.on('message', (job: Job) => {
  if (claimJob(job)) parentPort?.postMessage({ id: job.id, output: runJob(job) });
});
