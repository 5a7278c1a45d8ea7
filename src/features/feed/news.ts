import { codeOf } from '../../io/errors.ts';
import { acceptText, readFailure, readHead, readTextFile } from '../../io/read.ts';
import { describeBytes, LIMITS } from '../../limits.ts';
import type { Problem } from '../../problems/problem.ts';
import { Source } from '../../problems/source.ts';
import type { Entry, Folder, Prose, Sidecar, Site } from '../../site/model.ts';
import { type NewsDate, parseNewsDate } from '../../site/news-date.ts';
import { toProse } from '../../site/prose.ts';
import { compareBytes } from '../../text/compare.ts';
import { looksBinary } from '../../text/decode.ts';
import { escapeText } from '../../text/escape.ts';
import { htmlToText } from '../../text/html.ts';
import { isProse } from './story.ts';

const SNIFFED_BYTES = 8192;
const HTML_TAG = /<\/[a-z][a-z\d]*>|<(?:img|br|hr|p)(?:\s[^<>]*)?\/?>/i;

export interface NewsItem extends NewsDate {
  folder: Folder;
  /** The name of what it is about. */
  name: string;
  entry: Entry | undefined;
  title: string;
  story: string;
  /** The file that the story is from, relative to the root. */
  storyFile: string;
  /** The story as HTML, once `renderStories` has run. */
  prose?: Prose;
  /** It is about a file that is not its story. */
  isDownload: boolean;
  /** The `.news` file, and where its date and title are. */
  origin?: { source: Source; date: number; title: number };
}

const pathOf = (item: Pick<NewsItem, 'folder' | 'name'>): string => item.folder.path + item.name;

const newestFirst = (a: Pick<NewsItem, 'folder' | 'name' | 'time'>, b: typeof a): number =>
  b.time - a.time || compareBytes(pathOf(a), pathOf(b));

/** The listed folders, each once however many links lead to it. Its own path is preferred to a link's. */
function distinctFolders({ folders }: Site): Folder[] {
  const byRealPath = new Map<string, Folder>();
  for (const folder of folders) {
    if (!folder.throughLink || !byRealPath.has(folder.realPath)) byRealPath.set(folder.realPath, folder);
  }
  return [...byRealPath.values()];
}

/** The newest `limit` items of the site's `.news` files. */
export function readNews(site: Site, limit: number, classic: boolean, problems: Problem[]): NewsItem[] {
  const items = (classic ? site.folders : distinctFolders(site)).flatMap((folder) =>
    folder.sidecars.flatMap((sidecar) =>
      sidecar.role === 'news' ? (parseNews(folder, sidecar, problems) ?? []) : [],
    ),
  );
  const newest = items.sort(newestFirst).slice(0, limit);
  for (const item of newest) readStory(site, item, classic, problems);
  return newest;
}

function parseNews(
  folder: Folder,
  { name, text, subject }: Sidecar,
  problems: Problem[],
): NewsItem | undefined {
  if (text === undefined) return undefined;
  const source = new Source(folder.path + name, text);
  const lines = /[^ \t\n][^\n]*/g;
  const dateLine = lines.exec(text);
  const titleLine = dateLine && lines.exec(text);
  const written = dateLine?.[0].trim().slice(0, 100) ?? '';
  const date = parseNewsDate(written);
  if (typeof date === 'string') {
    problems.push({
      severity: 'error',
      code: 'news/date',
      ...source.placeAt(dateLine?.index ?? 0),
      message: written ? `"${written}" ${date}` : 'is empty',
      hint: 'line 1 is the date, as YYYY-MM-DD or YYYY-MM-DDThh:mm:ssZ; line 2 is the title; if the file is no story, add it to include',
    });
    return undefined;
  }
  if (!dateLine || !titleLine) {
    problems.push({
      severity: 'error',
      code: 'news/title',
      file: source.file,
      line: 2,
      message: 'has no title',
      hint: 'put the title on line 2',
    });
    return undefined;
  }
  return {
    ...date,
    folder,
    name: subject?.name ?? name.slice(0, -'.news'.length),
    entry: subject,
    title: titleLine[0].replace(/(?<![ \t])[ \t]+$/, ''),
    story: text.slice(lines.lastIndex + 1),
    storyFile: source.file,
    isDownload: false,
    origin: { source, date: dateLine.index, title: titleLine.index },
  };
}

/** Takes the story from the file that the news is about, if that is prose; under `classic`, if it is any text. */
function readStory({ location }: Site, item: NewsItem, classic: boolean, problems: Problem[]): void {
  if (item.entry?.kind !== 'file' || item.entry.extra?.generated) return;
  const file = pathOf(item);
  try {
    const head = readHead(location + file, SNIFFED_BYTES);
    item.isDownload = classic ? looksBinary(head) : !isProse(item.name, head, item.story.trim() !== '');
  } catch (thrown) {
    problems.push(readFailure(file, codeOf(thrown)));
    return;
  }
  if (item.isDownload) return;
  if (item.entry.size > LIMITS.sidecarBytes) {
    item.isDownload = true;
    problems.push({
      severity: 'warning',
      code: 'news/long-story',
      file,
      message: `is over ${describeBytes(LIMITS.sidecarBytes)}, too long for a story, so the feed has the text of ${item.name}.news instead`,
    });
    return;
  }
  const story = acceptText(readTextFile(location + file, LIMITS.sidecarBytes), file, problems);
  if (story !== undefined) Object.assign(item, { story, storyFile: file });
}

/** The `limit` files that were added last, as news. */
export function recentChanges(site: Site, limit: number): NewsItem[] {
  const added = distinctFolders(site).flatMap((folder) =>
    folder.entries
      .filter((entry) => entry.kind === 'file' && !entry.extra?.generated)
      .map((entry) => ({ folder, entry, name: entry.name, time: entry.extra?.added ?? entry.date })),
  );
  return added
    .sort(newestFirst)
    .slice(0, limit)
    .map((change) => {
      const { folder, entry } = change;
      const path = pathOf(change);
      const prose = entry.description ?? { html: escapeText(path), file: path, folder };
      const title = entry.extra?.labels?.title ?? path;
      return {
        ...change,
        dayOnly: false,
        title,
        story: htmlToText(prose.html),
        storyFile: prose.file,
        prose,
        isDownload: true,
      };
    });
}

/** Makes HTML of each story: by its file's extension, else by whether it has tags. */
export async function renderStories(items: NewsItem[], problems: Problem[]): Promise<void> {
  for (const item of items) {
    const { folder, story, storyFile } = item;
    const isHtml = /\.x?html?$/i.test(storyFile) || HTML_TAG.test(story);
    const markup = /\.(?:md|markdown)$/i.test(storyFile) ? 'md' : isHtml ? 'html' : 'txt';
    item.prose ??= await toProse(folder, storyFile.slice(folder.path.length), story, markup, problems);
    if (markup === 'html') {
      const { sanitizeHtml } = await import('../../markup/sanitize.ts');
      item.prose = { ...item.prose, html: sanitizeHtml(item.prose.html.replace(/^.*?<body\b[^<>]*>/is, '')) };
    }
  }
}
