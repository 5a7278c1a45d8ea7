import { removeIfEmpty } from '../io/files.ts';
import { headOrNothing, isRegularFile } from '../io/inspect.ts';
import { MANIFEST_NAME } from '../io/reserved.ts';
import { LIMITS } from '../limits.ts';
import type { BuildOptions } from '../options/build-options.ts';
import { locateRoot, resolveSettings } from '../options/settings.ts';
import { type Cleaned, cleanFolder } from '../output/clean.ts';
import { type Made, madeInMirror, madeInRoot, nestedRoots } from '../ownership/made.ts';
import { countSeverity, type Problem } from '../problems/problem.ts';
import { summarize } from '../problems/summarize.ts';
import { build } from './build.ts';
import { ownershipOf } from './rules.ts';

export interface CleanResult extends Cleaned {
  /** The folder that was cleaned: absolute, with a final slash. */
  folder: string;
}

/** Undoes the builds that these options would make: those into the output folder if there is one, else those in place. */
export async function clean(options: BuildOptions, isDryRun: boolean): Promise<CleanResult> {
  const location = locateRoot(options.root);
  const problems: Problem[] = [];
  const isMirror = options.out === undefined && isRegularFile(location + MANIFEST_NAME);
  const settings = await resolveSettings(location, { ...options, write: false }, problems);
  const out = isMirror ? location : settings.out;
  const folder = out ?? location;
  if (countSeverity(problems, 'error') > 0) return { folder, removed: [], restored: [], problems };

  const made = out ? madeInMirror(out) : madeInRoot(location, ownershipOf(settings));
  if (!out) problems.push(...(await addUnrecorded(made, location, options)));
  const cleaned = await cleanFolder(folder, made, isDryRun);
  if (out && !isMirror && !isDryRun && made.bookkeeping.length > 0) removeIfEmpty(out);
  return { ...cleaned, folder, problems: problems.concat(cleaned.problems) };
}

/**
 * A classic build leaves neither mark nor record, but a page that is just what a build would write is ours.
 * Returns notices of what is left.
 */
async function addUnrecorded(made: Made, location: string, options: BuildOptions): Promise<Problem[]> {
  const result = await build({ ...options, out: false, checkOnly: true, overwrite: false });
  const outputs = new Map(result.outputs.map((output) => [output.path, output]));
  const left: Problem[] = [];
  for (const { path, reason } of result.verdicts()) {
    const content = reason === 'replaced' ? outputs.get(path)?.content : undefined;
    if (
      content &&
      Buffer.from(content).toString('latin1') === headOrNothing(location + path, LIMITS.validatedBytes)
    )
      made.files.push(path);
    else if (reason === 'replaced')
      left.push(
        leftAlone(
          path,
          'no build is known to have made it',
          'if a build did, delete it, or build once more and then clean',
        ),
      );
    else if (reason === 'other-site')
      left.push({
        ...leftAlone(path, 'it is an output folder', `make-index clean ${location}${path} cleans it`),
        code: 'site/output-folder',
      });
  }
  const nested = nestedRoots(location).map((path) => ({
    ...leftAlone(path, 'it is the root of another site', `make-index clean ${location}${path} cleans it`),
    code: 'site/nested',
  }));
  return [...summarize(left), ...nested];
}

function leftAlone(file: string, why: string, hint: string): Problem {
  return { severity: 'notice', code: 'output/kept', file, message: `is left alone, since ${why}`, hint };
}
