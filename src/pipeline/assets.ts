import { readStaticFile } from '../install.ts';
import { readNamedFile } from '../io/root-file.ts';
import { LIMITS } from '../limits.ts';
import type { Settings } from '../options/settings.ts';
import type { Problem } from '../problems/problem.ts';
import { MARK_TEXT } from '../site/generated.ts';
import type { Entry, Folder } from '../site/model.ts';
import { entryUrl } from '../template/addresses.ts';
import { folderPage } from '../template/pages.ts';
import { Scope, type SiteView } from '../template/scope.ts';
import { scriptEscapes } from '../template/seven-bit.ts';
import { htmlToLine } from '../text/html.ts';

/** In the order of the cascade. */
const STYLES = ['page', 'controls', 'lists', 'prose', 'icons', 'media'];

export interface SearchHit {
  name: string;
  /** Relative to the root. */
  href: string;
  text: string;
}

export function marked(code: string): string {
  return `/* ${MARK_TEXT} */\n${code}`;
}

/** The theme's style sheet, with the user's after it, and its script, by name. */
export function themeAssets({ location, css }: Settings, problems: Problem[]): Map<string, string> {
  const own =
    css === undefined ? '' : readNamedFile(location, 'css', css, LIMITS.sidecarBytes, problems).text;
  const theme = STYLES.map((name) => readStaticFile('theme', `styles/${name}.css`)).join('\n');
  // A browser ignores an @import that follows other rules.
  const imports = own.match(/^@import\b.*;[ \t]*$/gm)?.map((line) => `${line}\n`) ?? [];
  return new Map([
    ['style.css', marked(imports.join('') + theme + own)],
    ['script.js', marked(readStaticFile('theme', 'script.js'))],
  ]);
}

/**
 * A script, since a page opened from disk may not fetch JSON. It sets `makeIndexSearch` to
 * `{ folders: [[path, entries]], more: [[name, text, href]] }`. An entry is its name, with a final slash
 * for a folder, or `[name, text]`, or `[name, text, href]` where the link is not the encoded name.
 */
export function searchIndex(view: SiteView, more: SearchHit[]): string {
  const folders = view.site.folders.map((folder) => [folder.path, searchEntries(view, folder)]);
  const index = JSON.stringify({ folders, more: more.map(({ name, text, href }) => [name, text, href]) });
  // Escaped to ASCII, it reads the same under any page's charset.
  return marked(`globalThis.makeIndexSearch = ${index.replace(/[^ -~]+/g, scriptEscapes)};\n`);
}

function searchEntries(view: SiteView, folder: Folder): (string | string[])[] {
  const scope = new Scope(view, folderPage(folder, view.indexName), false, { problem: () => {} });
  return folder.entries.map((entry) => {
    const name = entry.folder ? `${entry.name}/` : entry.name;
    const text = searchText(entry);
    const leadsElsewhere =
      entry.extra?.target ?? entry.extra?.page ?? (entry.kind === 'file' ? view.sourceUrl : undefined);
    if (leadsElsewhere !== undefined) return [name, text, entryUrl(scope, entry, true)];
    return text ? [name, text] : name;
  });
}

function searchText({ folder, description, extra }: Entry): string {
  const prose = folder?.description ?? description;
  if (!prose && !folder && !extra) return '';
  const { title, author, date } = extra?.labels ?? {};
  return [folder?.title, title, author, date, prose && htmlToLine(prose.html)].filter(Boolean).join(' · ');
}
