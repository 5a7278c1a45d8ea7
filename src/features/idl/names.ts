import { folderOf } from '../../io/paths.ts';
import type { Classes } from './classes.ts';
import type { Member } from './members.ts';
import type { Article } from './overviews.ts';
import type { ProFile, Routine } from './pro-file.ts';

/** A page's path from the site root, and an anchor on it. */
export interface Target {
  page: string;
  id?: string;
}

/** Where a name is mentioned. */
export interface Surroundings {
  folder: string;
  file?: ProFile;
  routine?: Routine;
}

const LIBRARY = Symbol('library');

/** A string is a folder's path. */
type Scope = Routine | ProFile | string | typeof LIBRARY;

export function targetOf(item: { file: ProFile; id?: string }): Target {
  return { page: item.file.page, id: item.id };
}

/** Gives everything that is shown an anchor, and finds the nearest item of a name. */
export class Names {
  readonly #scopes = new Map<Scope, Map<string, Target>>();
  readonly #pages = new Set<string>();

  constructor(files: readonly ProFile[], classes: Classes, articles: readonly Article[]) {
    for (const file of files) this.#addContents(file, classes);
    // After the routines, which come before files of the same name.
    for (const { name, stem, folder, page } of files) {
      for (const spelling of [name, stem]) this.#add(spelling, { page }, [folder, LIBRARY]);
      this.#pages.add(page);
    }
    for (const { page, title } of articles) {
      const folder = folderOf(page);
      const name = page.slice(folder.length, -'.html'.length);
      for (const spelling of [name, name.replace(/\.idldoc$/i, ''), title]) {
        this.#add(spelling, { page }, [folder, LIBRARY]);
      }
      this.#pages.add(page);
    }
  }

  find(written: string, { routine, file, folder }: Surroundings): Target | undefined {
    const name = written
      .trim()
      .replace(/^\/|^::|\(\)$/g, '')
      .toLowerCase();
    for (const scope of [routine, file, folder, LIBRARY] as const) {
      const target = scope === undefined ? undefined : this.#scopes.get(scope)?.get(name);
      if (target) return target;
    }
    return undefined;
  }

  hasPage(path: string): boolean {
    return this.#pages.has(path);
  }

  #add(name: string, target: Target, scopes: Scope[]): void {
    for (const scope of scopes) {
      const names = this.#scopes.get(scope) ?? new Map<string, Target>();
      this.#scopes.set(scope, names);
      if (!names.has(name.toLowerCase())) names.set(name.toLowerCase(), target);
    }
  }

  #addContents(file: ProFile, classes: Classes): void {
    const uses = new Map<string, number>();
    // The prefix keeps a routine called `main` or `search` clear of the theme's ids.
    const uniqueId = (prefix: string, name: string): string => {
      const id = `${prefix}-${name
        .toLowerCase()
        .replace('::', '--')
        .replace(/[^\w-]/g, '_')}`;
      const count = (uses.get(id) ?? 0) + 1;
      uses.set(id, count);
      return count > 1 ? `${id}-${count}` : id;
    };
    const addMembers = (members: Member[], prefix: string, scope: Routine | ProFile): void => {
      for (const member of members) {
        member.id = uniqueId(prefix, member.name);
        this.#add(member.name, { page: file.page, id: member.id }, [scope]);
      }
    };
    const everywhere: Scope[] = [file, file.folder, LIBRARY];
    for (const routine of file.routines) {
      routine.id = uniqueId('routine', routine.name);
      this.#add(routine.name, targetOf(routine), everywhere);
      addMembers([...routine.parameters, ...routine.keywords], routine.id, routine);
    }
    for (const each of classes.in(file)) {
      each.id = uniqueId('class', each.name);
      this.#add(each.name, targetOf(each), everywhere);
      addMembers(each.properties, `${each.id}-property`, file);
      addMembers(each.fields, `${each.id}-field`, file);
    }
    addMembers(file.properties, 'property', file);
    for (const routine of file.routines)
      this.#add(routine.name.replace(/^.*::/, ''), targetOf(routine), [file]);
  }
}
