import type { Place } from '../../problems/problem.ts';
import {
  absoluteEntryUrl,
  absoluteUrl,
  folderSuffix,
  outputUrl,
  withAbsoluteLinks,
} from '../../template/addresses.ts';
import { Fact } from '../../template/fact.ts';
import type { Page, Scope } from '../../template/scope.ts';
import { question, type SymbolTable } from '../../template/symbols/row.ts';
import { mediaTypeOf } from '../../text/media-type.ts';
import type { NewsItem } from './news.ts';

export const FEED_PATH = new Fact<string>();

/** One repeat of the feed's body. */
export interface NewsPage extends Page {
  news: NewsItem;
}

/** The parser allows symbols about news only in the feed's body. */
const newsOf = ({ page }: Scope): NewsItem => (page as NewsPage).news;

const inNewsFile =
  (line: 'date' | 'title') =>
  (scope: Scope): Place | undefined => {
    const { origin } = newsOf(scope);
    return origin?.source.placeAt(origin[line]);
  };

const inStory = (scope: Scope): Place => ({ file: newsOf(scope).storyFile });
const bytesOf = (scope: Scope): number => newsOf(scope).entry?.size ?? 0;

function newsUrl(scope: Scope): string {
  const { view, page } = scope;
  const { entry } = newsOf(scope);
  return entry
    ? absoluteEntryUrl(scope, entry)
    : absoluteUrl(view, page.folder.path + folderSuffix(view, page.folder));
}

function newsHtml(scope: Scope): string {
  const { prose } = newsOf(scope);
  return prose ? withAbsoluteLinks(prose, scope.view).trim() : '';
}

export const FEED_SYMBOLS: SymbolTable = {
  feedurl: {
    about: 'site',
    kind: 'url',
    needs: 'baseUrl',
    get: (scope) => outputUrl(scope, FEED_PATH.of(scope.view)),
  },
  date: {
    about: 'news',
    kind: 'date',
    get: (scope) => newsOf(scope).time,
    dayOnly: (scope) => newsOf(scope).dayOnly,
    origin: inNewsFile('date'),
  },
  title: { about: 'news', kind: 'text', get: (scope) => newsOf(scope).title, origin: inNewsFile('title') },
  newsname: { about: 'news', kind: 'text', get: (scope) => newsOf(scope).name },
  news: { about: 'news', kind: 'text', get: (scope) => newsOf(scope).story, origin: inStory },
  newshtml: { about: 'news', kind: 'text', get: newsHtml, origin: inStory },
  newsurl: { about: 'news', kind: 'url', needs: 'baseUrl', get: newsUrl },
  newsbytes: { about: 'news', kind: 'word', get: (scope) => String(bytesOf(scope)) },
  newstype: { about: 'news', kind: 'text', get: (scope) => mediaTypeOf(newsOf(scope).name) },
  isdownload: question('news', (scope) => newsOf(scope).isDownload && bytesOf(scope) > 0),
};
