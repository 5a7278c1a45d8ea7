import { readUnpacked, withoutCompression } from '../io/unpack.ts';
import { isListForPrograms, listLooksMade } from '../ownership/lists.ts';
import { hasMark } from '../ownership/mark.ts';
import type { Ownership } from '../ownership/ownership.ts';
import type { Withheld } from '../ownership/plan.ts';
import type { Problem } from '../problems/problem.ts';
import { summarize } from '../problems/summarize.ts';
import { concealedIn, concealedNamedIn } from './concealed.ts';
import type { Folder, Site } from './model.ts';

/**
 * Tells of the lists in the root that pass for the user's own files, and may name what has since been taken off the
 * site. They are lists for programs whose record is lost, and compressed copies of outputs.
 */
export function oldLists(
  { root, folders, location, earlierOutputs }: Site,
  { names, record }: Ownership,
  outputs: ReadonlyMap<string, Uint8Array>,
): Problem[] {
  const concealing = folders.filter((folder) => !folder.throughLink && concealedIn(folder).length > 0);
  const unrecorded = new Set(record.isEmpty ? earlierOutputs : []);
  const mayHaveLostRecord = ({ path }: Folder): boolean => unrecorded.has(path + names.page);
  const review = (folder: Folder, name: string): Problem[] => {
    const plain = withoutCompression(name);
    const isList = isListForPrograms(name);
    if (!isList && !(plain !== name && names.has(folder.path, plain))) return [];
    const file = folder.path + name;
    const text = readUnpacked(location + file);
    const covered = folder === root && names.inRoot.includes(plain) ? concealing : [folder];
    const named = concealedNamedIn(() => text, covered, outputs.get(folder.path + plain));
    const looksMade = hasMark(plain, text) || listLooksMade(text, location + folder.path, names.page);
    const isTold = named || (isList && looksMade && mayHaveLostRecord(folder));
    return isTold ? [oldList(file, named, looksMade)] : [];
  };
  const suspect = new Set([root, ...concealing, ...folders.filter(mayHaveLostRecord)]);
  const problems = [...suspect].flatMap((folder) =>
    folder.entries
      .concat(folder.unlisted)
      .filter(({ kind }) => kind === 'file')
      .flatMap(({ name }) => review(folder, name)),
  );
  return [
    ...problems.filter(({ severity }) => severity === 'warning'),
    ...summarize(problems.filter(({ severity }) => severity === 'notice')),
  ];
}

function oldList(file: string, named: Withheld | undefined, looksMade: boolean): Problem {
  const facts = [
    named && `names ${named.path}, which is ${named.reason === 'unlisted' ? 'unlisted' : 'withheld'}`,
    looksMade && 'looks generated but is in no record',
  ];
  return {
    severity: named && looksMade ? 'warning' : 'notice',
    code: 'output/old-list',
    file,
    message: `${facts.filter(Boolean).join(', ')}, and is published as it is`,
    hint: 'if it is left from an earlier build, delete it; if it is your own, correct it or exclude it',
  };
}
