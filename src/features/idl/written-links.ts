import { folderOf } from '../../io/paths.ts';
import type { Source } from '../../problems/source.ts';
import type { WrittenLink } from '../../problems/written-link.ts';
import { isRelative, relativeUrl } from './links.ts';
import { offsetOf, type Spot } from './places.ts';

/** Collects the links that authors wrote as their texts are rendered, each once however many pages show it. */
export class WrittenLinks {
  readonly #byFile = new Map<string, Map<string, WrittenLink>>();

  /** `url` starts from the source's folder. */
  add(url: string, source: Source, spot: Spot): void {
    const links = this.#byFile.get(source.file) ?? new Map<string, WrittenLink>();
    links.set(`${spot.line} ${url}`, { url, source, offset: offsetOf(source, spot) });
    this.#byFile.set(source.file, links);
  }

  /** The links of one source, as a page in `folder` has them. */
  of(file: string, folder = folderOf(file)): WrittenLink[] {
    const way = relativeUrl(folder, folderOf(file));
    return Array.from(this.#byFile.get(file)?.values() ?? [], (link) =>
      isRelative(link.url) ? { ...link, url: way + link.url } : link,
    );
  }
}
