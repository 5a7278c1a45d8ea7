import { existsSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { info } from '@actions/core';
import { context } from '@actions/github';
import type { Problem } from '../problems/problem.ts';
import { checkOut } from '../publish/checkout.ts';
import { type Clone, openClone } from '../publish/clone.ts';
import { type ConfigEntry, configVariables, type GitAccess } from '../publish/git.ts';
import { type Credentials, gitCredentials } from './credentials.ts';
import { readTrigger } from './event.ts';
import type { Inputs } from './inputs.ts';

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

/** Makes sure that the workspace holds the site's sources. */
export async function prepareWorkspace(inputs: Inputs): Promise<Workspace> {
  const folder = resolve(process.env.GITHUB_WORKSPACE ?? '.');
  const root = resolve(folder, inputs.root);
  // In a container job, another user owns the workspace. The build's own git commands inherit this.
  const trusted: ConfigEntry = ['safe.directory', folder.replaceAll(sep, '/')];
  Object.assign(process.env, configVariables({ env: process.env, config: [trusted] }));
  const credentials = gitCredentials(inputs.token);
  const { access } = credentials;

  const found = inputs.checkout === 'false' ? undefined : await checkOutRun(folder, inputs, credentials);
  if (found === 'fetched') info(`Checked out ${context.sha}`);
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
  });
}
