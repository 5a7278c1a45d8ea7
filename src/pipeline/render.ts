import { posix } from 'node:path';
import type { Build, Output, PageGroup } from '../features/feature.ts';
import { keptOwn } from '../io/faults.ts';
import type { BuildOptions } from '../options/build-options.ts';
import { hasMark, MARK_COMMENT } from '../ownership/mark.ts';
import { Lookup } from '../site/lookup.ts';
import type { Site } from '../site/model.ts';
import { withOtherEntries } from '../template/client-links.ts';
import { compile } from '../template/render.ts';
import { Scope } from '../template/scope.ts';
import { PageLinks } from '../validate/page-links.ts';
import type { Pool } from '../workers/pool.ts';
import { SharedEncoder } from '../workers/shared-bytes.ts';
import { planSite } from './plan.ts';
import type { Prepared } from './prepare.ts';
import { createView, type OpenView } from './view.ts';

export interface Rendered {
  /** By path. */
  outputs: Map<string, Uint8Array>;
  pages: number;
  items: number;
}

/** Makes and validates every output, in memory. */
export async function renderSite(
  site: Site,
  prepared: Prepared,
  options: BuildOptions,
  pool: Pool,
): Promise<Rendered> {
  const { settings, templates, steps, problems } = prepared;
  const lookup = new Lookup(site);
  const view = await createView(site, lookup, prepared);
  const kept = new Set<string>();
  const mayWrite = (path: string): boolean => {
    if (view.isTaken(path) && !settings.overwrite) kept.add(path);
    return !kept.has(path);
  };
  const isWanted = !options.checkOnly;
  const progress = options.onProgress ?? (() => {});
  const build = { settings, templates, problems, site, lookup, view, pool, isWanted, mayWrite, progress };
  const rendering = new Rendering(build);
  const planned = { ...(await planSite(build, steps)), outputs: rendering.result.outputs };
  // The features' outputs come first, because a page may list them with their sizes.
  for (const step of steps) {
    for (const output of (await step.render?.(build, planned)) ?? []) rendering.add(output);
  }
  for (const group of planned.pages) rendering.addPages(group);
  await pool.drain();
  rendering.checkLinks();
  // A folder's own page, as most reports have, is plainly meant.
  const unexpected = [...kept].filter((path) => posix.basename(path) !== view.indexName);
  problems.push(
    ...templates.waitingNotice(),
    ...keptOwn(unexpected.map((path) => site.keptOwn.get(path) ?? path)),
  );
  return rendering.result;
}

class Rendering {
  readonly result: Rendered = { outputs: new Map(), pages: 0, items: 0 };
  readonly #build: Build & { view: OpenView };
  readonly #encoder = new SharedEncoder();
  readonly #links: PageLinks;
  /** In the root, a linked folder shows its target's pages. */
  readonly #shownThroughLinks: string[] = [];

  constructor(build: Build & { view: OpenView }) {
    this.#build = build;
    this.#links = new PageLinks(build.view, build.lookup, build.problems);
  }

  add({ path, content, items = 0 }: Output): void {
    const { view, mayWrite } = this.#build;
    if (!mayWrite(path)) return;
    const bytes = typeof content === 'string' ? this.#encoder.encode(content) : content;
    this.result.outputs.set(path, bytes);
    this.result.items += items;
    if (!path.includes('/')) view.outputSizes.set(path, bytes.length);
  }

  addPages({ template, pages }: PageGroup): void {
    if (!template || pages.length === 0) return;
    const { view, settings, mayWrite } = this.#build;
    const print = compile(template, template.body);
    const listener = this.#links.listener(template);
    // Every page but a folder's first has the mark, whatever its template.
    const mark = hasMark(view.indexName, template.source.text) ? '' : `${MARK_COMMENT}\n`;
    for (const page of pages) {
      const path = page.folder.path + page.name;
      const isFirst = page.name === view.indexName;
      if (page.folder.throughLink && settings.out === undefined) this.#shownThroughLinks.push(path);
      else if (mayWrite(path)) {
        const scope = new Scope(view, page, false, listener);
        print(scope);
        this.add({ path, content: isFirst ? withOtherEntries(scope) : scope.text + mark });
        this.result.pages++;
        if (isFirst) this.#links.checkShortcuts(page.folder);
      }
    }
  }

  checkLinks(): void {
    this.#links.report(new Set([...this.result.outputs.keys(), ...this.#shownThroughLinks]));
  }
}
