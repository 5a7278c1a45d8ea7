import { setTimeout as sleep } from 'node:timers/promises';
import { ProblemError } from '../problems/problem.ts';
import { API_PAUSES, type Deployment, type PagesApi, type Refused } from './pages.ts';
import { mayPass, RUN_AGAIN, retryRequest } from './retry.ts';

/** How long requests for the status may keep failing. The deployment goes on meanwhile. */
const OUTAGE_SECONDS = 60;
/** Pages itself stops a deployment after this time. */
const LONGEST_SECONDS = 600;
// After its first signal, the runner leaves an action ten seconds.
const CANCEL_TIMEOUT = 5000;

// Users of Pages report that a commit whose deployment was cancelled stays cancelled.
const NEW_COMMIT = 'push a new commit, since Pages may not deploy a cancelled one again';
const ENABLE_PAGES = 'in Settings > Pages, set Source to "GitHub Actions"';

/** The statuses that end a deployment badly, each with its fix. */
const FAILURES = new Map([
  ['deployment_failed', RUN_AGAIN],
  ['deployment_content_failed', 'Pages refused the artifact; check that the site is under 10 GB'],
  ['deployment_cancelled', `${NEW_COMMIT}, and put the jobs that deploy in one concurrency group`],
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
  const { commit, signal } = request;
  // Until the API has given the deployment an id, it knows it by its commit.
  let id = commit;
  const deadline = Date.now() + request.timeoutSeconds * 1000;
  let failure: ProblemError;
  try {
    const created = await create(api, request);
    id = String(created.id ?? id);
    const abandoned = await poll(api, id, deadline, request);
    if (!abandoned) return created.page_url ?? (await api.site())?.address;
    failure = abandoned;
  } catch (error) {
    if (!signal.aborted) throw error;
    failure = new ProblemError({
      code: 'pages/interrupted',
      message: 'the job was stopped during the deployment',
      hint: NEW_COMMIT,
    });
  }
  const cancel = await api.cancelDeployment(id, AbortSignal.timeout(CANCEL_TIMEOUT));
  const outcome = cancel.ok ? 'it was cancelled' : `cancelling it failed (${describe(cancel)})`;
  throw new ProblemError({ ...failure.problem, message: `${failure.message}; ${outcome}` });
}

/** Starts the deployment. A request that gets a server error, or no answer, may have started it all the same. */
async function create(api: PagesApi, request: DeploymentRequest): Promise<Deployment> {
  const { artifactId, commit, idToken, signal } = request;
  let mayHaveStarted = false;
  const attempt = async () => {
    const reply = await api.createDeployment(artifactId, commit, idToken, signal);
    mayHaveStarted ||= mayPass(reply.status);
    return reply;
  };
  const reply = await retryRequest(attempt, API_PAUSES, signal);
  if (reply.ok) return reply.data;
  if (mayHaveStarted && (await isUnderWay(api, reply, request))) return { id: commit };
  throw refusal(reply);
}

/** Whether this commit is being deployed, although the last request to deploy it was refused. */
async function isUnderWay(api: PagesApi, refused: Refused, { commit, signal }: DeploymentRequest) {
  if (/in[ -]progress/i.test(refused.message)) {
    const inTheWay = /cancel ([\da-f]{7,})/i.exec(refused.message)?.[1];
    return inTheWay === undefined || commit.startsWith(inTheWay);
  }
  if (!mayPass(refused.status)) return false;
  const reply = await api.deploymentStatus(commit, signal);
  const status = reply.ok ? reply.data.status : undefined;
  if (!status) return false;
  // A deployment that has ended may be that of an earlier run on the same commit.
  return status !== 'succeed' && !FAILURES.has(status) && !DOUBTFUL.has(status);
}

/** Waits for success. Throws if the deployment fails, and returns the reason for giving up on one that has not. */
async function poll(
  api: PagesApi,
  id: string,
  deadline: number,
  { signal, timeoutSeconds, onStatus }: DeploymentRequest,
): Promise<ProblemError | undefined> {
  let lastAnswer = Date.now();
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
    if (reply.ok) lastAnswer = Date.now();
    if (Date.now() - lastAnswer >= OUTAGE_SECONDS * 1000) {
      const message = `asking for the deployment's status failed for ${OUTAGE_SECONDS} s (${status})`;
      const hint = `see https://www.githubstatus.com, then ${NEW_COMMIT}`;
      return new ProblemError({ code: 'pages/unavailable', message, hint });
    }
    if (Date.now() >= deadline) return timeout(timeoutSeconds, status);
  }
}

function timeout(seconds: number, status: string): ProblemError {
  const remedy =
    seconds < LONGEST_SECONDS
      ? `raise deploy-timeout, up to ${LONGEST_SECONDS}`
      : 'Pages allows ten minutes, so make the site smaller if this happens again';
  return new ProblemError({
    code: 'pages/timeout',
    message: `the deployment timed out after ${seconds} s as ${status}`,
    hint: `${NEW_COMMIT}; ${remedy}`,
  });
}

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
