import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Problem } from '../problems/problem.ts';
import { explainFailure } from './failure.ts';
import { GitLog, type History } from './log.ts';
import { type GitResult, runGit } from './run.ts';
import { isInRepository } from './work-tree.ts';

/** A repository that holds the whole history of a shallow clone. */
export interface FullHistory {
  gitDir: string;
  /** The commit that the clone has checked out. */
  commit: string;
  /** The environment in which git can fetch more into it from `origin`. */
  env?: Record<string, string | undefined>;
}

/** What must be known for the older history to be left unread. Paths are relative to the root. */
export interface Wanted {
  times: keyof History;
  paths: string[];
}

/**
 * Starts to read the root's history with one `git log`, so that the walk can go on beside it. The function
 * that it returns gives the history, or nothing where git does not track the root.
 */
export function startHistory(
  location: string,
  fullHistory: (() => Promise<FullHistory | undefined>) | undefined,
  problems: Problem[],
): ((wanted: Wanted) => Promise<History | undefined>) | undefined {
  if (!isInRepository(location)) return undefined;
  const logOfClone = new GitLog(location, 'HEAD', existsSync(join(location, '.git')) ? [] : ['.']);
  const asked = runGit(['rev-parse', '--is-shallow-repository', '--show-prefix'], { cwd: location });
  return async ({ times, paths }) => {
    const facts = await asked;
    const prefix = facts.stdout.slice(facts.stdout.indexOf('\n') + 1, -1);
    let log = await logOfClone.read(prefix, times, paths);
    if (!facts.ok) {
      if (!/not a git repository/.test(facts.stderr)) problems.push(noGitDates(facts));
      return undefined;
    }
    if (facts.stdout.startsWith('true') && log.changed.size > 0) {
      const full = await fullHistory?.();
      const logOfAll =
        full && new GitLog(full.gitDir, full.commit, prefix ? [prefix] : [], [`--git-dir=${full.gitDir}`]);
      const fullLog = await logOfAll?.read(prefix, times, paths);
      if (fullLog?.ok) log = fullLog;
      else problems.push(SHALLOW);
    }
    if (log.ok) return log;
    // A repository with no commit yet has no HEAD.
    if (!/bad revision|unknown revision|bad default revision/.test(log.stderr))
      problems.push(noGitDates(log));
    return undefined;
  };
}

const SHALLOW: Problem = {
  severity: 'warning',
  code: 'dates/shallow-clone',
  message: 'the clone is shallow, so older files get the date of its oldest commit',
  hint: 'fetch the whole history: git fetch --unshallow, fetch-depth: 0 on GitHub or GIT_DEPTH: 0 on GitLab',
};

function noGitDates(result: GitResult): Problem {
  const { cause, hint } = explainFailure(result);
  return {
    severity: 'warning',
    code: 'dates/no-git',
    message: `dates are modification times, because git's history cannot be read: ${cause}`,
    hint,
  };
}
