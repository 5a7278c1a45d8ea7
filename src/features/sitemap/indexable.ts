import { NOT_FOUND_PAGE } from '../../ownership/names.ts';
import { pagePath } from '../../template/addresses.ts';
import { compile } from '../../template/render.ts';
import { type Page, Scope, type SiteView } from '../../template/scope.ts';
import type { Template } from '../../template/tree.ts';
import { mentionsCrawlers, saysNoindex } from '../../text/noindex.ts';
import type { PageGroup } from '../feature.ts';
import type { Robots } from './robots.ts';

/** A catalogue page knows that it is not indexable, so the theme's rule for it needs no rendering. */
const CATALOG_RULE = /@\(if iscatalog\)\{[^{}]*\}/g;

/** The group's pages, each `indexable` only if its text, as it will be written, lets a crawler list it. */
export function readAsCrawler(view: SiteView, { template, pages }: PageGroup): Page[] {
  if (!template) return pages;
  const hasRules = mentionsCrawlers(template.source.text.replace(CATALOG_RULE, ''));
  const render = renderer(view, template);
  return pages.map((page) => {
    const isOwn = view.isTaken(page.folder.path + page.name);
    if (isOwn || !(hasRules || proseHasRules(page))) return page;
    return { ...page, indexable: (page.kind === 'folder' || page.indexable) && !saysNoindex(render(page)) };
  });
}

function renderer(view: SiteView, template: Template): (page: Page) => string {
  const print = compile(template, template.body);
  return (page) => {
    const scope = new Scope(view, page, false, { problem: () => {} });
    print(scope);
    return scope.text;
  };
}

function proseHasRules({ content, folder }: Page): boolean {
  return [content, folder.prefix, folder.postfix].some((prose) => prose && mentionsCrawlers(prose.html));
}

/** A repeat of the sitemap's body, without the root's 404 page and what `robots.txt` forbids. */
export function withoutForbidden(view: SiteView, page: Page, robots: Robots | undefined): Page {
  const { path } = page.folder;
  if (!robots && path !== '') return page;
  const address = pagePath(view, page);
  return {
    ...page,
    indexable: page.indexable && !robots?.forbids(address),
    entries: page.entries.filter(
      ({ name, folder }) =>
        path + name !== NOT_FOUND_PAGE && !robots?.forbids(path + name + (folder ? '/' : '')),
    ),
  };
}
