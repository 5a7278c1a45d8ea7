import type { Problem } from '../problems/problem.ts';
import { readNews, recentChanges, renderStories } from '../site/news.ts';
import type { SiteView } from '../template/scope.ts';
import type { Template } from '../template/tree.ts';
import { folderPage } from './pages.ts';
import type { Settings } from './settings.ts';
import { renderXml } from './xml.ts';

const USUAL_CHANGES = 50;

export async function renderFeed(
  template: Template,
  view: SiteView,
  { feed, feedLimit }: Settings,
  problems: Problem[],
): Promise<{ text: string; items: number }> {
  const limit = (feedLimit ?? (feed === 'changes' ? USUAL_CHANGES : 0)) || Number.POSITIVE_INFINITY;
  const items = feed === 'changes' ? recentChanges(view.site, limit) : readNews(view.site, limit, problems);
  if (template.needs.has('stories')) await renderStories(items, problems);
  const repeats = items.map((news) => ({ page: folderPage(news.folder, view.indexName), news }));
  return {
    text: renderXml(template, view, repeats, items[0]?.time ?? view.site.root.date, problems),
    items: items.length,
  };
}
