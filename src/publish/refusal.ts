import type { GitResult } from '../git/run.ts';
import { ProblemError } from '../problems/problem.ts';
import { namedUpTo } from '../problems/summarize.ts';
import { reasonOf } from './git.ts';

/** The words of GitHub's push protection, and of GitLab's. */
const SECRET_FOUND = /cannot contain secrets|secrets? (?:was |were )?detected|push protection|GH009/i;
/** GitHub names each place as `path: FILE:LINE`, and GitLab as `-- FILE:LINE | KIND`. */
const SECRET_PLACE = /(?<=\bpath: ).+:\d+|(?<=-- ).+:\d+(?= \|)/g;
const MOST_NAMED = 10;

/** Why a server or a hook has refused a push, and what to do about it. */
export function refusal(branch: string, answer: GitResult, singleCommit = false): ProblemError {
  if (SECRET_FOUND.test(answer.stderr)) return secretFound(branch, answer);
  const reason = reasonOf(answer) || 'the pre-push hook refused it';
  const message = `the push to ${branch} failed: ${reason}`;
  if (/GH006|GH013|protected branch|rule violation/i.test(reason)) {
    const hint =
      singleCommit && /force[- ]push/i.test(reason)
        ? `leave out single-commit, since ${branch} is to keep its history, or publish to another branch`
        : `let these credentials bypass the protection of ${branch}, or publish to another branch`;
    return new ProblemError({ code: 'publish/protected-branch', message, hint });
  }
  if (
    /error: 40[13]|HTTP 40[13]|permission|not allowed|authentication|could not read Username/i.test(reason)
  ) {
    const hint =
      'use credentials that may write to the repository (in a workflow, "contents: write", or a token for the other repository)';
    return new ProblemError({ code: 'publish/push-denied', message, hint });
  }
  return new ProblemError({ code: 'publish/push-failed', message });
}

/** The server's own text is not passed on, since it offers a link that lets the secret through. */
function secretFound(branch: string, { stderr }: GitResult): ProblemError {
  const places = [...new Set(stderr.match(SECRET_PLACE))];
  const where = places.length > 0 ? `: ${namedUpTo(MOST_NAMED, places)}` : '';
  return new ProblemError({
    code: 'publish/secret-found',
    message: `the server refused the push to ${branch}, because it found a secret in the site${where}`,
    hint: 'take the secret out of the file, or exclude the file, and replace the secret if others may have seen it',
  });
}
