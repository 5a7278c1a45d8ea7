import { info, setSecret } from '@actions/core';
import { context } from '@actions/github';
import { messageOf, type Problem, ProblemError } from '../problems/problem.ts';
import { isGitHubCom } from '../publish/address.ts';
import { ArtifactService, jobIdsOf, ServiceError } from '../publish/artifact/service.ts';
import { tarOf } from '../publish/artifact/tar.ts';
import { zipOf } from '../publish/artifact/zip.ts';
import { mayPass, RUN_AGAIN } from '../publish/retry.ts';
import type { SiteFile } from '../publish/site.ts';

const BLOCKS_AT_ONCE = 5;
const TIMEOUT = 300_000;

/** Packs the site while it uploads, with no copy on disk. Returns the artifact's id. */
export async function uploadSite(files: readonly SiteFile[], name: string): Promise<number> {
  const now = new Date();
  info(`Uploading ${files.length} files as the artifact ${name}`);
  try {
    return await openService().upload(name, zipOf('artifact.tar', tarOf(files, now), now));
  } catch (error) {
    if (error instanceof ProblemError) throw error;
    throw uploadFailure(messageOf(error), error instanceof ServiceError ? remedy(error, name) : undefined);
  }
}

/** Artifacts outlive an attempt of a run, and actions/deploy-pages refuses to choose between two of one name. */
export async function deleteEarlierAttempts(name: string, id: number): Promise<Problem[]> {
  if (!(context.runAttempt > 1)) return [];
  try {
    for (const older of await openService().deleteOlder(name, id))
      info(`Deleted the artifact ${name} of an earlier attempt (id ${older})`);
    return [];
  } catch (error) {
    return [
      {
        severity: 'notice',
        code: 'pages/earlier-artifact',
        message: `an earlier attempt's artifact ${name} could not be deleted, so actions/deploy-pages may find two (${messageOf(error)})`,
        hint: 'end artifact-name with the value of github.run_attempt, and give deploy-pages the same name',
      },
    ];
  }
}

function openService(): ArtifactService {
  const { env } = process;
  const { serverUrl } = context;
  if (!isGitHubCom(serverUrl) && !new URL(serverUrl).hostname.endsWith('.ghe.com')) {
    const reason = 'GitHub Enterprise Server lacks the service that takes it';
    throw uploadFailure(reason, 'use "publish: commit" with a branch');
  }
  const { ACTIONS_RESULTS_URL: url, ACTIONS_RUNTIME_TOKEN: token = '' } = env;
  const job = jobIdsOf(token);
  if (!url || !job) {
    const reason = 'the runner gave no valid ACTIONS_RESULTS_URL and ACTIONS_RUNTIME_TOKEN';
    throw uploadFailure(reason, 'run the Action with "uses:", since a "run:" step does not get them');
  }
  // GitHub's own client reads these two.
  const blocksAtOnce = positiveInteger(env.ACTIONS_ARTIFACT_UPLOAD_CONCURRENCY) ?? BLOCKS_AT_ONCE;
  const timeout = positiveInteger(env.ACTIONS_ARTIFACT_UPLOAD_TIMEOUT_MS) ?? TIMEOUT;
  return new ArtifactService(
    { url, token, blocksAtOnce: Math.min(blocksAtOnce, 32), timeout, onSecret: setSecret },
    job,
  );
}

function remedy({ status, message }: ServiceError, name: string): string | undefined {
  if (status === 409) return `this run already has an artifact named ${name}; set another artifact-name`;
  if (/insufficient usage/i.test(message))
    return "the account's artifact storage is full; delete old artifacts, or publish to a branch";
  return mayPass(status) ? RUN_AGAIN : undefined;
}

function uploadFailure(reason: string, hint?: string): ProblemError {
  return new ProblemError({
    code: 'pages/upload-failed',
    message: `the artifact upload failed: ${reason}`,
    hint,
  });
}

function positiveInteger(text = ''): number | undefined {
  return /^[1-9]\d*$/.test(text) ? Number(text) : undefined;
}
