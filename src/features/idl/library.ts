import { folderOf } from '../../io/paths.ts';
import { Classes } from './classes.ts';
import { type Doc, emptyDoc, mergeDocs } from './comments/doc.ts';
import { type Cuts, concealWithin, type IsConcealed } from './conceal.ts';
import { compareNames } from './lists.ts';
import { Names } from './names.ts';
import {
  type Article,
  folderDoc,
  folderFinder,
  readArticle,
  readOverview,
  unknownFolder,
} from './overviews.ts';
import { type ProFile, readProFile } from './pro-file.ts';
import type { IdlInput } from './reference.ts';
import type { Warnings } from './warnings.ts';
import { WrittenLinks } from './written-links.ts';

/** All that the reference shows. What is hidden, or private in user mode, is no longer in it. */
export interface Library {
  input: IdlInput;
  warnings: Warnings;
  links: WrittenLinks;
  overview: Doc;
  /** By path: empty, or with a final slash. */
  folders: Map<string, Doc>;
  files: ProFile[];
  articles: Article[];
  classes: Classes;
  names: Names;
  cuts: Map<ProFile, Cuts>;
  concealedFiles: string[];
  /** The lower-case names that only concealed routines have; for a method, without its class. */
  concealedNames: Set<string>;
}

export function readLibrary(input: IdlInput, warnings: Warnings): Library {
  const isConcealed: IsConcealed = (flags) => flags.has('hidden') || (input.user && flags.has('private'));
  const overview = input.overview ? readOverview(input.overview, warnings) : emptyDoc();
  const folders = new Map<string, Doc>();
  const describeFolder = (folder: string, doc: Doc): void => {
    folders.set(folder, mergeDocs([folders.get(folder) ?? emptyDoc(), doc]));
  };
  const everyFile: ProFile[] = [];
  const everyArticle: Article[] = [];
  for (const source of input.sources.toSorted((a, b) => compareNames(a.file, b.file))) {
    if (source.file === input.overview?.file) continue;
    if (/\.pro$/i.test(source.file)) everyFile.push(readProFile(source, warnings));
    else if (/[^/]\.idldoc$/i.test(source.file)) everyArticle.push(readArticle(source));
    else describeFolder(folderOf(source.file), readOverview(source, warnings));
  }

  const findFolder = folderFinder(input);
  overview.entries = overview.entries.filter((entry) => {
    const folder = entry.kind === 'folder' ? findFolder(entry.name) : undefined;
    if (folder !== undefined) describeFolder(folder, folderDoc(entry));
    else if (entry.kind === 'folder') warnings.add(entry.text.source, unknownFolder(entry));
    return folder === undefined;
  });
  for (const doc of [overview, ...folders.values()])
    doc.entries = doc.entries.filter(({ flags }) => !isConcealed(flags));
  const concealedFolders = new Set(
    [...folders].filter(([, doc]) => isConcealed(doc.flags)).map(([path]) => path),
  );
  for (const path of concealedFolders) folders.delete(path);

  const isShown = (file: ProFile): boolean =>
    !concealedFolders.has(file.folder) && !isConcealed(file.doc.flags);
  const concealedNames = routineNames(everyFile);
  const cuts = new Map<ProFile, Cuts>();
  for (const file of everyFile.filter(isShown)) {
    const hadRoutines = file.routines.length > 0;
    const cut = concealWithin(file, isConcealed);
    // With nothing left to show, a page would only give the name away.
    if (!hadRoutines || file.routines.length > 0 || file.doc.sections.length > 0) cuts.set(file, cut);
  }
  const files = [...cuts.keys()];
  for (const name of routineNames(files)) concealedNames.delete(name);

  const isInConcealedFolder = ({ page }: Article): boolean => concealedFolders.has(folderOf(page));
  const articles = everyArticle.filter((article) => !isInConcealedFolder(article));
  const classes = new Classes(files);
  return {
    input,
    warnings,
    links: new WrittenLinks(),
    overview,
    folders,
    files,
    articles,
    classes,
    names: new Names(files, classes, articles),
    cuts,
    concealedFiles: [
      ...everyFile.filter((file) => !cuts.has(file)).map((file) => file.source.file),
      ...everyArticle.filter(isInConcealedFolder).map(({ text }) => text.source.file),
    ],
    concealedNames,
  };
}

function routineNames(files: readonly ProFile[]): Set<string> {
  return new Set(
    files.flatMap((file) => file.routines.map(({ name }) => name.replace(/^.*::/, '').toLowerCase())),
  );
}
