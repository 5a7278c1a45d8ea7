import { catalogPages } from '../features/catalog/pages.ts';
import { readNews } from '../features/feed/news.ts';
import { renderFeed } from '../features/feed/render.ts';
import { renderSitemap } from '../features/sitemap/render.ts';
import { type Templates, waitsForBaseUrl } from '../features/templates.ts';
import type { Settings } from '../options/settings.ts';
import { keptOwn } from '../output/faults.ts';
import type { Problem } from '../problems/problem.ts';
import { hasMark, MARK_COMMENT } from '../site/generated.ts';
import { Lookup } from '../site/lookup.ts';
import type { Folder, Site } from '../site/model.ts';
import { folderPages } from '../template/pages.ts';
import { compile } from '../template/render.ts';
import { type Listener, type Page, Scope, type SiteView } from '../template/scope.ts';
import { SEARCH_INDEX } from '../template/symbols/page.ts';
import type { Template } from '../template/tree.ts';
import { LinkChecker } from '../validate/links.ts';
import type { Pool } from '../workers/pool.ts';
import { SharedEncoder } from '../workers/shared-bytes.ts';
import { searchIndex, themeAssets } from './assets.ts';
import { createView } from './view.ts';

export interface Rendered {
  /** By path. */
  outputs: Map<string, Buffer>;
  pages: number;
  items: number;
}

/** Makes and validates every output, in memory. */
export async function renderSite(
  site: Site,
  settings: Settings,
  templates: Templates,
  pool: Pool,
  problems: Problem[],
): Promise<Rendered> {
  const lookup = new Lookup(site);
  const view = await createView(site, lookup, settings, templates);
  const reference = settings.idl
    ? (await import('../features/idl/plan.ts')).addReference(view, lookup, settings, problems)
    : undefined;
  const lists = folderPages(view, templates.page, settings);
  const groups: [Template | undefined, Page[]][] = [
    [templates.page, lists],
    [templates.reference, reference?.pages ?? []],
    [templates.catalog, settings.catalog ? catalogPages(view) : []],
  ];
  const rendering = new Rendering(view, lookup, settings, problems);
  // These two come first, because a page may list them with their sizes.
  await rendering.addFeed(templates.feed, pool);
  rendering.addSitemap(templates.sitemap, lists.concat(reference?.pages ?? []), pool);
  const used = groups.flatMap(([template, pages]) =>
    template && pages.length > 0 ? [{ template, pages }] : [],
  );
  for (const { template, pages } of used) rendering.addPages(template, pages);

  const assets = new Map(reference?.assets);
  if (used.some(({ template }) => template.needs.has('assets'))) {
    for (const [name, text] of themeAssets(settings, problems)) assets.set(name, text);
  }
  if (used.some(({ template }) => template.needs.has('search')))
    assets.set(SEARCH_INDEX, searchIndex(view, reference?.search ?? []));
  for (const [name, text] of assets) rendering.add(view.assetPath + name, text);

  noteWaiting(templates, settings, problems);
  await pool.drain();
  return rendering.finish();
}

class Rendering {
  readonly #result: Rendered = { outputs: new Map(), pages: 0, items: 0 };
  readonly #encoder = new SharedEncoder();
  readonly #kept: string[] = [];
  /** In the root, a linked folder shows its target's pages. */
  readonly #shownThroughLinks: string[] = [];
  readonly #view: SiteView;
  readonly #lookup: Lookup;
  readonly #settings: Settings;
  readonly #problems: Problem[];
  readonly #links: LinkChecker;

  constructor(view: SiteView, lookup: Lookup, settings: Settings, problems: Problem[]) {
    this.#view = view;
    this.#lookup = lookup;
    this.#settings = settings;
    this.#problems = problems;
    this.#links = new LinkChecker(view, lookup);
  }

  add(path: string, text: string): void {
    if (this.#givesWay(path)) return;
    const content = this.#encoder.encode(text);
    this.#result.outputs.set(path, content);
    const listed = path.includes('/') ? undefined : this.#lookup.find(path)?.entry;
    if (listed?.extra?.generated) listed.size = content.length;
  }

  async addFeed(template: Template | undefined, pool: Pool): Promise<void> {
    const { feedPath, site } = this.#view;
    // A broken .news file should fail its pull request even where no base URL is known.
    if (template && feedPath === undefined && this.#settings.feed === 'news')
      readNews(site, 0, this.#problems);
    if (!template || feedPath === undefined || this.#givesWay(feedPath)) return;
    const job = { template, view: this.#view, pool, problems: this.#problems };
    const { text, items } = await renderFeed(job, this.#settings);
    this.add(feedPath, text);
    this.#result.items = items;
  }

  addSitemap(template: Template | undefined, pages: Page[], pool: Pool): void {
    const { sitemapPath } = this.#view;
    if (!template || sitemapPath === undefined || this.#givesWay(sitemapPath)) return;
    const job = { template, view: this.#view, pool, problems: this.#problems };
    for (const [path, text] of renderSitemap(job, sitemapPath, pages)) this.add(path, text);
  }

  addPages(template: Template, pages: Page[]): void {
    const print = compile(template, template.body);
    const listener = this.#listener(template);
    // A later build knows the pages that are not a folder's own only by the mark.
    const mark = hasMark(template.source.text) ? '' : `${MARK_COMMENT}\n`;
    for (const page of pages) {
      const path = page.folder.path + page.name;
      if (page.folder.throughLink && this.#settings.out === undefined) this.#shownThroughLinks.push(path);
      if (this.#shownThroughLinks.at(-1) === path || this.#givesWay(path)) continue;
      const scope = new Scope(this.#view, page, false, listener);
      print(scope);
      this.add(path, page.name === this.#view.indexName ? scope.text : scope.text + mark);
      this.#result.pages++;
      if (page.name === this.#view.indexName) this.#checkShortcuts(page.folder);
    }
  }

  finish(): Rendered {
    const paths = new Set([...this.#result.outputs.keys(), ...this.#shownThroughLinks]);
    for (const problem of this.#links.problems(paths)) this.#problems.push(problem);
    this.#problems.push(...keptOwn(this.#kept));
    return this.#result;
  }

  #givesWay(path: string): boolean {
    const isKept = this.#view.site.keptOwn.has(path) && !this.#settings.overwrite;
    if (isKept) this.#kept.push(path);
    return isKept;
  }

  #listener({ source }: Template): Listener {
    const links = this.#links;
    const problem = (found: Problem): void => void this.#problems.push(found);
    // With a <base>, relative links start from somewhere that we cannot know.
    if (/<base\s[^<>]*href/i.test(source.text)) return { problem };
    const { baseUrl } = this.#view;
    return {
      problem,
      prose: (prose, folder) => links.checkProse(prose, folder),
      link(url, offset, folder, fromBaseUrl) {
        const local = fromBaseUrl && baseUrl ? new URL(baseUrl).pathname + url.slice(baseUrl.length) : url;
        links.check(local, folder, () => source.placeAt(offset));
      },
    };
  }

  #checkShortcuts(folder: Folder): void {
    for (const { role, name, subject } of folder.sidecars) {
      if (role === 'link')
        this.#links.check(subject?.extra?.target ?? '', folder, () => ({
          file: folder.path + name,
          line: 1,
        }));
    }
  }
}

function noteWaiting({ sitemap, feed }: Templates, settings: Settings, problems: Problem[]): void {
  const waiting = [sitemap, feed].flatMap((template) =>
    template && waitsForBaseUrl(template, settings) ? [template.kind] : [],
  );
  if (waiting.length === 0) return;
  problems.push({
    severity: 'notice',
    code: 'site/no-base-url',
    message: `there is no ${waiting.join(' or ')}, since the site's address is not known`,
    hint: 'give --base-url, or base-url in .makeindex.yml',
  });
}
