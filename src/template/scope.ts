import type { Place, Problem } from '../problems/problem.ts';
import { Entry, type Folder, type Prose, type Site } from '../site/model.ts';

/** What is the same for every output of a build. Paths are relative to the root. */
export interface SiteView {
  site: Site;
  now: number;
  title: string;
  /** Of the pages above the root, outermost first. */
  parentTitles: readonly string[];
  language: string;
  /** With a final slash. */
  baseUrl: string | undefined;
  /** Where the files are, if they are not published with the pages. With a final slash. */
  sourceUrl: string | undefined;
  indexName: string;
  /** Added to a link to a folder: nothing, or the name of its page. */
  indexSuffix: string;
  indexLinks: boolean;
  /** The site has a page template. */
  makesPages: boolean;
  /** With a final slash. */
  assetPath: string;
  /** The root's `dir.*` and `file.*` images. */
  defaultIcons: { dir: string | undefined; file: string | undefined };
  /** What the features have worked out. Each `Fact` reads its own. */
  facts: ReadonlyMap<object, unknown>;
  /** The name of the page that shows a folder which has no page of its own. */
  standIns: ReadonlyMap<Folder, string>;
  /** The sizes of what has been rendered in the root, by name. */
  outputSizes: ReadonlyMap<string, number>;
  /** Whether someone's own file has a path that an output could have. */
  isTaken(path: string): boolean;
  /** Whether a path is that of a file that the root publishes. */
  hasFile(path: string): boolean;
  /** Whether the HTML file at that path asks search engines to stay away. */
  isNoindex(path: string): boolean;
}

/** One HTML file to make, or one repeat of the body of an XML template. */
export interface Page {
  folder: Folder;
  name: string;
  /** `folder` for a folder's own pages; a feature names its others. */
  kind: string;
  /** It lists entries, as opposed to showing one text. */
  isList: boolean;
  entries: Entry[];
  content: Prose | undefined;
  date: number;
  /** Where an author wrote that date. */
  dateOrigin?: () => Place | undefined;
  /** Where it is not the folder's. */
  title?: string;
  summary?: string;
  /** Its place among the pages of a long list, from 1, and their number. */
  number: number;
  count: number;
  indexable: boolean;
}

/** Hears of what rendering comes across. */
export interface Listener {
  problem(problem: Problem): void;
  /** An author's HTML was printed on a page in `folder`. */
  prose?(prose: Prose, folder: Folder): void;
  /** The template made this link, starting at `offset`, on a page in `folder`. */
  link?(url: string, offset: number, folder: Folder, fromBaseUrl: boolean): void;
}

const MOST_LOOSE_PIECES = 10_000;

/** Stands in `Scope.entry` outside `@(files){…}`. */
export const NO_ENTRY = new Entry('', 'file');

/** What the symbols read while one output is rendered. The parser keeps each from what its place lacks. */
export class Scope {
  readonly view: SiteView;
  readonly listener: Listener;
  readonly isXml: boolean;
  page: Page;
  entry = NO_ENTRY;
  /** The page above that `@(crumbs){…}` has reached. */
  crumb = { title: '', url: '' };
  /** The page that `@(pages){…}` has reached; zero outside it. */
  pageNumber = 0;
  /** How often the blocks of `pwd` and `root` around the current place repeat it. */
  repeats = 1;
  /** The end of the output, which printers add to. `text` is all of it. */
  out = '';
  #joined = '';
  #loosePieces = 0;

  constructor(view: SiteView, page: Page, isXml: boolean, listener: Listener) {
    this.view = view;
    this.page = page;
    this.isXml = isXml;
    this.listener = listener;
  }

  get text(): string {
    return this.#joined + this.out;
  }

  get length(): number {
    return this.#joined.length + this.out.length;
  }

  /** Notes that `out` has grown. V8 keeps a sum of strings as a tree, which takes far more memory than its text. */
  countPiece(): void {
    if (++this.#loosePieces < MOST_LOOSE_PIECES) return;
    // A search makes V8 join the pieces.
    this.out.search(/^/);
    this.#joined += this.out;
    this.out = '';
    this.#loosePieces = 0;
  }

  /** What `print` prints, which is not added to the output. */
  capture(print: (scope: Scope) => void): string {
    const [joined, out] = [this.#joined, this.out];
    this.#joined = this.out = '';
    print(this);
    const { text } = this;
    [this.#joined, this.out] = [joined, out];
    return text;
  }
}
