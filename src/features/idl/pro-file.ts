import { folderOf } from '../../io/paths.ts';
import type { Source } from '../../problems/source.ts';
import { attachHeaders } from './comments/attach.ts';
import { readClassic } from './comments/classic.ts';
import {
  addSection,
  type Doc,
  emptyDoc,
  type Line,
  makeText,
  mergeDocs,
  type Reading,
} from './comments/doc.ts';
import { findHeaders } from './comments/headers.ts';
import { type Format, readDocformat, type Style } from './comments/style.ts';
import { readTagged } from './comments/tags.ts';
import { groupBy } from './lists.ts';
import { describeMember, ensureMember, joinArguments, joinFields, type Member } from './members.ts';
import { type Declaration, readOutline } from './syntax/outline.ts';
import { isCode } from './syntax/statements.ts';
import { definedClass, readStructure } from './syntax/structure.ts';
import { unclosedHeader, type Warnings } from './warnings.ts';

export interface Routine extends Omit<Declaration, 'parameters' | 'keywords' | 'body'> {
  file: ProFile;
  doc: Doc;
  headers: { first: number; last: number }[];
  parameters: Member[];
  keywords: Member[];
  /** Set on `X__define`. */
  defines?: { name: string; parents: string[]; fields: Member[] };
  /** Its anchor, once it is known to be shown. */
  id?: string;
}

export interface ProFile {
  source: Source;
  /** Empty, or with a final slash. */
  folder: string;
  name: string;
  stem: string;
  /** The paths of its two pages. */
  page: string;
  codePage: string;
  lines: string[];
  codeLines: number;
  kind: 'routines' | 'main program' | 'batch file';
  styles: Style[];
  doc: Doc;
  routines: Routine[];
  properties: Member[];
  /** Arguments and fields that a header documents, with no routine or class to hold them. */
  strays: Member[];
}

/** Reads one source file. Nothing in it is run. */
export function readProFile(source: Source, warnings: Warnings): ProFile {
  const lines = source.text.split('\n');
  if (lines.at(-1) === '') lines.pop();
  const folder = folderOf(source.file);
  const name = source.file.slice(folder.length);
  const stem = name.replace(/\.pro$/i, '');
  const { declarations, hasMainProgram } = readOutline(lines);
  const found = findHeaders(lines);
  const headers = attachHeaders(found, declarations, stem, readDocformat(lines[0] ?? ''));

  // Adjacent headers are merged, and only the last of them can be open.
  const ends = new Set(headers.map(({ last }) => last));
  for (const header of found)
    if (!header.closed && ends.has(header.last)) warnings.add(source, unclosedHeader(header));
  const headersOf = groupBy(headers, (header) => header.routine);
  const docOf = (routine?: Declaration): Doc =>
    mergeDocs(
      (headersOf.get(routine) ?? []).map(({ lines, style, init }) =>
        readHeader(lines, style.format, { source, markup: style.markup, warnings }, routine ?? init),
      ),
    );

  const file: ProFile = {
    source,
    folder,
    name,
    stem,
    page: `${source.file}.html`,
    codePage: `${source.file}.code.html`,
    lines,
    codeLines: lines.filter(isCode).length,
    kind: hasMainProgram ? 'main program' : declarations.length > 0 ? 'routines' : 'batch file',
    styles: headers.map((header) => header.style),
    doc: docOf(),
    routines: [],
    properties: [],
    strays: [],
  };
  const init = headers.find((header) => header.init)?.init;
  let fileFields = file.doc.entries.filter(({ kind }) => kind === 'field');
  for (const declaration of declarations) {
    const doc = docOf(declaration);
    if (declaration === init && !headersOf.has(init)) moveArguments(file.doc, doc, init);
    const { body: _body, ...measured } = declaration;
    const routine: Routine = {
      ...measured,
      ...joinArguments(declaration, doc.entries, warnings),
      file,
      doc,
      headers: (headersOf.get(declaration) ?? []).map(({ first, last }) => ({ first, last })),
    };
    const className = definedClass(declaration.name);
    if (className) {
      const structure = readStructure(declaration, lines);
      const fields = joinFields(structure, [...fileFields, ...doc.entries], source, warnings);
      routine.defines = { name: className, parents: structure?.parents ?? [], fields };
      fileFields = [];
    }
    file.routines.push(routine);
  }
  gatherFileFacts(file, fileFields.length > 0);
  return file;
}

function readHeader(lines: Line[], format: Format, reading: Reading, routine?: Declaration): Doc {
  if (format === 'idl') return readClassic(lines, routine, reading);
  if (format !== 'verbatim') return readTagged(lines, format, reading);
  const doc = emptyDoc();
  addSection(doc, { role: 'description', text: makeText(lines, reading) });
  return doc;
}

function moveArguments(from: Doc, to: Doc, { parameters, keywords }: Declaration): void {
  const declared = new Set([
    ...parameters.map(({ name }) => `parameter ${name}`),
    ...keywords.map(({ name }) => `keyword ${name}`),
  ]);
  const entries = groupBy(from.entries, ({ kind, name }) => declared.has(`${kind} ${name}`));
  to.entries = entries.get(true) ?? [];
  from.entries = entries.get(false) ?? [];
}

/** Takes what any header says about the file as a whole. */
function gatherFileFacts(file: ProFile, hasStrayFields: boolean): void {
  const properties = new Map<string, Member>();
  const strays = new Map<string, Member>();
  for (const routine of [undefined, ...file.routines]) {
    const doc = routine?.doc ?? file.doc;
    for (const text of doc.fileComments) addSection(file.doc, { role: 'description', text });
    if (doc.flags.has('hidden_file')) file.doc.flags.add('hidden');
    if (doc.flags.has('private_file')) file.doc.flags.add('private');
    const fieldsAreStray = routine ? !routine.defines : hasStrayFields;
    for (const entry of doc.entries) {
      const isStray = entry.kind === 'field' ? fieldsAreStray : !routine || entry.kind === 'folder';
      if (entry.kind === 'property') describeMember(ensureMember(properties, entry.name), entry);
      else if (isStray) describeMember(ensureMember(strays, entry.name), entry);
    }
  }
  file.properties = [...properties.values()];
  file.strays = [...strays.values()];
}

/** The routine that a file is about: its namesake, or its only one. */
export function mainRoutine({ routines, stem }: ProFile): Routine | undefined {
  const namesake = routines.find(({ name }) => name.toLowerCase() === stem.toLowerCase());
  return namesake ?? (routines.length === 1 ? routines[0] : undefined);
}
