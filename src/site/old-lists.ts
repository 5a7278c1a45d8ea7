import { readUnpacked, withoutCompression } from '../io/unpack.ts';
import { isListForPrograms, listLooksMade } from '../ownership/lists.ts';
import { hasMark } from '../ownership/mark.ts';
import type { OutputNames } from '../ownership/names.ts';
import type { Withheld } from '../ownership/plan.ts';
import type { Problem } from '../problems/problem.ts';
import { summarize } from '../problems/summarize.ts';
import { concealedIn, concealedNamedIn } from './concealed.ts';
import type { Folder, Site } from './model.ts';

/**
 * Tells of the lists in the root that pass for the user's own files, and name what has since been taken off the
 * site. They are lists for programs whose record is lost, and compressed copies of outputs.
 */
export function oldLists(
  { folders, location }: Site,
  names: OutputNames,
  outputs: ReadonlyMap<string, Uint8Array>,
): Problem[] {
  const concealing = folders.filter((folder) => !folder.throughLink && concealedIn(folder).length > 0);
  const review = (folder: Folder, name: string): Problem[] => {
    const [file, plain] = [folder.path + name, withoutCompression(name)];
    const isCopy = plain !== name && names.has(folder.path, plain);
    if (!isCopy && !isListForPrograms(name)) return [];
    const text = readUnpacked(location + file);
    const isAboutAll = folder.path === '' && names.inRoot.includes(plain);
    const named = concealedNamedIn(
      () => text,
      isAboutAll ? concealing : [folder],
      outputs.get(folder.path + plain),
    );
    const looksMade = () => hasMark(plain, text) || listLooksMade(text, location + folder.path, names.page);
    return named ? [oldList(file, named, looksMade())] : [];
  };
  const problems = [...new Set(concealing.length > 0 ? [...folders.slice(0, 1), ...concealing] : [])].flatMap(
    (folder) =>
      folder.entries
        .concat(folder.unlisted)
        .flatMap(({ name, kind }) => (kind === 'file' ? review(folder, name) : [])),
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
    hint: 'if it is left from an earlier build, delete it; if it is your own, correct it or exclude it',
  };
}
