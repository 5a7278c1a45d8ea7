import type { GitResult } from './run.ts';

/** Why a git command failed, and what the user can do about it. */
export interface GitFailure {
  cause: string;
  hint: string;
}

/** The first row whose words git has said counts. A later row's words often follow from an earlier fault. */
const KNOWN_FAULTS: (GitFailure & { words: RegExp })[] = [
  {
    words: /dubious ownership|unsafe repository/,
    cause: 'the repository belongs to another user',
    hint: "run as its owner, or add it to git's setting safe.directory",
  },
  {
    words: /promisor remote|lazy fetching disabled/,
    cause: 'this partial clone lacks an object, and could not fetch it',
    hint: 'let git reach the remote with credentials that may read it, or clone without --filter',
  },
  {
    words: /^(?:fatal|error): .*Permission denied/m,
    cause: 'git may not read a file of the repository',
    hint: 'give this user the right to read all of .git',
  },
  {
    words: /out of memory|Cannot allocate memory/i,
    cause: 'git ran out of memory',
    hint: 'give the build more memory',
  },
  {
    words: /index file|bad index/,
    cause: "git's index is damaged",
    hint: 'build from a new clone, or move .git/index away and run git reset, which unstages all changes',
  },
  {
    words:
      /corrupt|inflate:|unable to unpack|object file .* is empty|packfile .* (?:does not match|too small)/,
    cause: 'an object in the repository is damaged',
    hint: 'run git fsck to see which, and restore it from another clone, or build from a new clone',
  },
  {
    words: /(?:unable to read|could not read|bad object|bad tree object) (?:tree )?\(?(?:[\da-f]{40}|HEAD)/i,
    cause: 'the repository lacks an object',
    hint: 'run git fsck to see what is missing, and restore it from another clone, or build from a new clone',
  },
];

export function explainFailure(result: GitResult): GitFailure {
  const said = firstError(result.stderr);
  const known = KNOWN_FAULTS.find(({ words }) => words.test(result.stderr));
  return (
    explainInterruption(result) ?? {
      cause: known ? `${known.cause} (${said})` : `git failed${said ? ` (${said})` : ' and gave no reason'}`,
      hint: known?.hint ?? 'run git log in the root to see whether git can read the repository',
    }
  );
}

/** The same for `git fetch`, whose errors may be the server's and say nothing about this repository. */
export function explainFetchFailure(result: GitResult): GitFailure {
  return (
    explainInterruption(result) ?? {
      cause: `what the shallow clone lacks could not be fetched (${firstError(result.stderr)})`,
      hint: 'let git reach origin with credentials that may read it, or check out the whole history',
    }
  );
}

/** Git did not start, or did not end by itself. */
function explainInterruption({ missing, timedOutAfter, signal, stderr }: GitResult): GitFailure | undefined {
  if (missing && stderr.includes('ENOENT'))
    return { cause: 'git is not installed', hint: 'install git and put it on the PATH' };
  if (missing)
    return {
      cause: `git could not be started (${stderr})`,
      hint: 'check that this user can run git --version',
    };
  if (timedOutAfter !== undefined) {
    return {
      cause: `git did not finish in ${timedOutAfter / 1000} seconds`,
      hint: 'build from a whole clone, neither shallow nor partial; git gc speeds up a long history',
    };
  }
  if (signal === undefined) return undefined;
  return {
    cause: `git was ended by the signal ${signal}`,
    hint: 'build again, and check whether the system ran out of memory',
  };
}

/** Warnings and traces may come before it. An address in it may hold credentials. */
function firstError(stderr: string): string {
  const line = /^(?:fatal|error): *(.*)/m.exec(stderr)?.[1] ?? stderr.split('\n').at(-1) ?? '';
  return line.replace(/:\/\/[^/\s]*@/g, '://').trim();
}
