import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { INLINED, WITHOUT_TEXT } from './unstated.ts';

/** What must be passed on with someone's code. */
export interface Notice {
  /** Such as `yaml 2.9.1`. */
  title: string;
  /** An SPDX expression. */
  licence: string;
  text: string;
}

/** What a step in scripts/bundle/ has put into the bundle. */
export interface Added {
  /** The paths that it has bundled or copied. */
  sources: string[];
  /** The libraries inside a binary file. */
  compiledIn?: Notice[];
}

const PACKAGE_FOLDER = /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;
const LICENCE_FILE = /^(?:(?:\w+-)?(?:un)?licen[cs]e|copying)(?!.*\.(?:[cm]?[jt]s|json|map)$)/i;
const NOTICE_FILE = /^(?:notice|third[-_]?party)(?!.*\.(?:[cm]?[jt]s|json|map)$)/i;
const COMMENT = /^[ \t]*\/\*[\s\S]*?\*\/|(?:^[ \t]*\/\/.*\n)+/gm;
const CLAIM =
  /copyright\s*(?:\(c\)|©|\d{4})|(?:\(c\)|©) \d{4}|permission is hereby granted|@copyright|@license/i;
/** A bundler leaves such a comment above the code that it has taken from another package. */
const INLINED_PACKAGE = /^[ \t;]*\/\/(?:#region)? \S*node_modules\/((?:@[^/\s]+\/)?[^/\s]+)\//gm;

const read = (path: string | URL): string => fs.readFileSync(path, 'utf8').replaceAll('\r', '');

/** The notices of the packages that these files belong to. It throws if one of them has no licence text. */
export function noticesFor(files: readonly string[]): Notice[] {
  const filesByPackage = new Map<string, string[]>();
  for (const file of [...new Set(files)].sort()) {
    const folder = PACKAGE_FOLDER.exec(file)?.[0];
    if (folder) filesByPackage.set(folder, [...(filesByPackage.get(folder) ?? []), file]);
  }
  const notices = [...filesByPackage].flatMap(([folder, used]) => noticesOfPackage(folder, used));
  // One version of a package may be installed in several places.
  const distinct = new Map(notices.map((notice) => [`${notice.title}\n${notice.text}`, notice]));
  return [...distinct].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, notice]) => notice);
}

function noticesOfPackage(folder: string, files: string[]): Notice[] {
  const { name, version, license } = JSON.parse(read(join(folder, 'package.json')));
  const title = `${name} ${version}`;
  const licence = license?.type ?? license;
  if (typeof licence !== 'string' || /^(?:SEE |UNLICENSED)/.test(licence))
    throw new Error(`${title} is bundled, but its package.json gives no SPDX licence`);
  const own = textsIn(folder, LICENCE_FILE);
  if (own.length === 0 && !WITHOUT_TEXT[name])
    throw new Error(`${title} is bundled, but has no licence text: add it to scripts/licences/unstated.ts`);

  const code = files.filter((file) => /\.(?:[cm]?[jt]s|css)$/.test(file)).map(read);
  const inlined = INLINED[name] ?? [];
  for (const [, other] of code.flatMap((text) => [...text.matchAll(INLINED_PACKAGE)])) {
    if (other !== name && !inlined.some((work) => work.name === other))
      throw new Error(`${title} holds the code of ${other}: add it to scripts/licences/unstated.ts`);
  }
  const texts = [
    ...(own.length > 0 ? own : [standardText(licence, WITHOUT_TEXT[name])]),
    ...textsIn(folder, NOTICE_FILE),
    ...subfoldersUsed(folder, files).flatMap((subfolder) => textsIn(subfolder, LICENCE_FILE)),
    // Minifying drops these, and some name other authors than the licence file does.
    ...code.flatMap((text) => text.match(COMMENT) ?? []).filter((comment) => CLAIM.test(comment)),
  ];
  return [
    { title, licence, text: [...new Set(texts.map((text) => text.trim()))].join('\n\n') },
    ...inlined.map((work) => ({
      title: `${work.name}, in ${title}`,
      licence: work.licence,
      text: standardText(work.licence, work.copyright),
    })),
  ];
}

function textsIn(folder: string, names: RegExp): string[] {
  const paths = fs
    .readdirSync(folder)
    .filter((name) => names.test(name))
    .sort()
    .map((name) => join(folder, name));
  return paths
    .filter((path) => fs.statSync(path).isFile())
    .map(read)
    .filter((text) => text.trim() !== '');
}

function subfoldersUsed(folder: string, files: string[]): string[] {
  const subfolders = new Set<string>();
  for (const file of files)
    for (let each = dirname(file); each.length > folder.length; each = dirname(each)) subfolders.add(each);
  return [...subfolders];
}

function standardText(licence: string, copyright: string): string {
  return `${copyright}\n\n${read(new URL(`texts/${licence}.txt`, import.meta.url)).trim()}`;
}
