import { cleanAuthors, cleanTitle, shorten } from './clean.ts';
import type { Labels } from './kinds.ts';

/** The values that a document offers as its labels, before cleaning. Each list has the best source first. */
export interface Candidates {
  titles: (string | undefined)[];
  /** Each source may name several authors. */
  authors: (string | undefined)[][];
  dates: (string | undefined)[];
}

/** Cleaning makes many copies of a text, so it gets no more than could be shown, with room to spare. */
const clip = (text: string | undefined): string | undefined => text?.slice(0, 10_000);

/** The first candidate of each kind that survives cleaning. */
export function chooseLabels(
  candidates: Candidates,
  cleanDate: (dirty?: string) => string | undefined,
): Labels {
  return {
    title: shorten(candidates.titles.map((title) => cleanTitle(clip(title))).find(Boolean)),
    author: shorten(candidates.authors.map((names) => cleanAuthors(names.map(clip))).find(Boolean)),
    date: shorten(candidates.dates.map((date) => cleanDate(clip(date))).find(Boolean)),
  };
}
