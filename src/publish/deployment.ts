import { setTimeout as sleep } from 'node:timers/promises';
import { ProblemError } from '../problems/problem.ts';
import type { PagesApi, Reply } from './pages.ts';

const MOST_ERRORS = 10;
// After its first signal, the runner leaves an action ten seconds.
const CANCEL_TIMEOUT = 5000;

const RUN_AGAIN = 'run the job again, and see https://www.githubstatus.com if it keeps failing';
const ENABLE_PAGES = 'in Settings > Pages, set Source to "GitHub Actions"';

/** The statuses that end a deployment badly, each with its fix. */
const FAILURES = new Map([
  ['deployment_failed', RUN_AGAIN],
  ['deployment_content_failed', 'Pages refused the artifact; check that the site is under 10 GB'],
  ['deployment_cancelled', 'put the jobs that deploy in one concurrency group'],
  ['deployment_lost', RUN_AGAIN],
  ['deployment_perms_error', "Pages refused the permissions of the artifact's files; run the job again"],
]);
const DOUBTFUL = new Set(['unknown_status', 'not_found', 'deployment_attempt_error']);

export interface DeploymentRequest {
  artifactId: number;
  commit: string;
  idToken: string;
  timeoutSeconds: number;
  /** Cancels the deployment. */
  signal: AbortSignal;
  /** Called when the status changes. A doubtful one is a fault that may pass. */
  onStatus(status: string, doubtful: boolean): void;
}

/** Throws if Pages serves a branch, whose next build would replace a deployment. */
export async function checkPagesSource(api: PagesApi): Promise<void> {
  const source = (await api.site())?.source;
  if (!source) return;
  throw new ProblemError({
    code: 'pages/wrong-source',
    message: `Pages is set to serve ${source.branch ? `the branch ${source.branch}` : 'a branch'}, not a workflow`,
    hint: `${ENABLE_PAGES}, or use "publish: commit"`,
  });
}

/** Deploys an artifact, waits until it is live and returns the site's address. */
export async function deploy(api: PagesApi, request: DeploymentRequest): Promise<string | undefined> {
  const { artifactId, commit, idToken, signal } = request;
  // Until the API has given the deployment an id, it knows it by its commit.
  let id = commit;
  const deadline = Date.now() + request.timeoutSeconds * 1000;
  let failure: ProblemError;
  try {
    const created = await api.createDeployment(artifactId, commit, idToken, signal);
    if (!created.ok) throw refusal(created);
    id = String(created.data.id ?? id);
    const abandoned = await poll(api, id, deadline, request);
    if (!abandoned) return created.data.page_url;
    failure = abandoned;
  } catch (error) {
    if (!signal.aborted) throw error;
    failure = new ProblemError({
      code: 'pages/interrupted',
      message: 'the job was stopped during the deployment',
    });
  }
  const cancel = await api.cancelDeployment(id, AbortSignal.timeout(CANCEL_TIMEOUT));
  const outcome = cancel.ok ? 'it was cancelled' : `cancelling it failed (${describe(cancel)})`;
  throw new ProblemError({ ...failure.problem, message: `${failure.message}; ${outcome}` });
}

/** Waits for success. Throws if the deployment fails, and returns the reason for giving up on one that has not. */
async function poll(
  api: PagesApi,
  id: string,
  deadline: number,
  { signal, timeoutSeconds, onStatus }: DeploymentRequest,
): Promise<ProblemError | undefined> {
  let errors = 0;
  let last = '';
  // A small site is live within seconds, so the first pauses are short.
  for (let pause = 200; ; pause = Math.min(pause * 1.5, 5000)) {
    await sleep(Math.max(0, Math.min(pause, deadline - Date.now())), undefined, { signal });
    const reply = await api.deploymentStatus(id, signal);
    signal.throwIfAborted();
    const status = reply.ok ? String(reply.data.status ?? 'unknown_status') : describe(reply);
    if (status === 'succeed') return undefined;
    const hint = FAILURES.get(status);
    if (hint)
      throw new ProblemError({ code: 'pages/failed', message: `the deployment ended as ${status}`, hint });
    if (status !== last) onStatus(status, !reply.ok || DOUBTFUL.has(status));
    last = status;
    errors = reply.ok ? 0 : errors + 1;
    if (errors === MOST_ERRORS) {
      const message = `asking for the deployment's status failed ${errors} times (${status})`;
      return new ProblemError({ code: 'pages/unavailable', message, hint: RUN_AGAIN });
    }
    if (Date.now() >= deadline) {
      const message = `the deployment timed out after ${timeoutSeconds} s as ${status}`;
      return new ProblemError({
        code: 'pages/timeout',
        message,
        hint: 'run the job again, or raise deploy-timeout',
      });
    }
  }
}

type Refused = Extract<Reply<unknown>, { ok: false }>;

function describe({ status, message }: Refused): string {
  return status ? `HTTP ${status}: ${message}` : message;
}

function refusal(reply: Refused): ProblemError {
  const problem = (code: string, what: string, hint: string) =>
    new ProblemError({ code, message: `${what} (${describe(reply)})`, hint });
  switch (reply.status) {
    case 400:
    case 422:
      return problem(
        'pages/refused',
        'Pages refused the deployment',
        'give the job a concurrency group and the environment github-pages, and allow this branch in that environment',
      );
    case 401:
    case 403:
      return problem(
        'pages/permission',
        'the token may not deploy',
        'add "pages: write" to the job\'s permissions',
      );
    case 404:
      return problem('pages/not-enabled', 'Pages is not enabled for this repository', ENABLE_PAGES);
    default:
      return problem('pages/unavailable', 'the deployment could not be created', RUN_AGAIN);
  }
}
