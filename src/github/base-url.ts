import { info } from '@actions/core';
import { context } from '@actions/github';
import { customAddress, folderAddress, impliedAddress, isGitHubCom } from '../publish/address.ts';
import type { Clone } from '../publish/clone.ts';
import type { PagesApi, Repository } from '../publish/pages.ts';
import { branchTarget } from '../publish/target.ts';
import { type Inputs, siteRepository } from './inputs.ts';
import type { Report } from './report.ts';

/** Returns what the build calls for the site's address when no option gives it. */
export function baseUrlFallback(
  inputs: Inputs,
  clone: Clone | undefined,
  pages: PagesApi | undefined,
  report: Report,
): () => Promise<string | undefined> {
  const commits = inputs.publish === 'commit';
  const target = commits ? branchTarget(inputs, inputs.site.out) : undefined;
  return async () => {
    const site = await pages?.site();
    const repository = siteRepository(inputs);
    const base = customAddress(target) ?? site?.address ?? guessAddress(repository, report);
    // Pages serves a whole branch, of which the site may be one folder.
    const folder = target?.folder ?? (commits && site?.source ? clone?.prefix : undefined);
    return base && folderAddress(base, folder ?? '', site?.source?.folder);
  };
}

function guessAddress({ owner, repo }: Repository, report: Report): string | undefined {
  if (isGitHubCom(context.serverUrl)) {
    const address = impliedAddress(owner, repo);
    info(`The Pages settings could not be read, so the address is taken to be ${address}`);
    return address;
  }
  report.problems.push({
    severity: 'notice',
    code: 'pages/no-address',
    message: `the Pages settings could not be read, and the address of a site on ${context.serverUrl} cannot be guessed`,
    hint: 'set the input base-url',
  });
  return undefined;
}
