import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { isInRepository } from '../git/work-tree.ts';
import { headOrNothing, listOrNothing } from '../io/inspect.ts';
import { editDistance } from '../problems/nearest.ts';
import type { Problem } from '../problems/problem.ts';
import { optionName } from './row.ts';
import { BUILD_OPTIONS } from './table.ts';

export const CONFIG_NAME = '.makeindex.yml';
export const IGNORE_FILE = '.makeindexignore';

const STEM = '^[._]?make[-_. ]?index(?:[-_.]?action)?';
const LIKE_THE_CONFIG = new RegExp(
  String.raw`${STEM}(?:rc|(?:[-_.]?(?:config|rc))?(?:\.(?:ya?ml|yml\.yml|json|toml))+)(?:\.txt)?\.?\s*$|^\.makeindex$`,
  'i',
);
const LIKE_THE_IGNORE_FILE = new RegExp(
  String.raw`${STEM}[-_. ]?(?:ign?ore|ingore|exclude)s?(?:\.\w+)?\.?\s*$`,
  'i',
);

const COPY = /(?:~|\.(?:bak|backup|old|orig|save|example|sample|dist|template))$/i;
/** The config's name with YAML's other extension. */
const LONG_CONFIG_NAME = '.makeindex.yaml';

/** A file that was probably meant to be the config or an ignore file. */
export interface Misnamed {
  file: string;
  /** The name that would be read. */
  proper: string;
  hint: string;
  /** It is a backup or a sample, so nobody expects it to be read. */
  isCopy: boolean;
}

export const notRead = (file: string, hint: string): Problem => ({
  severity: 'notice',
  code: 'config/misnamed',
  file,
  message: 'is not read',
  hint,
});

/** Whatever is in it, a `.makeindex.yaml` in a root with no other config was meant to be read. */
export function configWithLongName(location: string): Problem[] {
  if (!hasOnlyLongName(location)) return [];
  return [{ ...notRead(LONG_CONFIG_NAME, `rename it to ${CONFIG_NAME}`), severity: 'warning' }];
}

function hasOnlyLongName(location: string): boolean {
  return existsSync(location + LONG_CONFIG_NAME) && !existsSync(location + CONFIG_NAME);
}

/** The other files in the root or its `.github` that were probably meant to be the config. */
export function misnamedConfigs(location: string): Misnamed[] {
  const inFolder = (folder: string): string[] =>
    listOrNothing(location + folder)
      .filter((dirent) => !dirent.isDirectory() && isLikeConfig(location + folder, dirent.name))
      .map(({ name }) => folder + name);
  return [...inFolder(''), ...inFolder('.github/')]
    .filter((file) => file !== CONFIG_NAME && !isSameFile(location, file, CONFIG_NAME))
    .filter((file) => file !== LONG_CONFIG_NAME || !hasOnlyLongName(location))
    .map((file) => ({
      file,
      proper: CONFIG_NAME,
      hint: existsSync(location + CONFIG_NAME)
        ? `move its settings into ${CONFIG_NAME}`
        : `rename it to ${CONFIG_NAME}${file.includes('/') ? ', in the root' : ''}`,
      isCopy: COPY.test(file),
    }));
}

/** Without a dot in front, it may be a download, so its content decides. */
function isLikeConfig(folder: string, name: string): boolean {
  if (name.startsWith('.')) return LIKE_THE_CONFIG.test(name) || isMisspelt(name, CONFIG_NAME);
  return LIKE_THE_CONFIG.test(name) && setsAnOption(headOrNothing(folder + name, 64 * 1024));
}

function setsAnOption(text: string): boolean {
  const keys = Object.keys(BUILD_OPTIONS).map(optionName).join('|');
  return new RegExp(String.raw`(?:^|")(?:${keys})"?\s*[:=]`, 'm').test(text);
}

/** Other tools' names are further off than two letters, as `.markdownignore` is. */
function isMisspelt(name: string, proper: string): boolean {
  return name.startsWith('.') && editDistance(name.toLowerCase(), proper) <= 2;
}

export function misnamedIgnoreFile(location: string, folderPath: string, name: string): Misnamed[] {
  const isMisnamed =
    name !== IGNORE_FILE &&
    (LIKE_THE_IGNORE_FILE.test(name) || isMisspelt(name, IGNORE_FILE)) &&
    !isSameFile(location + folderPath, name, IGNORE_FILE);
  const hint = `rename it to ${IGNORE_FILE}`;
  return isMisnamed ? [{ file: folderPath + name, proper: IGNORE_FILE, hint, isCopy: COPY.test(name) }] : [];
}

/** A config below the root that excludes something. It may be that of a site of its own. */
export function configBelowRoot(location: string, folderPath: string, name: string): Problem[] {
  const file = folderPath + name;
  if (folderPath === '' || name !== CONFIG_NAME || !excludesSomething(location + file)) return [];
  return [notRead(file, `only the root has a config; put its exclusions in ${folderPath}${IGNORE_FILE}`)];
}

/** A config or ignore file further up in the repository, or just above the root, is easily taken to rule it. */
export function settingsAboveRoot(location: string): Problem[] {
  const root = resolve(location);
  const above = isInRepository(root) ? foldersUpToTop(root) : [dirname(root)];
  return [CONFIG_NAME, IGNORE_FILE]
    .filter((name) => !existsSync(location + name))
    .flatMap((name) => above.map((folder) => join(folder, name)).find(existsSync) ?? [])
    .map((path) => relative(location, path).replaceAll('\\', '/'))
    .map((file) =>
      notRead(file, 'it lies above the root; if it is meant for this site, move it into the root'),
    );
}

function foldersUpToTop(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder || existsSync(join(folder, '.git')) ? [] : [parent, ...foldersUpToTop(parent)];
}

function excludesSomething(path: string): boolean {
  return /^exclude:/m.test(headOrNothing(path, 64 * 1024));
}

/** Where the file system ignores letter case, a name in capitals is read all the same. */
function isSameFile(folder: string, name: string, proper: string): boolean {
  return (
    name.toLowerCase() === proper &&
    existsSync(folder + proper) &&
    !listOrNothing(folder).some((dirent) => dirent.name === proper)
  );
}
