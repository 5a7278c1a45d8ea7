import type { Place } from '../../problems/problem.ts';
import { absoluteEntryUrl, absoluteUrl, withAbsoluteLinks } from '../../template/addresses.ts';
import type { Scope } from '../../template/scope.ts';
import { question, type SymbolTable } from '../../template/symbols/row.ts';
import { mediaTypeOf } from '../../text/media-type.ts';

const inNewsFile =
  (line: 'date' | 'title') =>
  ({ news }: Scope): Place | undefined =>
    news?.origin?.source.placeAt(news.origin[line]);

const inStory = ({ news }: Scope): Place | undefined => news && { file: news.storyFile };

function newsUrl(scope: Scope): string {
  const { news, view, page } = scope;
  return news?.entry
    ? absoluteEntryUrl(scope, news.entry)
    : absoluteUrl(view, page.folder.path + view.indexSuffix);
}

export const NEWS_SYMBOLS: SymbolTable = {
  date: {
    about: 'news',
    kind: 'date',
    get: ({ news }) => news?.time ?? 0,
    dayOnly: ({ news }) => news?.dayOnly ?? false,
    origin: inNewsFile('date'),
  },
  title: { about: 'news', kind: 'text', get: ({ news }) => news?.title ?? '', origin: inNewsFile('title') },
  newsname: { about: 'news', kind: 'text', get: ({ news }) => news?.name ?? '' },
  news: { about: 'news', kind: 'text', get: ({ news }) => news?.story ?? '', origin: inStory },
  newshtml: {
    about: 'news',
    kind: 'text',
    needs: 'stories',
    get: ({ news, view }) => (news?.prose ? withAbsoluteLinks(news.prose, view).trim() : ''),
    origin: inStory,
  },
  newsurl: { about: 'news', kind: 'url', needs: 'baseUrl', get: newsUrl },
  newsbytes: { about: 'news', kind: 'word', get: ({ news }) => String(news?.entry?.size ?? 0) },
  newstype: {
    about: 'news',
    kind: 'text',
    get: ({ news }) => mediaTypeOf(news?.name ?? ''),
  },
  isdownload: question('news', ({ news }) => news?.isDownload === true && (news.entry?.size ?? 0) > 0),
};
