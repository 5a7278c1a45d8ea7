import { resolve } from 'node:path';
import { RECORD_NAME } from '../io/reserved.ts';
import { locateRoot, resolveSettings } from '../options/settings.ts';
import type { WriteResult } from '../output/transaction.ts';
import { judge } from '../ownership/judge.ts';
import { deduplicate } from '../problems/deduplicate.ts';
import { countSeverity, type Problem, ProblemError, sortProblems, stoppedBy } from '../problems/problem.ts';
import { countFates, inventory } from '../site/inventory.ts';
import { publishedFiles } from '../site/lookup.ts';
import type { Site } from '../site/model.ts';
import { missingDescriptions } from '../site/undescribed.ts';
import { Pool } from '../workers/pool.ts';
import { unshared } from '../workers/shared-bytes.ts';
import { factsOf } from './facts.ts';
import { gatherSite } from './gather.ts';
import { prepare } from './prepare.ts';
import { renderSite } from './render.ts';
import { walkRules } from './rules.ts';
import type { BuildRequest, BuildResult, Output, PublishedFile } from './types.ts';
import { planWrite, reviewRoot, type Writing } from './write.ts';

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
    result.ok = false;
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
    const built = { site, outputs, ownership: rules.ownership, prepared };
    const root = reviewRoot(built);
    const facts = factsOf(built, items);
    const made = Array.from(outputs, ([path, content]) => ({ path, content }));
    const paths = new Set(outputs.keys());
    Object.assign(result, {
      pages,
      items,
      about: { title: site.root.title, description: site.root.description?.html, date: site.root.date },
      bytes: made.reduce((sum, { content }) => sum + content.length, 0),
      outputs: made.map(forCaller),
      files: () => (settings.sourceUrl ? [] : filesToCopy(site, paths)),
      obsolete: root.obsolete,
      record:
        root.record === undefined ? undefined : { path: RECORD_NAME, content: Buffer.from(root.record) },
      facts,
      counts: countFates(site),
      verdicts: () => inventory(site),
    });
    for (const problem of (await options.review?.(result)) ?? []) problems.push(problem);
    const compares = !options.checkOnly && (options.write !== false || options.dryRun === true);
    await deliver({ ...built, ...root, files: result.files, facts, compares, pool }, options, result);
  } finally {
    pool.close();
  }
}

/** Plans the write, has the plan judged, and carries it out if nothing stops it. */
async function deliver(writing: Writing, { dryRun }: BuildRequest, result: BuildResult): Promise<void> {
  const { facts, compares, pool, prepared } = writing;
  const { out, groupWritable } = prepared.settings;
  const { problems } = result;
  const writes = compares && !dryRun && !stoppedBy(problems, facts.failOn);
  const work = async (): Promise<WriteResult | undefined> => {
    const { plan, delivery } = await planWrite(writing);
    // A check cannot tell what would stop the write, since it compares nothing.
    const verdict = [...delivery.obstacles, ...judge(plan, dryRun)].filter(
      ({ severity }) => compares || severity !== 'error',
    );
    for (const problem of verdict) problems.push(problem);
    if (compares) result.plan = plan;
    if (hasErrors(verdict)) return undefined;
    result.stoppedBy = stoppedBy(problems, facts.failOn);
    result.ok = !result.stoppedBy;
    return result.ok && writes ? delivery.carryOut() : undefined;
  };
  const mirror = writes && out !== undefined && (await import('../output/mirror.ts'));
  const done = await (mirror ? mirror.holdingMirror({ folder: out, pool, groupWritable }, work) : work());
  if (!done) return;
  for (const problem of done.problems.concat(facts.recheck())) problems.push(problem);
  Object.assign(result, { ok: !hasErrors(done.problems), written: done.written, removed: done.removed });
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

function filesToCopy(site: Site, outputs: Set<string>): PublishedFile[] {
  return publishedFiles(site).flatMap(({ folder, entry }) => {
    const path = folder.path + entry.name;
    return outputs.has(path) ? [] : [{ path, source: site.sourceOf(path), size: entry.size }];
  });
}
