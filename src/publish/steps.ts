import type { Action, Step } from '../ownership/plan.ts';
import { type TreeEntry, versionOf } from './objects.ts';

/** The steps from the files of one commit to those of the next. `about` gets the old file, unless one is added. */
export function stepsBetween(
  before: readonly TreeEntry[],
  after: readonly TreeEntry[],
  about: (file: TreeEntry, action: Action) => Omit<Step, 'path' | 'action'>,
): Step[] {
  const step = (file: TreeEntry, action: Action): Step => ({
    path: file.path,
    action,
    ...about(file, action),
  });
  const [oldPaths, newPaths] = [before, after].map((files) => new Set(files.map(({ path }) => path)));
  const versions = new Set(after.map(versionOf));
  return before
    .map((file) =>
      step(file, versions.has(versionOf(file)) ? 'leave' : newPaths?.has(file.path) ? 'replace' : 'delete'),
    )
    .concat(after.filter(({ path }) => !oldPaths?.has(path)).map((file) => step(file, 'add')));
}
