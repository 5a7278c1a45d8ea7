import { setTimeout as sleep } from 'node:timers/promises';
import { ProblemError } from '../problems/problem.ts';

export const RUN_AGAIN = 'run the job again, and see https://www.githubstatus.com if it keeps failing';

const GIT_PAUSES = [1000, 5000];
const PASSING_GIT_FAULT =
  /(error: |HTTP )(408|429|5\d\d)\b|could not resolve|failed to connect|timed out|connection (reset|closed)|empty reply|recv failure|early EOF|unexpected disconnect|hung up unexpectedly|transfer closed|RPC failed; curl/i;

/** Whether git's message tells of a failure of the server or the network. */
export function gitFaultMayPass(message: string): boolean {
  return PASSING_GIT_FAULT.test(message);
}

/** Whether a later request may get a better answer. The status 0 stands for no answer at all. */
export function mayPass(status: number): boolean {
  return status === 0 || status === 408 || status === 429 || status >= 500;
}

/** Makes a request, and repeats it after each of the `pauses` (in milliseconds) while its failure may pass. */
export async function retryRequest<Reply extends { status: number }>(
  request: () => Promise<Reply>,
  pauses: readonly number[],
  signal?: AbortSignal,
): Promise<Reply> {
  let reply = await request();
  for (const pause of pauses) {
    if (!mayPass(reply.status)) break;
    await sleep(pause, undefined, { signal });
    reply = await request();
  }
  return reply;
}

/** Runs a git command that reads from a server, up to three times while the server or the network fails. */
export async function retryGit<Result>(command: () => Promise<Result>): Promise<Result> {
  for (let attempt = 0; ; attempt++) {
    try {
      return await command();
    } catch (error) {
      if (!(error instanceof ProblemError && gitFaultMayPass(error.message))) throw error;
      if (attempt === GIT_PAUSES.length) {
        throw new ProblemError({
          ...error.problem,
          message: `${error.message} (tried ${attempt + 1} times)`,
          hint: 'the server or the network is failing; run this again later',
        });
      }
      await sleep(GIT_PAUSES[attempt]);
    }
  }
}
