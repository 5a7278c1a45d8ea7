import type { Problem } from '../../problems/problem.ts';
import type { Source } from '../../problems/source.ts';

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
  /** Appended to links to folders: '' or 'index.html'. */
  indexName: string;
}

export interface Reference {
  /** `html` is the page's body; `source` is the file that it documents, for its date and for blaming dead links. */
  pages: {
    path: string;
    title: string;
    summary?: string;
    html: string;
    source?: string;
    inSitemap: boolean;
  }[];
  /** By .pro path: its first sentence as HTML, and the file name of its page, in the same folder. */
  files: Map<string, { summaryHtml?: string; page: string }>;
  /** By folder path ('' is the root): the folder's overview as HTML, for folders that have no text of their own. */
  folders: Map<string, { html: string; summaryHtml?: string }>;
  /** `href` is an encoded URL relative to the site root, with a fragment; `text` is plain. */
  search: { name: string; href: string; text: string }[];
  problems: Problem[];
}

export function buildReference(_input: IdlInput): Reference {
  return { pages: [], files: new Map(), folders: new Map(), search: [], problems: [] };
}
