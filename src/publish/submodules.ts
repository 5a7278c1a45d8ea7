import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Git } from './git.ts';

const SUBMODULE_MODE = '160000';

export interface IndexEntry {
  path: string;
  /** Set for a submodule. */
  submoduleCommit?: string;
}

/** What a repository tracks below git's folder. */
export async function readIndex(git: Git): Promise<IndexEntry[]> {
  return (await git.list(['ls-files', '-z', '--stage'])).map((line) => {
    const [mode, id] = line.split(' ', 2);
    return {
      path: line.slice(line.indexOf('\t') + 1),
      submoduleCommit: mode === SUBMODULE_MODE ? id : undefined,
    };
  });
}

/** The submodules below git's folder that were never fetched, also those inside other submodules. */
export async function emptySubmodules(git: Git): Promise<string[]> {
  const empty: string[] = [];
  for (const { path, submoduleCommit } of await readIndex(git)) {
    if (!submoduleCommit) continue;
    const folder = join(git.cwd, path);
    if (existsSync(join(folder, '.git'))) {
      for (const inner of await emptySubmodules(new Git(folder, git.access))) empty.push(`${path}/${inner}`);
    } else if (existsSync(join(folder, '/')) && readdirSync(folder).length === 0) {
      empty.push(path);
    }
  }
  return empty;
}
