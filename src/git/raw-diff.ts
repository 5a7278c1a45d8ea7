/** One line of git's raw diff format. */
export interface RawChange {
  /** `A`, `D`, `M`, `R`, `T` or `U`. */
  status: string;
  path: string;
  /** The same as `path`, except in a rename. */
  newPath: string;
  oldId: string;
  newId: string;
  isSubmodule: boolean;
}

/** The flags that give what `parseRawDiff` reads, whatever the user's config says. */
export const RAW_DIFF = ['--raw', '-z', '-r', '--no-abbrev', '--no-ext-diff', '--no-textconv', '--no-color'];

const SUBMODULE_MODE = '160000';

/** The changes by the commit that is named before them, which is empty if git names none. */
export function parseRawDiff(output: string): Map<string, RawChange[]> {
  const commits = new Map<string, RawChange[]>();
  const fields = output.split('\0').slice(0, -1).values();
  let commit = '';
  for (const field of fields) {
    if (!field.startsWith(':')) {
      commit = field;
      continue;
    }
    const [oldMode, newMode, oldId = '', newId = '', [status = ''] = ''] = field.slice(1).split(' ');
    const path: string | undefined = fields.next().value;
    const newPath: string | undefined = status === 'R' ? fields.next().value : path;
    if (path === undefined || newPath === undefined) break;
    const isSubmodule = oldMode === SUBMODULE_MODE || newMode === SUBMODULE_MODE;
    if (!commits.has(commit)) commits.set(commit, []);
    commits.get(commit)?.push({ status, path, newPath, oldId, newId, isSubmodule });
  }
  return commits;
}

/** The ids of the files' contents before and after the changes. */
export function blobsOf(changes: readonly RawChange[]): string[] {
  const ids = changes.flatMap(({ oldId, newId, isSubmodule }) => (isSubmodule ? [] : [oldId, newId]));
  return [...new Set(ids)].filter((id) => /[^0]/.test(id));
}
