import { mkdirSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { commit, makeRepository } from '../support/git.ts';

/** Text that git can know again after an edit, and will not take for another file's. */
export const textOf = (word) => Array.from({ length: 30 }, (_, line) => `${word} ${line}\n`).join('');

export const filesNamed = (...paths) => Object.fromEntries(paths.map((path) => [path, textOf(path)]));

/** Commits these renames, and any other files. */
export function move(repository, moves, files = {}) {
  for (const [from, to] of Object.entries(moves)) {
    mkdirSync(dirname(join(repository, to)), { recursive: true });
    renameSync(join(repository, from), join(repository, to));
  }
  return commit(repository, files);
}

/** A repository whose files and folders have moved. No old or unlisted name is without `was` or `secret`. */
export function movedSite() {
  const repository = makeRepository({
    ...filesNamed('was-first.txt', 'was-edited.txt', 'was é #1%.txt', 'was-public.txt', 'was-guide.md'),
    ...filesNamed('was-old/a.txt', 'was-old/deep/b.txt', 'papers/Report.txt', 'papers/2024/Survey.txt'),
    ...filesNamed('secret/x.txt', 'papers/secret-draft.txt'),
    ...{ 'secret.d': '', 'papers/secret-draft.txt.d': '', 'was-about.html': '<title>About</title>' },
  });
  move(repository, { 'was-first.txt': 'was-second.txt', 'was-old': 'was-middle' });
  move(repository, { 'was-second.txt': 'papers/last.txt', 'was-middle': 'archive/new' });
  move(repository, { 'was-edited.txt': 'edited.txt' }, { 'edited.txt': `${textOf('was-edited.txt')}More\n` });
  move(repository, {
    'was é #1%.txt': 'now ü?&<b>.txt',
    'was-public.txt': 'secret/moved.txt',
    'was-guide.md': 'guide.md',
    'was-about.html': 'about/index.html',
  });
  return repository;
}
