import { cleanAuthors, cleanTitle, shorten } from './clean.ts';
import type { Labels } from './kinds.ts';

/** What a document claims, before cleaning. Each list has the best source first. */
export interface Claims {
  titles: (string | undefined)[];
  /** Each source may name several authors. */
  authors: (string | undefined)[][];
  dates: (string | undefined)[];
}

/** Cleaning makes many copies of a text, so it gets no more than could be shown, with room to spare. */
const clip = (claim: string | undefined): string | undefined => claim?.slice(0, 10_000);

/** The first claim of each kind that survives cleaning. */
export function chooseLabels(claims: Claims, cleanDate: (dirty?: string) => string | undefined): Labels {
  return {
    title: shorten(claims.titles.map((title) => cleanTitle(clip(title))).find(Boolean)),
    author: shorten(claims.authors.map((names) => cleanAuthors(names.map(clip))).find(Boolean)),
    date: shorten(claims.dates.map((date) => cleanDate(clip(date))).find(Boolean)),
  };
}
