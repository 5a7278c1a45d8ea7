import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { runGit } from './run.ts';

// Each function asks about a folder of a work tree, and gives paths relative to that folder.

export function isInRepository(folder: string): boolean {
  return existsSync(join(folder, '.git')) || (dirname(folder) !== folder && isInRepository(dirname(folder)));
}

async function listPaths(folder: string, command: string, flags: string[]): Promise<string[] | undefined> {
  if (!isInRepository(folder)) return undefined;
  const args = ['--no-optional-locks', '-c', 'core.fsmonitor=false', command, '-z', ...flags];
  const { ok, stdout } = await runGit(args, { cwd: folder });
  return ok ? stdout.split('\0').slice(0, -1) : undefined;
}

/** What git ignores and does not track, or nothing if git cannot say. A folder ends in a slash, and this one is `./`. */
export async function listIgnored(folder: string): Promise<string[] | undefined> {
  const paths = await listPaths(folder, 'ls-files', [
    '--others',
    '--ignored',
    '--exclude-standard',
    '--directory',
  ]);
  if (paths || !isInRepository(folder)) return paths;
  // Below an ignored folder, ls-files fails.
  return (await runGit(['check-ignore', '--quiet', '.'], { cwd: folder })).ok ? ['./'] : undefined;
}

export async function tracksAnything(folder: string): Promise<boolean> {
  let found = false;
  await runGit(['-c', 'core.fsmonitor=false', 'ls-files'], {
    cwd: folder,
    consume() {
      found = true;
      return 'enough';
    },
  });
  return found;
}

/** The files that are as the last commit has them. */
export async function listCommitted(folder: string): Promise<Set<string>> {
  const [tagged, changed] = await Promise.all([
    listPaths(folder, 'ls-files', ['-v']),
    listPaths(folder, 'diff', ['--name-only', '--relative', '--no-renames', 'HEAD', '--']),
  ]);
  if (!tagged || !changed) return new Set();
  // Any other tag is that of a file whose changes git has been told to overlook.
  const committed = new Set(tagged.filter((line) => line.startsWith('H ')).map((line) => line.slice(2)));
  for (const path of changed) committed.delete(path);
  return committed;
}
