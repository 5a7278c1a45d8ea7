import { execFileSync } from 'node:child_process';
import { cleanEnv } from './bundle.ts';
import { makeTree, writeTree } from './tree.ts';

const IDENTITY = ['-c', 'user.name=Test', '-c', 'user.email=test@example.org'];

export function git(cwd, args, env = {}) {
  return execFileSync('git', [...IDENTITY, ...args], {
    cwd,
    encoding: 'utf8',
    stdio: 'pipe',
    env: cleanEnv(env),
  }).trim();
}

/** Adds files, commits everything at `date` and returns the commit. */
export function commit(repository, files, date = '2024-01-01T00:00:00Z') {
  writeTree(repository, files);
  git(repository, ['add', '--all']);
  git(repository, ['commit', '--allow-empty', '-m', 'Change'], {
    GIT_AUTHOR_DATE: date,
    GIT_COMMITTER_DATE: date,
  });
  return git(repository, ['rev-parse', 'HEAD']);
}

/** A new repository on `main` with one commit. */
export function makeRepository(files, date = undefined) {
  const repository = makeTree();
  git(repository, ['init', '--initial-branch=main']);
  commit(repository, files, date);
  return repository;
}
