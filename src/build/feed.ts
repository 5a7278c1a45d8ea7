import { readNews, recentChanges, renderStories } from '../site/news.ts';
import { folderPage } from './pages.ts';
import type { Settings } from './settings.ts';
import { renderXml, type XmlJob } from './xml.ts';

const USUAL_CHANGES = 50;

export async function renderFeed(
  job: XmlJob,
  { feed, feedLimit }: Settings,
): Promise<{ text: string; items: number }> {
  const { template, view, problems } = job;
  const limit = (feedLimit ?? (feed === 'changes' ? USUAL_CHANGES : 0)) || Number.POSITIVE_INFINITY;
  const items = feed === 'changes' ? recentChanges(view.site, limit) : readNews(view.site, limit, problems);
  if (template.needs.has('stories')) await renderStories(items, problems);
  const repeats = items.map((news) => ({ page: folderPage(news.folder, view.indexName), news }));
  return {
    text: renderXml(job, repeats, items[0]?.time ?? view.site.root.date),
    items: items.length,
  };
}
