import { folderOf } from '../../io/paths.ts';
import type { Typesetter } from '../../markup/latex/typesetter.ts';
import type { Problem } from '../../problems/problem.ts';
import type { Source } from '../../problems/source.ts';
import type { WrittenLink } from '../../problems/written-link.ts';
import { type Item, listItems } from './catalog.ts';
import { type Library, readLibrary } from './library.ts';
import { urlOf } from './links.ts';
import { renderText } from './markup/render.ts';
import { summarize, summarizeDoc } from './markup/summary.ts';
import { renderFilePage } from './pages/file.ts';
import { renderCategoriesPage, renderIndexPage } from './pages/indexes.ts';
import { renderOverviewPage, renderOverviewText } from './pages/overview.ts';
import { frame, PAGES, summarizeFile } from './pages/parts.ts';
import { renderSourcePage } from './pages/source.ts';
import { renderToDoPage } from './pages/to-do.ts';
import { Warnings } from './warnings.ts';

export interface IdlInput {
  /** Published .pro files (any case), and .idldoc, NAME.idldoc and dir-overview files. Source.file is relative to the site root. */
  sources: Source[];
  overview?: Source;
  user: boolean;
  title: string;
  subtitle?: string;
  footer?: string;
  /** Last change of a source, in ms. */
  dateOf(path: string): number | undefined;
  /** What is appended to a link to the folder with this path, such as '' or 'index.html'. */
  folderSuffix(path: string): string;
  /** Whether the site has a file. Without this, every image is taken to be there. */
  isPublished?(path: string): boolean;
  /** Without this, formulas are shown as they are written. */
  typeset?: Typesetter;
}

export interface Reference {
  /** `html` is the page's body; `source` is the file that it documents, for its date. */
  pages: {
    path: string;
    title: string;
    summary?: string;
    html: string;
    source?: string;
    inSitemap: boolean;
    /** Those that an author wrote for this page. */
    links?: WrittenLink[];
  }[];
  /** By .pro or NAME.idldoc path: its first sentence as HTML, and the file name of its page, in the same folder. */
  files: Map<string, { summaryHtml?: string; page: string }>;
  /** By folder path ('' is the root): the folder's overview as HTML, for folders that have no text of their own. */
  folders: Map<string, { html: string; summaryHtml?: string; links: WrittenLink[] }>;
  /** `href` is an encoded URL relative to the site root, with a fragment; `text` is plain. */
  search: { name: string; href: string; text: string }[];
  /** The paths of sources that are hidden, or private in user mode. They have no page, and no list should name them. */
  concealed: string[];
  problems: Problem[];
}

const SEARCH_TEXT_LENGTH = 160;
const NO_LIBRARY: Problem = {
  severity: 'notice',
  code: 'idl/no-library',
  message: 'there is no IDL reference, since the site lists no .pro files',
};

/** Reads an IDL library and writes the bodies of its reference pages. */
export function buildReference(input: IdlInput): Reference {
  const library = readLibrary(input, new Warnings());
  const items = listItems(library);
  const pages = input.sources.length > 0 || input.overview ? libraryPages(library, items) : [];
  const files: Reference['files'] = new Map();
  for (const file of library.files) {
    const { name, page, codePage } = file;
    const source = file.source.file;
    const summary = summarizeFile(file, library);
    files.set(source, { summaryHtml: summary?.html, page: page.slice(file.folder.length) });
    pages.push(
      {
        path: page,
        title: name,
        summary: summary?.text,
        html: renderFilePage(file, library),
        links: library.links.of(source),
        source,
        inSitemap: true,
      },
      {
        path: codePage,
        title: `Source of ${name}`,
        html: renderSourcePage(file, library),
        source,
        inSitemap: false,
      },
    );
  }
  for (const { page, title, text } of library.articles) {
    const scope = { library, page };
    const html = frame(scope, renderText(text, scope, { level: 2 }));
    const summary = summarize(text, library);
    files.set(text.source.file, { summaryHtml: summary?.html, page: page.slice(folderOf(page).length) });
    pages.push({
      path: page,
      title,
      summary: summary?.text,
      html,
      links: library.links.of(text.source.file),
      source: text.source.file,
      inSitemap: true,
    });
  }
  const folders: Reference['folders'] = new Map();
  for (const [path, doc] of library.folders) {
    const html = renderOverviewText(doc, { library, page: path });
    const ownFiles = new Set(
      doc.sections.map(({ text }) => text.source.file).filter((file) => file !== input.overview?.file),
    );
    const links = [...ownFiles].flatMap((file) => library.links.of(file));
    if (html) folders.set(path, { html, summaryHtml: summarizeDoc(doc, library)?.html, links });
  }
  // The site's own search finds files.
  const search = items.filter(({ kind }) => kind !== 'file').map(searchEntry);
  return {
    pages,
    files,
    folders,
    search,
    concealed: library.concealedFiles,
    problems: pages.length > 0 ? library.warnings.list() : [NO_LIBRARY],
  };
}

function libraryPages(library: Library, items: readonly Item[]): Reference['pages'] {
  const { title, subtitle, overview } = library.input;
  return [
    {
      path: PAGES.overview,
      title,
      summary: summarizeDoc(library.overview, library)?.text ?? subtitle,
      html: renderOverviewPage(library),
      links: overview && library.links.of(overview.file, ''),
      source: overview?.file,
      inSitemap: true,
    },
    { path: PAGES.index, title: 'Index', html: renderIndexPage(items, library), inSitemap: true },
    { path: PAGES.categories, title: 'Categories', html: renderCategoriesPage(library), inSitemap: true },
    { path: PAGES.warnings, title: 'To do', html: renderToDoPage(library), inSitemap: true },
  ];
}

function searchEntry({ name, kind, owner, target, summary }: Item): Reference['search'][number] {
  const text = `IDL ${kind}${owner && ` in ${owner}`}. ${summary?.text ?? ''}`.trimEnd();
  const end = text.length > SEARCH_TEXT_LENGTH ? text.lastIndexOf(' ', SEARCH_TEXT_LENGTH) : text.length;
  return { name, href: urlOf(target, ''), text: end < text.length ? `${text.slice(0, end)}…` : text };
}
