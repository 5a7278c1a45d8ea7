import { LIMITS } from '../limits.ts';
import { wordsOf } from './pattern-readings.ts';
import { escapePattern } from './patterns.ts';
import type { SimilarNames } from './similar-names.ts';

/** What an exclusion that matches nothing may have been meant as. It may as well be right as it is. */
export function guessesFor(text: string, names: SimilarNames): string[] {
  if (text.startsWith('#')) return names.has(text.split('/')[0] ?? '') ? [`\\${text}`] : [];
  const words = wordsOf(text).filter((word) => !/^[!#]/.test(word));
  return [
    words.length > 1 ? words : [],
    /^\.\w+$/.test(text) ? `*${text}` : [],
    /^[^/*][^/]*\/./.test(text) ? `**/${text}` : [],
    /\w\.\w+\/$/.test(text) ? text.slice(0, -1) : [],
    text.replace(/[^/]+/g, (name) => respell(name, names)),
  ]
    .flat()
    .filter((guess) => guess !== text && guess.length <= LIMITS.patternLength);
}

function respell(typed: string, names: SimilarNames): string {
  if (typed.length < 5 || /[*?[\\]/.test(typed) || names.has(typed)) return typed;
  const name = names.nearest(typed);
  return name === undefined ? typed : escapePattern(name);
}
