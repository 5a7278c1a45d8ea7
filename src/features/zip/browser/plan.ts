import { decodePath } from '../../../browser/rows.ts';
import type { Contents } from '../contents.ts';

/** The browser holds the whole zip before it saves it. */
export const MOST_BYTES = 2 ** 30;
/** client-zip counts the entries in 16 bits. */
export const MOST_ENTRIES = 65_000;

export interface PlannedFile {
  /** From the folder that is downloaded. */
  path: string;
  url: string;
  bytes: number;
}

/** What one zip will hold. */
export interface Plan {
  /** Of the zip, and of the one folder at its top. */
  name: string;
  files: PlannedFile[];
  /** Those without files of their own, which need an entry to exist. */
  bareFolders: string[];
  bytes: number;
}

const encodePath = (path: string): string => path.split('/').map(encodeURIComponent).join('/');

/** The listed files in and below the folder of one page. */
export class Subtree {
  readonly #name: string;
  /** The addresses that the page's links start with. */
  readonly #homes: string[];
  readonly #files = new Map<string, PlannedFile>();
  readonly #folders = new Map<string, { isBare: boolean }>();

  constructor({ title, sourceUrl, generated, folders }: Contents, root: URL, page: URL) {
    const top = decodePath(new URL('.', page).href.slice(root.href.length));
    const source = new URL(sourceUrl ?? root).href;
    const name = top.split('/').at(-2) ?? title;
    this.#name = name.replace(/[\\/:*?"<>|\p{Cc}]+/gu, '-').replace(/^[.\s]+|[.\s]+$/g, '') || 'files';
    this.#homes = [root.href, source].map((home) => decodePath(home) + top);
    for (const [folder, joined, sizes] of folders) {
      if (!folder.startsWith(top)) continue;
      this.#folders.set(folder.slice(top.length), { isBare: sizes.length === 0 });
      const names = joined.split('/');
      for (const [index, bytes] of sizes.entries()) {
        const whole = folder + names[index];
        const path = whole.slice(top.length);
        const url = (generated.includes(whole) ? root.href : source) + encodePath(whole);
        this.#files.set(path, { path, url, bytes });
      }
    }
  }

  /** The path that a row stands for. Its link may lead to a folder's page, or to a page about a file. */
  pathOf(href: string, isFolder: boolean): string | undefined {
    const url = decodePath(href);
    const paths = this.#homes.filter((home) => url.startsWith(home)).map((home) => url.slice(home.length));
    if (isFolder)
      return paths.map((path) => path.replace(/[^/]*$/, '')).find((path) => path && this.#folders.has(path));
    return paths.flatMap((path) => [path, path.replace(/\.html$/, '')]).find((path) => this.#files.has(path));
  }

  /** With no paths, it plans the whole folder. */
  plan(paths: string[]): Plan | undefined {
    if (!this.#folders.has('')) return undefined;
    const chosen = new Set(paths);
    const isChosen = (path: string): boolean =>
      chosen.size === 0 || chosen.has(path) || chosen.has(path.slice(0, path.indexOf('/') + 1));
    const files = [...this.#files.values()].filter(({ path }) => isChosen(path));
    const bareFolders = [...this.#folders].flatMap(([path, { isBare }]) =>
      isBare && isChosen(path) ? path : [],
    );
    return { name: this.#name, files, bareFolders, bytes: files.reduce((sum, { bytes }) => sum + bytes, 0) };
  }
}
