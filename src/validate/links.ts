import type { Place, Problem } from '../problems/problem.ts';
import { Source } from '../problems/source.ts';
import { summarize } from '../problems/summarize.ts';
import { placeOfLink, type WrittenLink } from '../problems/written-link.ts';
import { type Lookup, publishedFiles } from '../site/lookup.ts';
import type { Folder, Prose } from '../site/model.ts';
import type { Reason } from '../site/reasons.ts';
import { basePath, resolvePath } from '../template/addresses.ts';
import type { SiteView } from '../template/scope.ts';
import { findLinks } from '../text/html.ts';
import { hasScheme } from '../text/url.ts';
import { quote } from './finding.ts';

const OUR_CHOICES: (Reason | undefined)[] = ['emptied', 'litter', 'other-site'];

/** A link that leads to none of the root's files, and may yet lead to an output. */
interface Suspect extends LinkOptions {
  url: string;
  /** The folder of the page that shows it. */
  folder: Folder;
  /** From the root; missing if it leads out of the site. */
  path: string | undefined;
  place: () => Place;
}

interface LinkOptions {
  hint?: string;
  /** Under a source URL, the link is sent to the file's home. */
  followsSource?: boolean;
  /** It is only a notice if it is dead. */
  lenient?: boolean;
  /** It is shown only in its own folder, so a problem need not name the page. */
  isAtHome?: boolean;
}

/** Checks the local links that authors wrote against what is published. It makes no requests. */
export class LinkChecker {
  readonly #view: SiteView;
  readonly #lookup: Lookup;
  readonly #basePath: string;
  readonly #suspects: Suspect[] = [];

  constructor(view: SiteView, lookup: Lookup) {
    this.#view = view;
    this.#lookup = lookup;
    this.#basePath = basePath(view);
  }

  check(written: string, folder: Folder, place: () => Place, options: LinkOptions = {}): void {
    const url = written.trim();
    if (url === '' || url.startsWith('#') || url.startsWith('?') || url.startsWith('//') || hasScheme(url))
      return;
    const path = this.#pathOf(url, folder);
    if (path === undefined && this.#leadsToParent(url, folder)) return;
    const filesCount = options.followsSource || !this.#view.sourceUrl;
    if (path !== undefined && filesCount && this.#view.hasFile(path)) return;
    this.#suspects.push({ url, folder, path, place, ...options });
  }

  checkProse(prose: Prose, folder: Folder): void {
    const written = prose.original ?? prose;
    const shownIn = prose.original ? prose.folder : folder;
    const hint =
      shownIn === prose.folder
        ? undefined
        : 'this text is shown in more than one folder; print it with @(filesummary), which adjusts its links, or move the link to content.d';
    for (const link of written.links ?? linksOf(written)) {
      const works = hint && this.#view.hasFile(resolvePath(prose.folder.path, link.url) ?? '');
      this.check(link.url, shownIn, () => placeOfLink(link), {
        hint: works ? hint : undefined,
        followsSource: true,
        // Version 1.0 did not check a `srcset`, so it must not fail a build that passed.
        lenient: prose.lenient ?? link.attribute === 'srcset',
        isAtHome: written.links && !hint,
      });
    }
  }

  /** One problem for each link that is dead on some page, given the paths of all outputs. */
  problems(outputs: Set<string>): Problem[] {
    const exists = (path: string): boolean =>
      outputs.has(path) || (!this.#view.sourceUrl && this.#view.hasFile(path));
    const dead = this.#suspects.filter(
      ({ path }) => path === undefined || !this.#candidates(path).some(exists),
    );
    if (dead.length === 0) return [];
    const files = this.#view.sourceUrl
      ? []
      : publishedFiles(this.#view.site).map(({ folder, entry }) => folder.path + entry.name);
    const byLooseName = new Map([...outputs, ...files].map((path) => [loosely(path), path]));
    const toProblem = (suspect: Suspect): Problem => {
      const similar = this.#candidates(suspect.path ?? '\0')
        .map((path) => byLooseName.get(loosely(path)))
        .find(Boolean);
      return { severity: 'warning', ...suspect.place(), ...this.#explain(suspect, similar) };
    };
    const isMinor = ({ lenient, path }: Suspect): boolean => lenient || this.#isLeftOutByUs(path);
    const minor = dead.filter(isMinor).map(toProblem);
    const notices = summarize(minor).map((notice) => {
      const hidesOthers = minor.filter(({ code }) => code === notice.code).length > 1;
      if (!hidesOthers || !/(?<!\.d)\.(?:md|markdown)$/i.test(notice.file ?? '')) return notice;
      return {
        ...notice,
        hint: [notice.hint, 'to see each one, give --previews'].filter(Boolean).join('; '),
      };
    });
    return dead
      .filter((suspect) => !isMinor(suspect))
      .map(toProblem)
      .concat(notices);
  }

  /** Whether a link is dead by the build's own choice, and not by a slip of its author. */
  #isLeftOutByUs(path: string | undefined): boolean {
    if (path === undefined) return false;
    // An index.htm stands in the place of the page that is linked.
    const own = this.#view.site.keptOwn.get(path);
    if (own !== undefined && own !== path) return true;
    // A sitemap is not written if it has nothing to list.
    if (this.#lookup.find(path)?.entry.extra?.generated) return true;
    return OUR_CHOICES.includes(this.#lookup.whyAbsent(path));
  }

  #pathOf(url: string, folder: Folder): string | undefined {
    // The base URL's path is part of the way: `../files/a` stays inside a site at `/files/`.
    const path = url.startsWith('/')
      ? resolvePath('', url.slice(1))
      : resolvePath(this.#basePath + folder.path, url);
    if (path !== undefined && `${path}/` === this.#basePath) return '';
    return path?.startsWith(this.#basePath) ? path.slice(this.#basePath.length) : undefined;
  }

  /** Whether a link stays within the larger site of which this one is a folder. What is there is not known. */
  #leadsToParent(url: string, folder: Folder): boolean {
    const above = '_/'.repeat(this.#view.parentTitles.length);
    return above !== '' && !url.startsWith('/') && resolvePath(above + folder.path, url) !== undefined;
  }

  /** A server answers for a folder with its page. */
  #candidates(path: string): string[] {
    const folder = path === '' || path.endsWith('/') ? path : `${path}/`;
    return [path, folder + this.#view.indexName, `${folder}index.html`, `${folder}index.htm`];
  }

  #explain(
    { url, folder, path, hint, isAtHome }: Suspect,
    similar: string | undefined,
  ): Pick<Problem, 'code' | 'message' | 'hint'> {
    if (path === undefined && url.startsWith('/')) {
      return {
        code: 'link/outside-base',
        message: `${quote(url)} starts at the host's root, and misses the site's path /${this.#basePath}`,
        hint: 'make it relative; in a template, start it with @(root){/}',
      };
    }
    const link = isAtHome ? quote(url) : `${quote(url)} on the page of ${quote(`/${folder.path}`)}`;
    if (similar !== undefined) {
      return {
        code: 'link/case',
        message: `${link} matches ${quote(similar)} only in another letter case or Unicode form`,
        hint: 'spell it as the file is spelt',
      };
    }
    const inRoot = folder.parent && !isAtHome && this.#lookup.find(resolvePath('', url) ?? '');
    return {
      code: 'link/dead',
      message: `${link} leads to nothing that is published`,
      hint: hint ?? (inRoot ? 'it is in the root; in a template, start the link with @(root){/}' : undefined),
    };
  }
}

const loosely = (path: string): string => path.normalize().toLowerCase();

/** The links of some HTML. If it is only a part of its `source`, it has its place in there. */
function linksOf({ file, html, source: whole = html }: Prose): WrittenLink[] {
  const found = html.includes('=') ? findLinks(html) : [];
  if (found.length === 0) return [];
  const source = new Source(file, whole);
  const start = whole.indexOf(html);
  return found.map(({ start: at, ...link }) => ({ ...link, source, offset: start < 0 ? -1 : start + at }));
}
