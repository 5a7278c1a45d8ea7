import type { Library } from './library.ts';
import { type Summary, summarize, summarizeDoc } from './markup/summary.ts';
import { isExtra, type Member } from './members.ts';
import { type Target, targetOf } from './names.ts';
import { summarizeFile } from './pages/parts.ts';

/** Something that the index lists and search finds. */
export interface Item {
  name: string;
  kind: 'file' | 'guide' | 'class' | 'function' | 'procedure' | 'method' | 'keyword' | 'property' | 'field';
  /** The routine, class, file or folder that it is in. */
  owner: string;
  target: Target;
  summary?: Summary;
}

export function listItems(library: Library): Item[] {
  const { files, classes, articles } = library;
  const items: Item[] = [];
  const addMembers = (members: readonly Member[], kind: Item['kind'], owner: string, page: string): void => {
    for (const { name, id, status, texts } of members) {
      if (status === 'undeclared' || isExtra(name)) continue;
      items.push({ name, kind, owner, target: { page, id }, summary: summarize(texts[0], library) });
    }
  };
  for (const file of files) {
    items.push({
      name: file.name,
      kind: 'file',
      owner: file.folder,
      target: file,
      summary: summarizeFile(file, library),
    });
    for (const routine of file.routines) {
      const kind = routine.name.includes('::') ? 'method' : routine.isFunction ? 'function' : 'procedure';
      const summary = summarizeDoc(routine.doc, library);
      items.push({ name: routine.name, kind, owner: file.name, target: targetOf(routine), summary });
      addMembers(routine.keywords, 'keyword', routine.name, file.page);
    }
  }
  for (const each of classes.all) {
    const { name, file } = each;
    items.push({
      name,
      kind: 'class',
      owner: file.name,
      target: targetOf(each),
      summary: summarizeFile(file, library),
    });
    addMembers(each.properties, 'property', name, file.page);
    addMembers(each.fields, 'field', name, file.page);
  }
  for (const { title, page, text } of articles) {
    items.push({
      name: title,
      kind: 'guide',
      owner: '',
      target: { page },
      summary: summarize(text, library),
    });
  }
  return items;
}

export function isMember({ kind }: Item): boolean {
  return kind === 'keyword' || kind === 'property' || kind === 'field';
}
