import { bare, fitOf, type Outline, type Part } from './outline.ts';

/** Less fixed text than this could be found in any page. */
const TELLING_LENGTH = 16;
const TAG = /<[a-z][a-z\d-]*/gi;
const WHOLE_DOCUMENT = /^[^<]*(?:<!--[^>]*>\s*)*<(?:!doctype|html|head|body|title)[\s>]/i;
/** What any page has, whoever wrote it. */
const BOILERPLATE = /<\/?(?:!doctype|html|head|body|meta|title)[^>]*>/gi;

/** What is known of the place where a page was found. Texts are bytes, read as Latin-1. */
export interface Place {
  /** What the template makes there now. */
  fresh: string;
  /** The names that the folder lists now. */
  names: readonly string[];
  /** Its list has a row for the parent folder. */
  hasParent: boolean;
  /** There are other signs that a build has run there. */
  seemsBuilt(): boolean;
}

const tagsOf = (text: string): string[] => text.toLowerCase().match(TAG) ?? [];

/** The parts that are always printed, in order. */
const frameOf = (outline: Outline): string[] =>
  outline.flatMap((part) => (part.type === 'text' ? bare(part.text) || [] : []));

const isTelling = (frame: string[]): boolean => frame.join('').length >= TELLING_LENGTH;

const hasRows = (part: Part): boolean =>
  part.type === 'rows' || ('parts' in part && part.parts.some(hasRows));

const textsOf = (part: Part): string[] =>
  part.type === 'text' ? [part.text] : part.type === 'gap' ? [] : part.parts.flatMap(textsOf);

function hasInOrder(old: string, frame: string[]): boolean {
  const text = bare(old);
  let at = 0;
  for (const part of frame) {
    at = text.indexOf(part, at);
    if (at < 0) return false;
    at += part.length;
  }
  return true;
}

function hasOnlyTagsOf(old: string, model: string): boolean {
  const usual = new Set(tagsOf(model));
  return tagsOf(old).every((tag) => usual.has(tag));
}

/** Whether a file has all that a template always prints. If that is little, it may have no other tags. */
export function hasFrame(old: string, fresh: string, outline: Outline): boolean {
  const frame = frameOf(outline);
  return hasInOrder(old, frame) && (isTelling(frame) || hasOnlyTagsOf(old, fresh));
}

/** Whether a page names at least half of its folder's entries, or the parent of an empty folder. */
export function listsFolder(old: string, { names, hasParent }: Place): boolean {
  if (names.length === 0) return hasParent && /\.\.\/?["<]/.test(old);
  return names.filter((name) => old.includes(name)).length * 2 >= names.length;
}

/** Whether a folder's page looks like a template's work, whatever the folder held at the time. */
export function resemblesPage(old: string, outline: Outline, place: Place): boolean {
  const isList = outline.some(hasRows);
  // This is quick, and also holds if the template's rows have been edited since.
  if (hasFrame(old, place.fresh, outline) && (!isList || listsFolder(old, place))) return true;
  const fit = fitOf(old, outline);
  // A folder's text can be any HTML, so a short template that prints it fits any page.
  if (fit === 'no' || (WHOLE_DOCUMENT.test(old) && !WHOLE_DOCUMENT.test(place.fresh))) return false;
  const row = outline.flatMap((part) => (part.type === 'rows' ? part.parts : []));
  const namesEntries = row.some((part) => part.type === 'gap' && part.namesEntry);
  const lacksParentRow =
    (namesEntries && !old.includes('..')) || (frameOf(row).length > 0 && fit !== 'with rows');
  if (place.hasParent && lacksParentRow) return false;
  if (fit === 'with rows' || frameOf(outline).join('').replace(BOILERPLATE, '') !== '') return true;
  return hasOnlyTagsOf(old, [place.fresh, ...outline.flatMap(textsOf)].join(' ')) || place.seemsBuilt();
}
