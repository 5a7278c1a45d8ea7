import type { Place, Problem } from '../problems/problem.ts';
import { Source } from '../problems/source.ts';
import { type Lookup, publishedFiles } from '../site/lookup.ts';
import type { Folder, Prose } from '../site/model.ts';
import { resolvePath } from '../template/addresses.ts';
import type { SiteView } from '../template/scope.ts';
import { findLinks, type HtmlLink } from '../text/html.ts';
import { hasScheme } from '../text/url.ts';
import { quote } from './finding.ts';

/** Each reads the whole source, so a text with more dead links than this gets the rest without lines. */
const MOST_SEARCHES = 200;

/** A link that leads to none of the root's files, and may yet lead to an output. */
interface Suspect {
  url: string;
  /** The folder of the page that shows it. */
  folder: Folder;
  /** From the root; missing if it leads out of the site. */
  path: string | undefined;
  place: () => Place;
  hint?: string;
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
    this.#basePath = resolvePath('', view.baseUrl ? new URL(view.baseUrl).pathname.slice(1) : '') ?? '';
  }

  /** `followsSource`: under a source URL, the link is sent to the file's home. */
  check(
    written: string,
    folder: Folder,
    place: () => Place,
    options: { hint?: string; followsSource?: boolean } = {},
  ): void {
    const url = written.trim();
    if (url === '' || url.startsWith('#') || url.startsWith('?') || url.startsWith('//') || hasScheme(url))
      return;
    const path = this.#pathOf(url, folder);
    const filesCount = options.followsSource || !this.#view.sourceUrl;
    if (path !== undefined && filesCount && this.#view.hasFile(path)) return;
    this.#suspects.push({ url, folder, path, place, hint: options.hint });
  }

  checkProse(prose: Prose, folder: Folder): void {
    const written = prose.original ?? prose;
    if (!written.html.includes('=')) return;
    const shownIn = prose.original ? prose.folder : folder;
    const hint =
      shownIn === prose.folder
        ? undefined
        : 'this text is shown in more than one folder; print it with @(filesummary), which adjusts its links, or move the link to content.d';
    const placeOf = linkPlacer(written);
    for (const link of findLinks(written.html)) {
      const works = hint && this.#view.hasFile(resolvePath(prose.folder.path, link.url) ?? '');
      this.check(link.url, shownIn, () => placeOf(link), {
        hint: works ? hint : undefined,
        followsSource: true,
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
    return dead.map((suspect) => {
      const similar = this.#candidates(suspect.path ?? '\0')
        .map((path) => byLooseName.get(loosely(path)))
        .find(Boolean);
      return { severity: 'warning', ...suspect.place(), ...this.#explain(suspect, similar) };
    });
  }

  #pathOf(url: string, folder: Folder): string | undefined {
    // The base URL's path is part of the way: `../files/a` stays inside a site at `/files/`.
    const path = url.startsWith('/')
      ? resolvePath('', url.slice(1))
      : resolvePath(this.#basePath + folder.path, url);
    if (path !== undefined && `${path}/` === this.#basePath) return '';
    return path?.startsWith(this.#basePath) ? path.slice(this.#basePath.length) : undefined;
  }

  /** A server answers for a folder with its page. */
  #candidates(path: string): string[] {
    const folder = path === '' || path.endsWith('/') ? path : `${path}/`;
    return [path, folder + this.#view.indexName, `${folder}index.html`];
  }

  #explain(
    { url, folder, path, hint }: Suspect,
    similar: string | undefined,
  ): Pick<Problem, 'code' | 'message' | 'hint'> {
    if (path === undefined && url.startsWith('/')) {
      return {
        code: 'link/outside-base',
        message: `${quote(url)} starts at the host's root, and misses the site's path /${this.#basePath}`,
        hint: 'make it relative; in a template, start it with @(root){/}',
      };
    }
    const link = `${quote(url)} on the page of ${quote(`/${folder.path}`)}`;
    if (similar !== undefined) {
      return {
        code: 'link/case',
        message: `${link} matches ${quote(similar)} only in another letter case or Unicode form`,
        hint: 'spell it as the file is spelt',
      };
    }
    const inRoot = folder.parent && this.#lookup.find(resolvePath('', url) ?? '');
    return {
      code: 'link/dead',
      message: `${link} leads to nothing that is published`,
      hint: hint ?? (inRoot ? 'it is in the root; in a template, start the link with @(root){/}' : undefined),
    };
  }
}

const loosely = (path: string): string => path.normalize().toLowerCase();

/** Places the links of one text. In other markup than HTML, a link is found by searching for its URL. */
function linkPlacer({ file, html, source }: Prose): (link: HtmlLink) => Place {
  const text = new Source(file, source ?? html);
  let searches = 0;
  return ({ url, start }) => {
    if (source === undefined) return text.placeAt(start);
    const spellings = searches++ < MOST_SEARCHES ? [url, resolvePath('', url) ?? url] : [];
    const offset = spellings.map((spelling) => source.indexOf(spelling)).find((at) => at >= 0);
    return offset === undefined ? { file } : text.placeAt(offset);
  };
}
