import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { type Directory, keyOf } from '../directory.ts';
import { distanceFrom } from './distance.ts';

const MOST_OFFERS = 8;
const FOLDER_PAGE = /(?<=^|\/)index(?:\.page-\d+)?\.html?$/;
/** The page that a build writes beside a Markdown file. */
export const MARKDOWN_PAGE = /(?<=\.(?:md|markdown))\.html$/i;

interface Offer {
  path: string;
  distance: number;
}

// `crypto.subtle` is missing on a plain http site.
const digest = (text: string): string => bytesToHex(sha256(utf8ToBytes(text)));
const parentOf = (path: string): string => path.replace(/[^/]*\/?$/, '');
const nameOf = (path: string): string => path.slice(parentOf(path).length);

/** Finds what someone meant by a path. Paths are decoded, and relative to the root. */
export class Finder {
  readonly #directory: Directory;
  readonly #folders: Map<string, string[]>;

  constructor(directory: Directory) {
    this.#directory = directory;
    this.#folders = new Map(directory.folders);
  }

  /** Where git shows that it went. */
  newPath(asked: string): string | undefined {
    const path = this.#withoutFolderPage(asked);
    // Hosts answer for `name/` and `name.html` when asked for `name`.
    const readings = [asked, path, `${path}/`, `${path}.html`];
    const moved = readings.map((reading) => this.#moved(reading)).find((found) => found !== undefined);
    if (moved !== undefined) return moved;
    const document = MARKDOWN_PAGE.test(path) ? this.#moved(path.replace(MARKDOWN_PAGE, '')) : undefined;
    if (document !== undefined) return this.#pageOf(document);
    const inMovedFolder = this.#inMovedFolder(path);
    return inMovedFolder === path ? undefined : [inMovedFolder, `${inMovedFolder}/`].find(this.#exists);
  }

  /** The deepest folder on the way to it that exists, in any letter case. */
  nearestFolder(asked: string): string {
    let folder = '';
    for (const name of this.#namesIn(asked).slice(0, asked.endsWith('/') ? undefined : -1)) {
      const [best] = this.#within({ path: folder, distance: 0 }, name).filter(({ path }) =>
        path.endsWith('/'),
      );
      if (!best || best.distance >= 0.5) break;
      folder = best.path;
    }
    return folder;
  }

  /** The listed paths that are spelt most like it, and then those with its name in other folders. */
  nearestNames(asked: string): string[] {
    const alike = this.#speltLike(asked);
    // The directory lists a Markdown file, but not its page.
    const documents = MARKDOWN_PAGE.test(asked) ? this.#speltLike(asked.replace(MARKDOWN_PAGE, '')) : [];
    const offers = documents.length > 0 ? [...documents, ...alike].map(this.#pageOf) : alike;
    return [...new Set(offers)].slice(0, MOST_OFFERS);
  }

  #pageOf = (path: string): string =>
    this.#directory.pagesOfMarkdown && MARKDOWN_PAGE.test(`${path}.html`) ? `${path}.html` : path;

  #speltLike(asked: string): string[] {
    const names = this.#namesIn(asked);
    const last = names.at(-1);
    if (last === undefined) return [];
    let offers: Offer[] = [{ path: '', distance: 0 }];
    for (const name of names)
      offers = nearestFirst(offers.flatMap((offer) => this.#within(offer, name))).slice(0, MOST_OFFERS * 4);
    const wanted = last.normalize().toLowerCase();
    const isNamesake = (name: string) => name.normalize().toLowerCase().replace(/\/$/, '') === wanted;
    const namesakes = [...this.#folders].flatMap(([path, all]) =>
      all.filter(isNamesake).map((name) => path + name),
    );
    return [...offers.map(({ path }) => path), ...namesakes];
  }

  #within(folder: Offer, asked: string): Offer[] {
    const distanceOf = distanceFrom(asked);
    const offers = (this.#folders.get(folder.path) ?? []).map((name) => ({
      path: folder.path + name,
      distance: folder.distance + distanceOf(name),
    }));
    return nearestFirst(offers.filter(({ distance }) => distance < Infinity));
  }

  #namesIn(asked: string): string[] {
    return this.#inMovedFolder(this.#withoutFolderPage(asked)).split('/').filter(Boolean);
  }

  /** The path with its deepest moved folder replaced by the new one. */
  #inMovedFolder(path: string): string {
    for (let folder = path.replace(/[^/]*$/, ''); folder !== ''; folder = parentOf(folder)) {
      const moved = this.#moved(folder);
      if (moved !== undefined) return moved + path.slice(folder.length);
    }
    return path;
  }

  #withoutFolderPage(path: string): string {
    return nameOf(path) === this.#directory.indexSuffix ? parentOf(path) : path.replace(FOLDER_PAGE, '');
  }

  #moved(path: string): string | undefined {
    return this.#directory.moves[keyOf(path, digest)];
  }

  #exists = (path: string): boolean => this.#folders.get(parentOf(path))?.includes(nameOf(path)) ?? false;
}

function nearestFirst(offers: Offer[]): Offer[] {
  return offers.sort((a, b) => a.distance - b.distance);
}
