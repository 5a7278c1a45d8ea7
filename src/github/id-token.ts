import { getIDToken } from '@actions/core';
import { messageOf, ProblemError } from '../problems/problem.ts';
import { API_PAUSES } from '../publish/pages.ts';
import { mayPass, RUN_AGAIN, retryRequest } from '../publish/retry.ts';

/** Throws if the job lacks the permission to ask for an OIDC token. */
export function checkIdToken(): void {
  const { ACTIONS_ID_TOKEN_REQUEST_URL: url, ACTIONS_ID_TOKEN_REQUEST_TOKEN: token } = process.env;
  if (!url || !token) throw notPermitted('the job may not ask for one');
}

export async function requestIdToken(): Promise<string> {
  const reply = await retryRequest(askOnce, API_PAUSES);
  if ('token' in reply) return reply.token;
  if (!mayPass(reply.status)) throw notPermitted(reply.reason);
  throw new ProblemError({
    code: 'pages/unavailable',
    message: `the service that gives OIDC tokens is failing: ${reply.reason}`,
    hint: RUN_AGAIN,
  });
}

async function askOnce(): Promise<{ status: number } & ({ token: string } | { reason: string })> {
  try {
    return { status: 200, token: await getIDToken() };
  } catch (error) {
    const reason = messageOf(error).replace(/\s+/g, ' ');
    // The toolkit gives the status only in its message.
    return { status: Number(/Error Code : (\d+)/.exec(reason)?.[1] ?? 0), reason };
  }
}

function notPermitted(reason: string): ProblemError {
  return new ProblemError({
    code: 'pages/no-id-token',
    message: `a deployment needs an OIDC token: ${reason}`,
    hint: 'add "id-token: write" and "pages: write" to the job\'s permissions',
  });
}
