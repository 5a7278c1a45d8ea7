import { accessOf } from './conceal.ts';
import { byName, ensureMember, isExtra, type Member } from './members.ts';
import type { ProFile, Routine } from './pro-file.ts';

export interface IdlClass {
  name: string;
  file: ProFile;
  definition: Routine;
  parents: string[];
  children: IdlClass[];
  fields: Member[];
  /** Their flags say which of `init`, `get` and `set` take them. */
  properties: Member[];
  id?: string;
}

const MOST_ANCESTORS = 64;

/** The classes of a library, with the properties that their methods' keywords make. */
export class Classes {
  readonly all: IdlClass[] = [];
  readonly #named = new Map<string, IdlClass>();
  readonly #inFile = new Map<ProFile, IdlClass[]>();

  constructor(files: readonly ProFile[]) {
    for (const file of files) this.#define(file);
    const properties = new Map(this.all.map((each) => [each, byName(each.properties)]));
    for (const method of files.flatMap((file) => file.routines)) {
      const access = accessOf(method);
      const owner = access ? this.find(method.name.split('::')[0] ?? '', method.file) : undefined;
      const known = owner && properties.get(owner);
      if (access && known) for (const keyword of method.keywords) shareWithProperty(keyword, known, access);
    }
    for (const [each, known] of properties) {
      each.properties = [...known.values()];
      for (const parent of each.parents) this.find(parent, each.file)?.children.push(each);
    }
  }

  #define(file: ProFile): void {
    const classes = file.routines.flatMap((definition): IdlClass[] =>
      definition.defines ? [{ ...definition.defines, file, definition, children: [], properties: [] }] : [],
    );
    // Helper structures come first in a file, so its properties are those of its namesake or last class.
    const main = classes.find((each) => each.definition.name.toLowerCase() === file.stem.toLowerCase());
    const owner = main ?? classes.at(-1);
    if (owner) [owner.properties, file.properties] = [file.properties, []];
    this.#inFile.set(file, classes);
    for (const each of classes) {
      this.all.push(each);
      const name = each.name.toLowerCase();
      for (const key of [name, `${file.folder}/${name}`])
        if (!this.#named.has(key)) this.#named.set(key, each);
    }
  }

  in(file: ProFile): IdlClass[] {
    return this.#inFile.get(file) ?? [];
  }

  find(name: string, near: ProFile): IdlClass | undefined {
    return this.#named.get(`${near.folder}/${name.toLowerCase()}`) ?? this.#named.get(name.toLowerCase());
  }

  /** Nearest first. One that the library does not define is only a name. */
  ancestorsOf(start: IdlClass): (IdlClass | string)[] {
    const found = new Set<IdlClass | string>([start]);
    for (const each of found) {
      if (found.size > MOST_ANCESTORS) break;
      if (typeof each === 'string') continue;
      for (const parent of each.parents) found.add(this.find(parent, each.file) ?? parent);
    }
    return [...found].slice(1);
  }
}

/** Whichever of a keyword and its property has no text or type borrows the other's. */
function shareWithProperty(keyword: Member, properties: Map<string, Member>, access: string): void {
  if (isExtra(keyword.name) || keyword.status !== 'declared') return;
  const property = ensureMember(properties, keyword.name);
  property.flags.add(access);
  if (property.entryLines.length > 0) {
    if (keyword.texts.length === 0) keyword.texts = property.texts;
    keyword.type ??= property.type;
    if (property.flags.has('private')) keyword.flags.add('private');
  }
  if (property.texts.length === 0) property.texts = keyword.texts;
  property.type ??= keyword.type;
}
