import { parentPort } from 'node:worker_threads';
import { claimJob, type Job, runJob } from '../workers/tasks.ts';

parentPort?.on('message', async (job: Job) => {
  if (claimJob(job)) parentPort?.postMessage({ id: job.id, output: await runJob(job) });
});
