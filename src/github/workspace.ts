import { existsSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { info } from '@actions/core';
import { context } from '@actions/github';
import type { BuildResult } from '../pipeline/types.ts';
import { type Problem, ProblemError } from '../problems/problem.ts';
import { namedUpTo } from '../problems/summarize.ts';
import { checkOut } from '../publish/checkout.ts';
import { type Clone, openClone } from '../publish/clone.ts';
import { type ConfigEntry, configVariables, Git, type GitAccess } from '../publish/git.ts';
import { findLeftovers } from '../publish/leftovers.ts';
import { emptySubmodules } from '../publish/submodules.ts';
import { type Credentials, gitCredentials } from './credentials.ts';
import { readTrigger } from './event.ts';
import type { Inputs } from './inputs.ts';
import { jobId, jobStart, mayKeepWorkspace } from './runner.ts';

export interface Workspace {
  folder: string;
  /** The absolute path of the site's root. */
  root: string;
  /** The root's path in the repository, for annotations. */
  rootInRepository: string;
  access: GitAccess;
  /** Not set if the root is in no repository. */
  clone?: Clone;
  problems: Problem[];
}

const NO_CHECKOUT: Problem = {
  severity: 'notice',
  code: 'publish/no-checkout',
  message: 'the workspace has files but no repository, so they were used as they are',
  hint: 'set "checkout: false" if that is what you meant',
};

/** Makes sure that the workspace holds the site's sources, and nothing that an earlier job left. */
export async function prepareWorkspace(inputs: Inputs): Promise<Workspace> {
  const folder = resolve(process.env.GITHUB_WORKSPACE ?? '.');
  const root = resolve(folder, inputs.root);
  // In a container job, another user owns the workspace. The build's own git commands inherit this.
  const trusted: ConfigEntry = ['safe.directory', folder.replaceAll(sep, '/')];
  Object.assign(process.env, configVariables({ env: process.env, config: [trusted] }));
  const credentials = gitCredentials(inputs.token);
  const { access } = credentials;

  const found = inputs.checkout === 'false' ? undefined : await checkOutRun(folder, inputs, credentials);
  if (found === 'renewed') info('Cleared the workspace of what an earlier job left');
  if (found === 'fetched' || found === 'renewed') info(`Checked out ${context.sha}`);
  if (found && mayKeepWorkspace()) await refuseLeftovers(folder, root, access);
  const clone = await openClone(root, access).catch(() => undefined);
  // actions/checkout may have put the repository in a subfolder of the workspace.
  const inSubfolder = clone && !existsSync(join(folder, '.git'));
  const rootInRepository = inSubfolder ? clone.prefix : relative(folder, root).replaceAll(sep, '/');
  return {
    folder,
    root,
    rootInRepository,
    access,
    clone,
    problems: found === 'files' && !clone ? [NO_CHECKOUT] : [],
  };
}

function checkOutRun(workspace: string, inputs: Inputs, { access, lfsAccess }: Credentials) {
  return checkOut({
    workspace,
    url: `${context.serverUrl}/${context.repo.owner}/${context.repo.repo}`,
    commit: context.sha,
    branch: readTrigger().branch,
    required: inputs.checkout === 'true',
    submodules: inputs.submodules,
    access,
    lfsAccess: inputs.lfs ? lfsAccess : undefined,
    jobId: jobId(),
    jobStart: jobStart(),
  });
}

async function refuseLeftovers(workspace: string, root: string, access: GitAccess): Promise<void> {
  const paths = await findLeftovers({ workspace, root, access, commit: context.sha, jobStart: jobStart() });
  if (paths.length === 0) return;
  throw new ProblemError({
    code: 'publish/kept-workspace',
    message: `this runner keeps its workspace, and an earlier job may have left, changed or deleted ${namedUpTo(3, paths)}`,
    hint: 'start the job with actions/checkout, which cleans the workspace, or set "checkout: false" to publish what is there',
  });
}

/** Tells of the submodules that the site shows as empty folders. */
export async function checkSubmodules(
  { root, access, clone }: Workspace,
  result: BuildResult,
): Promise<Problem[]> {
  if (!clone) return [];
  const empty = (await emptySubmodules(new Git(root, access))).flatMap((folder) => {
    // This is git's name for a submodule that is the root itself.
    if (folder === './') return [clone.prefix.slice(0, -1)];
    return result.outputs.some(({ path }) => path.startsWith(`${folder}/`)) ? [clone.prefix + folder] : [];
  });
  if (empty.length === 0) return [];
  return [
    {
      severity: 'notice',
      code: 'publish/empty-submodule',
      message: `the site has an empty folder for each submodule that was not fetched: ${namedUpTo(3, empty)}`,
      hint: 'set "submodules: recursive" on the step that checks out, or exclude the folder',
    },
  ];
}
