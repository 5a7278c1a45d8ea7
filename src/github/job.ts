import type { BuildOptions } from '../options/build-options.ts';
import { build } from '../pipeline/build.ts';
import type { BuildRequest, BuildResult } from '../pipeline/types.ts';
import { messageOf } from '../problems/problem.ts';
import type { PagesApi } from '../publish/pages.ts';
import { linkSite, type SiteFile } from '../publish/site.ts';
import type { Inputs } from './inputs.ts';
import type { Report } from './report.ts';
import { checkSubmodules, type Workspace } from './workspace.ts';

/** All that a publishing mode works with. */
export interface Job {
  inputs: Inputs;
  workspace: Workspace;
  /** `out` is set only if the input is. */
  options: BuildOptions;
  /** Not set without a token. */
  pages?: PagesApi;
  /** A folder that is removed when the step ends. */
  scratch: string;
  /** Where the site goes if no input says. Later steps can read it. */
  siteFolder: string;
  report: Report;
}

export const DRY_RUN = 'This was a dry run, and nothing was published.';

/** Builds and records the result. Returns it only if the site may be published. */
export async function buildSite(
  { report, workspace }: Job,
  options: BuildRequest,
): Promise<BuildResult | undefined> {
  const result = await build(options);
  report.result = result;
  report.problems = report.problems.concat(result.problems, await checkSubmodules(workspace, result));
  if (options.dryRun && result.plan) report.plans.push(result.plan);
  if (result.ok) {
    if (options.write !== false && !options.dryRun) report.outputs.path = result.path;
    return result;
  }
  report.failed = true;
  report.outcome = result.stoppedBy
    ? `The ${result.stoppedBy}s stopped the build, and nothing was published. "fail-on: never" goes on in spite of them.`
    : 'The build failed, and nothing was published.';
  return undefined;
}

/** Gives later steps a site that was published straight from its sources. */
export function leaveSite({ report, siteFolder }: Job, files: readonly SiteFile[]): void {
  if (report.outputs.path) return;
  try {
    linkSite(files, siteFolder);
    report.outputs.path = siteFolder;
  } catch (error) {
    const message = `the site is published, but the path output is not set: ${messageOf(error)}`;
    report.problems.push({ severity: 'warning', code: 'publish/no-path', message });
  }
}
