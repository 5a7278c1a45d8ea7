import { readStaticFile } from '../../install.ts';
import { folderOf } from '../../io/paths.ts';
import { acceptText, readTextFile } from '../../io/read.ts';
import { readNamedFile, readRootFile } from '../../io/root-file.ts';
import { LIMITS } from '../../limits.ts';
import type { Settings } from '../../options/settings.ts';
import { marked, type SearchHit } from '../../pipeline/assets.ts';
import type { Problem } from '../../problems/problem.ts';
import { Source } from '../../problems/source.ts';
import type { Lookup } from '../../site/lookup.ts';
import type { Entry, Folder } from '../../site/model.ts';
import { toRoot } from '../../template/addresses.ts';
import { folderPage } from '../../template/pages.ts';
import type { Page, SiteView } from '../../template/scope.ts';
import { buildReference } from './reference.ts';

const SOURCE_NAME = /.\.(?:pro|idldoc)$|^dir-overview$/i;
const FOLDER_OVERVIEW = '.idldoc';
const OVERVIEW_PAGE = 'idl-overview.html';
const STYLE_SHEET = 'idl.css';

export interface ReferenceParts {
  pages: Page[];
  search: SearchHit[];
  /** By name. */
  assets: Map<string, string>;
}

/** Makes the IDL reference's pages, and leads each `.pro` file's entry to its own. */
export function addReference(
  view: SiteView,
  lookup: Lookup,
  settings: Settings,
  problems: Problem[],
): ReferenceParts {
  const { site } = view;
  const { location, idlOverview } = settings;
  const sources = site.folders.flatMap((folder) => readSources(location, folder, problems));
  const dateOf = (path: string): number | undefined => lookup.find(path)?.entry.date;
  const reference = buildReference({
    sources,
    overview:
      idlOverview === undefined
        ? undefined
        : readNamedFile(location, 'idl-overview', idlOverview, LIMITS.sidecarBytes, problems),
    user: settings.idlUser,
    title: settings.idlTitle ?? view.title,
    subtitle: settings.idlSubtitle,
    footer: settings.idlFooter,
    dateOf,
    indexName: view.indexSuffix,
    isPublished: (path) => lookup.find(path) !== undefined,
  });
  for (const problem of reference.problems) problems.push(problem);

  unlist(site.folders, new Set(reference.concealed));

  const folders = new Map(site.folders.map((folder) => [folder.path, folder]));
  const texts = new Map(sources.map(({ file, text }) => [file, text]));
  const prose = (html: string, file: string, folder: Folder) => ({
    html,
    file,
    folder,
    source: texts.get(file) ?? '',
  });
  for (const [path, { summaryHtml, page }] of reference.files) {
    const found = lookup.find(path);
    found?.entry.add({ page });
    if (found && summaryHtml) found.entry.description ??= prose(summaryHtml, path, found.folder);
  }
  for (const [path, { html, summaryHtml }] of reference.folders) {
    const folder = folders.get(path && !path.endsWith('/') ? `${path}/` : path);
    if (!folder) continue;
    folder.content ??= prose(html, folder.path + FOLDER_OVERVIEW, folder);
    if (summaryHtml) folder.description ??= prose(summaryHtml, folder.path + FOLDER_OVERVIEW, folder);
  }
  const pages = reference.pages.map(
    ({ path, title, summary, html, source, inSitemap, isSourceView }): Page => {
      const folder = folders.get(folderOf(path)) ?? site.root;
      const file = source ?? idlOverview ?? path;
      const styles = `<link rel="stylesheet" href="${toRoot(folder)}${view.assetPath}${STYLE_SHEET}">\n`;
      return {
        ...folderPage(folder, path.slice(folder.path.length)),
        kind: 'reference',
        entries: [],
        // Parsing the source views for links would take a fifth of the build.
        content: {
          ...prose(styles + html, file, folder),
          original: isSourceView ? prose('', file, folder) : undefined,
        },
        date: (source && dateOf(source)) || site.root.date,
        title,
        summary: summary ?? '',
        indexable: inSitemap,
      };
    },
  );
  if (reference.pages.some(({ path }) => path === OVERVIEW_PAGE)) view.referencePath = OVERVIEW_PAGE;
  const assets = new Map(pages.length > 0 ? [[STYLE_SHEET, marked(readStaticFile('idl', STYLE_SHEET))]] : []);
  return { pages, search: reference.search, assets };
}

/** A hidden file is still published, but no list or search names it. */
function unlist(folders: readonly Folder[], paths: ReadonlySet<string>): void {
  for (const folder of paths.size > 0 ? folders : []) {
    const isHidden = ({ name }: Entry): boolean => paths.has(folder.path + name);
    folder.unlisted = folder.unlisted.concat(folder.entries.filter(isHidden));
    folder.entries = folder.entries.filter((entry) => !isHidden(entry));
  }
}

function readSources(location: string, folder: Folder, problems: Problem[]): Source[] {
  const sources = folder.entries.flatMap(({ kind, name }) => {
    if (kind !== 'file' || !SOURCE_NAME.test(name)) return [];
    const file = folder.path + name;
    const faults: Problem[] = [];
    const text = acceptText(readTextFile(location + file, LIMITS.sidecarBytes), file, faults);
    // Old code is often Latin-1, and need not be saved anew to be documented.
    if (text === undefined) for (const fault of faults) problems.push({ ...fault, severity: 'warning' });
    return text === undefined ? [] : [new Source(file, text)];
  });
  const overview = readRootFile(location, folder.path + FOLDER_OVERVIEW, LIMITS.sidecarBytes, problems);
  return overview ? [...sources, overview] : sources;
}
