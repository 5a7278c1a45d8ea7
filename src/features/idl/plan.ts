import { readStaticFile } from '../../install.ts';
import { folderOf } from '../../io/paths.ts';
import { acceptText, readTextFile } from '../../io/read.ts';
import { readNamedFile, readRootFile } from '../../io/root-file.ts';
import { LIMITS } from '../../limits.ts';
import { loadTypesetter } from '../../markup/latex/typesetter.ts';
import { marked } from '../../ownership/mark.ts';
import type { Problem } from '../../problems/problem.ts';
import { Source } from '../../problems/source.ts';
import type { WrittenLink } from '../../problems/written-link.ts';
import type { Folder, Prose } from '../../site/model.ts';
import { folderSuffix, toRoot } from '../../template/addresses.ts';
import { folderPage } from '../../template/pages.ts';
import type { Page } from '../../template/scope.ts';
import type { Template } from '../../template/tree.ts';
import type { Build, Output, Plan, Planned } from '../feature.ts';
import { mayHaveFormulas } from './markup/formulas.ts';
import { buildReference } from './reference.ts';
import { OVERVIEW_PATH } from './symbols.ts';

const SOURCE_NAME = /.\.(?:pro|idldoc)$|^dir-overview$/i;
const FOLDER_OVERVIEW = '.idldoc';
const OVERVIEW_PAGE = 'idl-overview.html';
const STYLE_SHEET = 'idl.css';

/** Plans the IDL reference's pages, and leads each `.pro` file's entry to its own. */
export async function planReference(build: Build, template: Template | undefined): Promise<Plan> {
  const { site, view, lookup, settings, problems } = build;
  const { location, idlOverview } = settings;
  const sources = site.folders.flatMap((folder) => readSources(location, folder, problems));
  const dateOf = (path: string): number | undefined => lookup.find(path)?.entry.date;
  const overview =
    idlOverview === undefined
      ? undefined
      : readNamedFile(location, 'idl-overview', idlOverview, LIMITS.sidecarBytes, problems);
  const hasFormulas = [...sources, overview].some((source) => source && mayHaveFormulas(source.text));
  const reference = buildReference({
    sources,
    overview,
    user: settings.idlUser,
    title: settings.idlTitle ?? view.title,
    subtitle: settings.idlSubtitle,
    footer: settings.idlFooter,
    dateOf,
    folderSuffix: (path) => folderSuffix(view, lookup.folder(path)),
    isPublished: (path) => lookup.find(path) !== undefined,
    typeset: hasFormulas ? await loadTypesetter() : undefined,
  });
  for (const problem of reference.problems) problems.push(problem);

  const folders = new Map(site.folders.map((folder) => [folder.path, folder]));
  // Only the links that authors wrote need a check, and a summary has none.
  const prose = (html: string, file: string, folder: Folder, links: WrittenLink[] = []): Prose => ({
    html,
    file,
    folder,
    links,
  });
  const documented = Array.from(reference.files).flatMap(([path, { summaryHtml, page }]) => {
    const found = lookup.find(path);
    if (!found) return [];
    return { ...found, page, description: summaryHtml ? prose(summaryHtml, path, found.folder) : undefined };
  });
  const concealed = Array.from(reference.concealed).flatMap((path) => {
    const found = lookup.find(path);
    return found ? { ...found, unlistedBecause: 'its IDL header hides it' } : [];
  });
  const overviews = Array.from(reference.folders).flatMap(([path, { html, summaryHtml, links }]) => {
    const folder = folders.get(path && !path.endsWith('/') ? `${path}/` : path);
    if (!folder) return [];
    const file = folder.path + FOLDER_OVERVIEW;
    const description = summaryHtml ? prose(summaryHtml, file, folder) : undefined;
    return { folder, content: prose(html, file, folder, links), description };
  });
  const pages = reference.pages.map(({ path, title, summary, html, source, inSitemap, links }): Page => {
    const folder = folders.get(folderOf(path)) ?? site.root;
    const file = source ?? idlOverview ?? path;
    const styles = `<link rel="stylesheet" href="${toRoot(folder)}${view.assetPath}${STYLE_SHEET}">\n`;
    return {
      ...folderPage(folder, path.slice(folder.path.length)),
      kind: 'reference',
      isList: false,
      entries: [],
      content: prose(styles + html, file, folder, links),
      date: (source && dateOf(source)) || site.root.date,
      title,
      summary: summary ?? '',
      indexable: inSitemap,
    };
  });
  return {
    annotations: { entries: [...documented, ...concealed], folders: overviews },
    facts: reference.pages.some(({ path }) => path === OVERVIEW_PAGE)
      ? [OVERVIEW_PATH.is(OVERVIEW_PAGE)]
      : [],
    pages: [{ template, pages }],
    searchHits: reference.search,
  };
}

export function renderStyles({ view }: Build, planned: Planned): Output[] {
  if (!planned.pages.some(({ pages }) => pages[0]?.kind === 'reference')) return [];
  return [{ path: view.assetPath + STYLE_SHEET, content: marked(readStaticFile('idl', STYLE_SHEET)) }];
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
