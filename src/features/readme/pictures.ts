import { readFileSync, realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Output } from '../feature.ts';

export const PICTURE = /\.(?:a?png|avif|gif|ico|jpe?g|svg|webp)$/i;
const LARGEST_PICTURE = 32 * 1024 * 1024;

/** The pictures of the root's `.github/` that are used. That folder is never published, so they become assets. */
export class Pictures {
  readonly #location: string;
  readonly #assetPath: string;
  readonly #copies = new Map<string, Uint8Array>();

  constructor(location: string, assetPath: string) {
    this.#location = location;
    this.#assetPath = assetPath;
  }

  /** Gives the path of the copy, or nothing if there is no such picture to publish. */
  publish(path: string): string | undefined {
    const copy = this.#assetPath + path.replace(/^\./, '');
    const content = this.#copies.get(copy) ?? readPicture(resolve(this.#location, path));
    if (content) this.#copies.set(copy, content);
    return content && copy;
  }

  get outputs(): Output[] {
    return Array.from(this.#copies, ([path, content]) => ({ path, content }));
  }
}

function readPicture(source: string): Uint8Array | undefined {
  try {
    // A symbolic link could lead to anything on the machine.
    if (!PICTURE.test(source) || realpathSync.native(source) !== source) return undefined;
    const stats = statSync(source);
    return stats.isFile() && stats.size <= LARGEST_PICTURE ? readFileSync(source) : undefined;
  } catch {
    // The link to it is reported as dead.
    return undefined;
  }
}
