import { resolve } from 'node:path';
import { RECORD_NAME } from '../io/reserved.ts';
import { locateRoot, resolveSettings, type Settings } from '../options/settings.ts';
import { deduplicate } from '../problems/deduplicate.ts';
import { countSeverity, type Problem, ProblemError, sortProblems } from '../problems/problem.ts';
import { countFates, inventory } from '../site/inventory.ts';
import { publishedFiles } from '../site/lookup.ts';
import type { Site } from '../site/model.ts';
import { missingDescriptions } from '../site/undescribed.ts';
import { Pool } from '../workers/pool.ts';
import { unshared } from '../workers/shared-bytes.ts';
import { gatherSite } from './gather.ts';
import { prepare } from './prepare.ts';
import { renderSite } from './render.ts';
import { walkRules } from './rules.ts';
import type { BuildRequest, BuildResult, Output, PublishedFile } from './types.ts';
import { planWrite, writeSite } from './write.ts';

/**
 * Builds the site in a folder. Whatever is wrong with the site, or with writing it, comes back as problems;
 * only wrong options are thrown, as a UsageError.
 */
export async function build(options: BuildRequest = {}): Promise<BuildResult> {
  const location = locateRoot(options.root);
  const result: BuildResult = {
    ok: false,
    problems: [],
    path: resolve(location),
    pages: 0,
    items: 0,
    bytes: 0,
    outputs: [],
    files: () => [],
    obsolete: [],
    counts: { published: 0, unlisted: 0, sidecars: 0, withheld: {} },
    verdicts: () => [],
    written: 0,
    removed: 0,
  };
  try {
    await runStages(location, options, result);
  } catch (thrown) {
    if (!(thrown instanceof ProblemError)) throw thrown;
    result.problems.push(thrown.problem);
  }
  return { ...result, problems: sortProblems(deduplicate(result.problems)) };
}

async function runStages(location: string, options: BuildRequest, result: BuildResult): Promise<void> {
  const { problems } = result;
  const settings = await resolveSettings(location, options, problems);
  const prepared = await prepare(settings, problems);
  result.path = resolve(settings.out ?? location);
  result.baseUrl = settings.baseUrl;
  // No setting of fail-on lets a broken config or template pass.
  if (hasErrors(problems)) return;

  const pool = new Pool(settings.threads);
  try {
    const rules = walkRules(prepared);
    const site = await gatherSite(prepared, rules, options, pool);
    if (settings.requireDescriptions) for (const problem of missingDescriptions(site)) problems.push(problem);
    const { outputs, pages, items } = await renderSite(site, prepared, options, pool);
    const plan = await planWrite(site, outputs, rules.ownership, prepared);
    const made = Array.from(outputs, ([path, content]) => ({ path, content }));
    const paths = new Set(outputs.keys());
    Object.assign(result, {
      pages,
      items,
      about: { title: site.root.title, description: site.root.description?.html, date: site.root.date },
      bytes: made.reduce((sum, { content }) => sum + content.length, 0),
      outputs: made.map(forCaller),
      files: () => (settings.sourceUrl ? [] : filesToCopy(site, paths)),
      obsolete: plan.obsolete,
      record:
        plan.record === undefined ? undefined : { path: RECORD_NAME, content: Buffer.from(plan.record) },
      counts: countFates(site),
      verdicts: () => inventory(site),
    });
    for (const problem of (await options.review?.(result)) ?? []) problems.push(problem);

    result.stoppedBy = stoppedBy(problems, settings);
    if (result.stoppedBy) return;
    const writes = options.write !== false && !options.checkOnly;
    const done = writes ? await writeSite(site, outputs, result.files, plan, prepared, pool) : undefined;
    for (const problem of done?.problems ?? []) problems.push(problem);
    Object.assign(result, {
      ok: !hasErrors(done?.problems ?? []),
      written: done?.written ?? 0,
      removed: done?.removed ?? 0,
    });
  } finally {
    pool.close();
  }
}

/** Most callers never look at the bytes, so they are copied only on the first look. */
function forCaller({ path, content }: { path: string; content: Uint8Array }): Output {
  return {
    path,
    get content() {
      content = unshared(content);
      return content;
    },
  };
}

const hasErrors = (problems: Problem[]): boolean => countSeverity(problems, 'error') > 0;

function stoppedBy(problems: Problem[], { failOn }: Settings): BuildResult['stoppedBy'] {
  if (failOn === 'never') return undefined;
  if (hasErrors(problems)) return 'error';
  return failOn === 'warning' && countSeverity(problems, 'warning') > 0 ? 'warning' : undefined;
}

function filesToCopy(site: Site, outputs: Set<string>): PublishedFile[] {
  return publishedFiles(site).flatMap(({ folder, entry }) => {
    const path = folder.path + entry.name;
    return outputs.has(path) ? [] : [{ path, source: site.sourceOf(path), size: entry.size }];
  });
}
