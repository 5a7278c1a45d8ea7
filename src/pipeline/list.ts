import type { BuildOptions } from '../options/build-options.ts';
import { locateRoot } from '../options/settings.ts';
import { withWithheldContents } from '../site/inventory.ts';
import type { PathVerdict } from '../site/reasons.ts';
import { compareBytes } from '../text/compare.ts';
import { build } from './build.ts';
import type { BuildResult } from './types.ts';

/** What a build would do with every path of the root. Nothing is written. */
export async function listPaths(
  options: BuildOptions,
): Promise<{ result: BuildResult; paths: PathVerdict[] }> {
  // A fault in the site is the likeliest reason to ask, so it does not stop the answer.
  const result = await build({ ...options, checkOnly: true, failOn: 'never' });
  const paths = withWithheldContents(result.verdicts(), locateRoot(options.root));
  return { result, paths: paths.sort((a, b) => compareBytes(a.path, b.path)) };
}
