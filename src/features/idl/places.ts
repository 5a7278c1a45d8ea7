import type { Source } from '../../problems/source.ts';

/** A place in a source. Comments lose their `;` and their tabs when they are read, so a column is found anew. */
export interface Spot {
  /** From 1. */
  line: number;
  /** The words on that line to point at. */
  at?: string;
}

const lineStarts = new WeakMap<Source, number[]>();

export function offsetOf(source: Source, { line, at = '' }: Spot): number {
  const starts = lineStarts.get(source) ?? [
    0,
    ...Array.from(source.text.matchAll(/\n/g), ({ index }) => index + 1),
  ];
  lineStarts.set(source, starts);
  const start = starts[line - 1] ?? 0;
  return start + columnOf(source.text.slice(start, starts[line]), at);
}

/** Where `words` stand by themselves, so that the `a` of `@param a` is not found in the tag. */
function columnOf(text: string, words: string): number {
  const [line, wanted] = [text.toLowerCase(), words.toLowerCase()];
  const first = line.indexOf(wanted);
  for (let at = first; at >= 0 && wanted; at = line.indexOf(wanted, at + 1)) {
    if (!/[\w$@]/.test(line.charAt(at - 1)) && !/\w/.test(line.charAt(at + wanted.length))) return at;
  }
  return Math.max(0, first);
}
