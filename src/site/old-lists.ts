import { folderOf } from '../io/paths.ts';
import { isListForPrograms, listLooksMade } from '../ownership/lists.ts';
import type { Withheld } from '../ownership/plan.ts';
import type { Problem } from '../problems/problem.ts';
import { summarize } from '../problems/summarize.ts';
import { concealedIn, concealedNamedIn } from './concealed.ts';
import type { Site } from './model.ts';

// Lists that no build brings up to date any more, and that may name what has since been taken off the site.

/** Tells of such lists for programs in the root. Once their record is lost, they pass for the user's own files. */
export function oldLists({ folders, location }: Site, pageName: string): Problem[] {
  const problems = folders
    .filter((folder) => !folder.throughLink && concealedIn(folder).length > 0)
    .flatMap((folder) =>
      folder.entries
        .concat(folder.unlisted)
        .filter(({ name, kind }) => kind === 'file' && isListForPrograms(name))
        .flatMap(({ name }) => {
          const file = folder.path + name;
          const named = concealedNamedIn(location + file, [folder]);
          return named ? oldList(file, named, listLooksMade(location, file, pageName)) : [];
        }),
    );
  return [
    ...problems.filter(({ severity }) => severity === 'warning'),
    ...summarize(problems.filter(({ severity }) => severity === 'notice')),
  ];
}

function oldList(file: string, { path, reason }: Withheld, looksMade: boolean): Problem {
  const names = `names ${path}, which is ${reason === 'unlisted' ? 'unlisted' : 'withheld'}`;
  return {
    severity: looksMade ? 'warning' : 'notice',
    code: 'output/old-list',
    file,
    message: `${names}, and is published as it is${looksMade ? ': it looks generated, but no record has it' : ''}`,
    hint: `if a build made it, delete it, and keep .makeindex-record with the pages from now on; if not, correct it or exclude it`,
  };
}

/** Finds the concealed thing that a page or list of ours, which stays in an output folder, names. */
export function revealedByList(
  { folders }: Site,
  out: string,
  pageName: string,
): (path: string, wasPublished: () => boolean) => Withheld | undefined {
  return (path, wasPublished) => {
    const isList = isListForPrograms(path);
    if (!isList && path !== folderOf(path) + pageName) return undefined;
    if (!wasPublished() && !(isList && listLooksMade(out, path, pageName))) return undefined;
    // What was in a folder that has left the site is noted in the nearest one above it.
    const folder = folders.findLast((each) => path.startsWith(each.path));
    return folder && concealedNamedIn(out + path, [folder]);
  };
}
