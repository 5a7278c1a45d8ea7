import type { Settings } from '../../options/settings.ts';
import { folderPage } from '../../template/pages.ts';
import { renderXml, type XmlJob } from '../xml.ts';
import { readNews, recentChanges, renderStories } from './news.ts';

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
