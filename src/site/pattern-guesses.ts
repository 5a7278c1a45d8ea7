import { LIMITS } from '../limits.ts';
import { wordsOf } from './pattern-readings.ts';
import { escapePattern } from './patterns.ts';

/** What an exclusion that matches nothing may have been meant as. It may as well be right as it is. */
export function guessesFor(text: string, names: ReadonlySet<string>): string[] {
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

function respell(typed: string, names: ReadonlySet<string>): string {
  if (typed.length < 5 || /[*?[\\]/.test(typed) || names.has(typed)) return typed;
  for (const name of names) if (isOneSlipApart(typed, name)) return escapePattern(name);
  return typed;
}

/** One letter or separator is added, lost, changed or swapped. `v1` and `v2`, or `a.c` and `a.o`, are no slips. */
function isOneSlipApart(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 1 || (a[0] !== b[0] && a.at(-1) !== b.at(-1))) return false;
  const shorter = Math.min(a.length, b.length);
  let start = 0;
  while (start < shorter && a[start] === b[start]) start++;
  let end = 0;
  while (start + end < shorter && a.at(-1 - end) === b.at(-1 - end)) end++;
  const inA = a.slice(start, a.length - end);
  const inB = b.slice(start, b.length - end);
  const isSwap = inA.length === 2 && inB === `${inA[1]}${inA[0]}`;
  const isChange = inA.length === 1 && inB.length === 1 && a[start - 1] !== '.';
  return (isSwap || isChange || (inA + inB).length === 1) && /^[\p{L} _-]+$/u.test(inA + inB);
}
