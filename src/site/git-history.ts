import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { runGit } from '../git/run.ts';
import type { Problem } from '../problems/problem.ts';

/** A repository that holds the whole history of a shallow clone. */
export interface FullHistory {
  gitDir: string;
  /** The commit that the clone has checked out. */
  commit: string;
}

/** Commit times in ms, by path relative to the root. */
export interface History {
  /** Zero for a path whose last change deleted it. */
  changed: Map<string, number>;
  added: Map<string, number>;
}

// These undo each setting of the user's that would change the log's format.
const LOG = [
  ...[
    '-c',
    'log.follow=false',
    '-c',
    'diff.orderFile=/dev/null',
    '--literal-pathspecs',
    'log',
    '-z',
    '--format=%x01%ct',
  ],
  ...['--name-status', '--no-renames', '--no-relative', '--no-show-signature', '--no-color', '--root', '-c'],
];

/** Git would flush after each commit, and wake us as often. */
const env = { GIT_FLUSH: '0' };

/** Reads the root's history with one `git log`. Gives nothing where git does not track the root. */
export async function readHistory(
  location: string,
  fullHistory: (() => Promise<FullHistory | undefined>) | undefined,
  problems: Problem[],
): Promise<History | undefined> {
  if (!isInRepository(location)) return undefined;
  const cwd = location;
  const logOfClone = runGit([...LOG, 'HEAD', '--', ...(existsSync(join(location, '.git')) ? [] : ['.'])], {
    cwd,
    env,
  });
  const facts = await runGit(['rev-parse', '--is-shallow-repository', '--show-prefix'], { cwd });
  let log = await logOfClone;
  if (!facts.ok) {
    if (!/not a git repository/.test(facts.stderr))
      problems.push(noGitDates(facts.missing ? 'git is not installed' : facts.stderr));
    return undefined;
  }
  const isShallow = facts.stdout.startsWith('true');
  const prefix = facts.stdout.slice(facts.stdout.indexOf('\n') + 1, -1);
  if (isShallow && log.stdout !== '') {
    const full = await fullHistory?.();
    const fullLog =
      full &&
      (await runGit([`--git-dir=${full.gitDir}`, ...LOG, full.commit, '--', ...(prefix ? [prefix] : [])], {
        cwd: full.gitDir,
        env,
      }));
    if (fullLog?.ok) log = fullLog;
    else problems.push(SHALLOW);
  }
  if (log.ok) return parseLog(log.stdout, prefix);
  // A repository with no commit yet has no HEAD.
  if (!/bad revision|unknown revision|bad default revision/.test(log.stderr))
    problems.push(noGitDates(log.stderr));
  return undefined;
}

function isInRepository(folder: string): boolean {
  return existsSync(join(folder, '.git')) || (dirname(folder) !== folder && isInRepository(dirname(folder)));
}

/** The log is newest first: a time, then a status and a path for each change, all ended by NUL. */
function parseLog(log: string, prefix: string): History {
  const history: History = { changed: new Map(), added: new Map() };
  const fields = log.split('\0');
  let time = 0;
  for (let index = 0; index < fields.length; index++) {
    const field = (fields[index] ?? '').trimStart();
    if (field.startsWith('\x01')) time = Number(field.slice(1)) * 1000;
    else if (field !== '') {
      const path = (fields[++index] ?? '').slice(prefix.length);
      if (!history.changed.has(path)) history.changed.set(path, field.startsWith('D') ? 0 : time);
      if (/^A+$/.test(field) && !history.added.has(path)) history.added.set(path, time);
    }
  }
  return history;
}

const SHALLOW: Problem = {
  severity: 'warning',
  code: 'dates/shallow-clone',
  message: 'the clone is shallow, so older files get the date of its oldest commit',
  hint: 'fetch the whole history: git fetch --unshallow, fetch-depth: 0 on GitHub or GIT_DEPTH: 0 on GitLab',
};

function noGitDates(reason: string): Problem {
  return {
    severity: 'warning',
    code: 'dates/no-git',
    message: `dates are modification times, because git's history cannot be read: ${reason.split('\n')[0]}`,
  };
}
