import { folderPage } from '../../template/pages.ts';
import type { Template } from '../../template/tree.ts';
import type { Build, Output, Setup, Steps } from '../feature.ts';
import { renderXml } from '../xml.ts';
import { type NewsItem, readNews, recentChanges, renderStories } from './news.ts';
import { FEED_PATH, type NewsPage } from './symbols.ts';

const USUAL_CHANGES = 50;

export function feedSteps({ settings, templates }: Setup, template: Template): Steps {
  const { feed, outputNewsfeed: path } = settings;
  const needs: Steps['needs'] = feed === 'changes' ? ['dates', 'added', 'labels'] : [];
  if (!templates.waitsForBaseUrl(template)) {
    return {
      needs,
      plan: () => ({ facts: [FEED_PATH.is(path)] }),
      render: async (build) => (build.mayWrite(path) ? [await renderFeed(build, template)] : []),
    };
  }
  return {
    needs,
    render({ site, problems }) {
      // A broken .news file should fail its pull request even where no base URL is known.
      if (feed === 'news') readNews(site, 0, settings.classic, problems);
      return [];
    },
  };
}

async function renderFeed(build: Build, template: Template): Promise<Output> {
  const { site, view, problems } = build;
  const { classic, feed, feedLimit, outputNewsfeed: path } = build.settings;
  const limit = (feedLimit ?? (feed === 'changes' ? USUAL_CHANGES : 0)) || Number.POSITIVE_INFINITY;
  const items = feed === 'changes' ? recentChanges(site, limit) : readNews(site, limit, classic, problems);
  if (template.printed.has('newshtml') || template.asked.has('newshtml'))
    await renderStories(items, problems);
  const pageOf = (news: NewsItem): NewsPage => ({
    ...folderPage(news.folder, view.indexName),
    date: news.time,
    dateOrigin: () => news.origin?.source.placeAt(news.origin.date),
    news,
  });
  const content = renderXml({ ...build, template }, items.map(pageOf), items[0]?.time ?? site.root.date);
  return { path, content, items: items.length };
}
