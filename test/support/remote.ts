import fs from 'node:fs';
import { join } from 'node:path';
import { commit, git } from './git.ts';
import { makeTree } from './tree.ts';

export const tip = (bare, branch = 'main') => git(bare, ['rev-parse', branch]);
export const show = (bare, branch, path) => git(bare, ['show', `${branch}:${path}`]);
export const branches = (bare) => git(bare, ['branch', '--format=%(refname:short)']).split('\n');

export function pathsOn(bare, branch) {
  return git(bare, ['ls-tree', '-r', '-z', '--name-only', branch]).split('\0').filter(Boolean).sort();
}

/** What a branch's newest commit changed, as `A path`, `M path` or `D path`. */
export function lastChanges(bare, branch = 'main') {
  const lines = git(bare, ['show', '--format=', '--name-status', '--no-renames', branch]).split('\n');
  return lines.map((line) => line.replace('\t', ' '));
}

/** Someone else's commit on a branch, which it starts if need be. A `null` content deletes the path. */
export function pushTo(bare, branch, files, date = undefined) {
  const clone = makeTree();
  git(clone, ['init', `--initial-branch=${branch}`]);
  if (branches(bare).includes(branch)) git(clone, ['pull', bare, branch]);
  const entries = Object.entries(files);
  for (const [path, content] of entries)
    if (content === null) fs.rmSync(join(clone, path), { recursive: true });
  const id = commit(clone, Object.fromEntries(entries.filter(([, content]) => content !== null)), date);
  git(clone, ['push', bare, branch]);
  return id;
}

/** Makes the repository refuse every push with this text. */
export function refusePushes(bare, text) {
  fs.mkdirSync(join(bare, 'hooks'), { recursive: true });
  fs.writeFileSync(join(bare, 'hooks', 'pre-receive'), `#!/bin/sh\necho '${text}' >&2\nexit 1\n`, {
    mode: 0o755,
  });
}
