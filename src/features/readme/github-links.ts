import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { findId } from '../../markup/html/anchors.ts';
import type { Problem } from '../../problems/problem.ts';
import { summarize } from '../../problems/summarize.ts';
import { placeOfLink, type WrittenLink } from '../../problems/written-link.ts';
import type { Folder, Prose } from '../../site/model.ts';
import { basePath, folderSuffix, redirectLinks, resolvePath, toRoot } from '../../template/addresses.ts';
import { encodePath, encodeSegment, splitUrl } from '../../text/url.ts';
import { quote } from '../../validate/finding.ts';
import type { Build, Output } from '../feature.ts';
import { PICTURE, Pictures } from './pictures.ts';
import { findRepository, type Repository } from './repository.ts';

/** GitHub shows a file at OWNER/REPOSITORY/blob/BRANCH/PATH, which is why `../../issues` works there. */
const FILES = 'blob/HEAD/';
const SECTION =
  /^(?:$|(?:actions|archive|blob|branches|commits?|compare|contributors|deployments|discussions|forks?|graphs|issues|labels|milestones?|network|packages|pkgs|projects|pulls?|pulse|raw|releases|security|settings|stargazers|tags|tree|watchers|wiki)(?:\/|$))/;
const USUAL_BRANCH = /^blob\/(?:HEAD|main|master|trunk|dev|develop|gh-pages)\//;

/** Makes the links that were written for a repository on GitHub work on the site. Any other stays as it is. */
export class GitHubLinks {
  readonly #build: Build;
  readonly #pictures: Pictures;
  readonly #unknown: Problem[] = [];
  #repository: Repository = { url: undefined, prefix: '' };

  constructor(build: Build) {
    this.#build = build;
    this.#pictures = new Pictures(build.site.location, build.view.assetPath);
  }

  /** Each text, and the same with its links changed. */
  async adapt(texts: Prose[]): Promise<[Prose, Prose][]> {
    const asksGit = texts.some(({ links, folder }) => links?.some(({ url }) => isForeign(url, folder)));
    if (asksGit) {
      const { settings } = this.#build;
      this.#repository = await findRepository(settings);
    }
    return texts.map((text) => [text, redirectLinks(text, (link) => this.#redirect(link, text.folder))]);
  }

  /** The pictures that the changed links lead to. */
  finish(): Output[] {
    this.#build.problems.push(...summarize(this.#unknown));
    return this.#pictures.outputs;
  }

  #redirect(link: WrittenLink, folder: Folder): string | undefined {
    const { url } = link;
    const [address, rest] = splitUrl(url);
    if (address === '') return url;
    if (!isForeign(url, folder)) return this.#withinSite(address, resolvePath(folder.path, url) ?? '', rest);
    if (this.#worksAsWritten(url, folder)) return url;
    const { prefix } = this.#repository;
    const inRepository = url.startsWith('/')
      ? resolvePath('', url.slice(1))
      : resolvePath(prefix + folder.path, url);
    if (inRepository === undefined) {
      const section = resolvePath(FILES + prefix + folder.path, url);
      return section !== undefined && isSection(section, url) ? this.#onGitHub(link, section, rest) : url;
    }
    // A `/` is the repository's root, but the author of a site in a subfolder may mean the site's.
    const paths = [
      ...(inRepository.startsWith(prefix) ? [inRepository.slice(prefix.length)] : []),
      ...(url.startsWith('/') ? [inRepository] : []),
    ];
    const path = paths.find((path) => this.#isPublished(path));
    if (path !== undefined) return this.#withinSite(toRoot(folder) + encodePath(path) || './', path, rest);
    const picture = paths
      .filter((path) => this.#isInGitHubFolder(path))
      .map((path) => this.#pictures.publish(path))
      .find(Boolean);
    if (picture) return toRoot(folder) + encodePath(picture) + rest;
    if (!this.#isOnlyInRepository(inRepository)) return url;
    return this.#onGitHub(link, (PICTURE.test(inRepository) ? 'raw/HEAD/' : FILES) + inRepository, rest);
  }

  #isPublished(path: string): boolean {
    return path === '' || this.#build.lookup.find(path.replace(/\/$/, '')) !== undefined;
  }

  /** It names the site's own path, as `/files/a.txt` does on a site at `/files/`. */
  #worksAsWritten(url: string, folder: Folder): boolean {
    const base = basePath(this.#build.view);
    const path = url.startsWith('/') ? resolvePath('', url.slice(1)) : resolvePath(base + folder.path, url);
    return base !== '' && `${path}/`.startsWith(base) && this.#isPublished(path?.slice(base.length) ?? '');
  }

  /** A link to a folder is spelt as the site's own are, and its fragment gets the id that it has in the README. */
  #withinSite(address: string, path: string, rest: string): string {
    const { lookup, view } = this.#build;
    const folder = lookup.folder(path);
    if (!folder?.listed) return address + rest;
    const page = address.replace(/\/?$/, '/') + encodeSegment(folderSuffix(view, folder));
    const ids = folder.readme?.markdown?.ids;
    const id = ids && rest.startsWith('#') && findId(ids, rest.slice(1));
    return page + (id ? `#${encodeSegment(id)}` : rest);
  }

  #isInGitHubFolder(path: string): boolean {
    return path.startsWith('.github/') && !path.includes('/.') && !this.#build.site.excludes(path);
  }

  /** It is there, but outside the root or in `.github/`. */
  #isOnlyInRepository(path: string): boolean {
    const { prefix } = this.#repository;
    if (path.startsWith(prefix) && !this.#isInGitHubFolder(path.slice(prefix.length))) return false;
    return existsSync(resolve(this.#build.site.location, prefix.replace(/[^/]+/g, '..'), path));
  }

  #onGitHub(link: WrittenLink, path: string, rest: string): string | undefined {
    const { url } = this.#repository;
    if (url) return url + encodePath(path) + rest;
    this.#unknown.push({
      severity: 'notice',
      code: 'link/no-repository',
      ...placeOfLink(link),
      message: `${quote(link.url)} leads into the repository, whose address is not known`,
      hint: 'build in a clone that has an origin, or write the whole address',
    });
    return undefined;
  }
}

/** One `../` too many takes the next name for a branch, which is far more often a slip than meant. */
function isSection(path: string, written: string): boolean {
  if (path.startsWith('blob/') && !written.includes('../blob/')) return USUAL_BRANCH.test(path);
  return SECTION.test(path);
}

/** Whether a link starts at a root, climbs out of the site or enters `.github/`. */
function isForeign(url: string, folder: Folder): boolean {
  return url.startsWith('/') || (resolvePath(folder.path, url)?.startsWith('.github/') ?? true);
}
