import { existsSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { isInRepository } from '../git/work-tree.ts';
import { headOrNothing, listOrNothing } from '../io/inspect.ts';
import type { Problem } from '../problems/problem.ts';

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

const notRead = (file: string, hint: string, severity: Problem['severity'] = 'warning'): Problem => ({
  severity,
  code: 'config/misnamed',
  file,
  message: 'is not read',
  hint,
});

/** Warns of each file in the root that was probably meant to be the config. */
export function misnamedConfigs(location: string): Problem[] {
  return listOrNothing(location)
    .filter(
      (dirent) => dirent.name !== CONFIG_NAME && !dirent.isDirectory() && LIKE_THE_CONFIG.test(dirent.name),
    )
    .filter(({ name }) => !isSameFile(location, name, CONFIG_NAME))
    .map(({ name }) =>
      notRead(
        name,
        existsSync(location + CONFIG_NAME)
          ? `move its settings into ${CONFIG_NAME}`
          : `rename it to ${CONFIG_NAME}`,
      ),
    );
}

/** The same for an ignore file in any folder, and for a config below the root that excludes something. */
export function misnamedSettings(location: string, folderPath: string, name: string): Problem[] {
  const file = folderPath + name;
  if (
    name !== IGNORE_FILE &&
    LIKE_THE_IGNORE_FILE.test(name) &&
    !isSameFile(location + folderPath, name, IGNORE_FILE)
  )
    return [notRead(file, `rename it to ${IGNORE_FILE}`)];
  if (folderPath === '' || name !== CONFIG_NAME || !excludesSomething(location + file)) return [];
  return [
    notRead(file, `only the root has a config; put its exclusions in ${folderPath}${IGNORE_FILE}`, 'notice'),
  ];
}

/** A config or ignore file at the top of the repository is easily taken to rule a root below it. */
export function settingsAboveRoot(location: string): Problem[] {
  let top = join(location, '.');
  if (!isInRepository(top)) return [];
  while (!existsSync(join(top, '.git'))) top = dirname(top);
  return [CONFIG_NAME, IGNORE_FILE]
    .filter((name) => existsSync(join(top, name)) && !existsSync(location + name))
    .map((name) => relative(location, join(top, name)).replaceAll('\\', '/'))
    .map((file) =>
      notRead(file, 'it lies above the root; if it is meant for this site, move it into the root', 'notice'),
    );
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
