import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { GitFailure } from '../../git/failure.ts';
import { followMoves } from '../../git/moves.ts';
import { type Renames, readRenames } from '../../git/renames.ts';
import { bundledPath, readStaticFile } from '../../install.ts';
import { marked } from '../../ownership/mark.ts';
import { NOT_FOUND_PAGE } from '../../ownership/names.ts';
import type { Problem } from '../../problems/problem.ts';
import type { Entry } from '../../site/model.ts';
import { folderSuffix } from '../../template/addresses.ts';
import type { SiteView } from '../../template/scope.ts';
import { scriptEscapes } from '../../template/seven-bit.ts';
import { escapeAttribute } from '../../text/escape.ts';
import { encodePath } from '../../text/url.ts';
import type { Build, Planned, Steps } from '../feature.ts';
import { DIRECTORY_VARIABLE, type Directory, keyOf } from './directory.ts';

const movesUnknown = ({ cause, hint }: GitFailure): Problem => ({
  severity: 'notice',
  code: 'site/moves-unknown',
  message: `${NOT_FOUND_PAGE} may miss some moved files, because ${cause}`,
  hint,
});

export function notFoundSteps(baseUrl: string): Steps {
  return {
    async render(build, planned) {
      const { view, lookup, settings, isWanted, problems } = build;
      if (lookup.find(NOT_FOUND_PAGE)) return [];
      const renames = isWanted ? await readRenames(settings.location, settings.fullHistory) : undefined;
      if (renames?.failure) problems.push(movesUnknown(renames.failure));
      return [
        { path: NOT_FOUND_PAGE, content: page(view, new URL(baseUrl).pathname) },
        { path: `${view.assetPath}not-found.js`, content: script(directory(build, planned, renames)) },
      ];
    },
  };
}

/** A host shows it at any depth, so its links start with the base URL's path. */
function page(view: SiteView, basePath: string): string {
  const values: Record<string, string> = {
    title: view.title,
    base: basePath,
    home: basePath + encodePath(folderSuffix(view, view.site.root)),
    assets: basePath + view.assetPath,
  };
  return readStaticFile('not-found', NOT_FOUND_PAGE).replace(/\{(\w+)\}/g, (_, name: string) =>
    escapeAttribute(values[name] ?? ''),
  );
}

function script(directory: Directory): string {
  // Escaped to ASCII, it reads the same under any charset.
  const data = JSON.stringify(directory).replace(/[^ -~]+/g, scriptEscapes);
  const code = readFileSync(bundledPath('features/not-found/browser/not-found.js'), 'utf8');
  return marked(`globalThis.${DIRECTORY_VARIABLE} = ${data};\n${code}`);
}

function directory(build: Build, planned: Planned, renames: Renames | undefined): Directory {
  const { site, indexSuffix, sourceUrl } = build.view;
  const nameOf = ({ kind, name }: Entry) => (kind === 'link' ? [] : kind === 'folder' ? `${name}/` : name);
  const folders = site.folders.map(({ path, entries }): Directory['folders'][0] => [
    path,
    entries.flatMap(nameOf),
  ]);
  const moves = renames?.commits.length ? listedMoves(build, folders, renames) : [];
  const pagesOfMarkdown = planned.pages.some(({ pages }) => pages[0]?.kind === 'preview');
  const suffixes = site.folders.map((folder) => [folder.path, folderSuffix(build.view, folder)]);
  const otherSuffixes = Object.fromEntries(suffixes.filter(([, suffix]) => suffix !== indexSuffix));
  return {
    folders,
    moves: Object.fromEntries(moves),
    pagesOfMarkdown,
    indexSuffix,
    otherSuffixes,
    sourceUrl,
  };
}

/** The keys of old paths with their new paths, sorted by key so that the order tells nothing. */
function listedMoves({ site }: Build, folders: Directory['folders'], { commits }: Renames): string[][] {
  // On macOS git stores NFC, whatever the disk has.
  const addresses = new Map([['', '']]);
  for (const [path, names] of folders)
    for (const name of names) addresses.set((path + name).normalize(), path + name);
  for (const { path, ownPage } of site.folders)
    if (ownPage) addresses.set((path + ownPage.name).normalize(), path);
  const moves = followMoves(commits, (path) => addresses.has(path.normalize()));
  return Array.from(moves, ([from, to]) => [
    keyOf(from, (text) => hash('sha256', text)),
    addresses.get(to.normalize()) ?? '',
  ]).sort();
}
