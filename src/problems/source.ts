import type { Place } from './problem.ts';

/** A minified file is one line, which a report cannot carry whole. */
const LONGEST_EXCERPT = 2000;

/** A text that problems point into. Its lines end in `\n`. */
export class Source {
  readonly file: string;
  readonly text: string;
  #lineStarts: number[] | undefined;

  constructor(file: string, text: string) {
    this.file = file;
    this.text = text;
  }

  placeAt(offset: number): Place {
    this.#lineStarts ??= [0, ...Array.from(this.text.matchAll(/\n/g), (match) => match.index + 1)];
    const starts = this.#lineStarts;
    const index = lastAtOrBefore(starts, offset);
    const start = starts[index] ?? 0;
    const end = (starts[index + 1] ?? this.text.length + 1) - 1;
    return {
      file: this.file,
      line: index + 1,
      column: offset - start + 1,
      ...(offset - start < LONGEST_EXCERPT && {
        excerpt: this.text.slice(start, Math.min(end, start + LONGEST_EXCERPT)),
      }),
    };
  }
}

/** The index of the last of the ascending `offsets` that does not exceed `offset`. */
export function lastAtOrBefore(offsets: readonly number[], offset: number): number {
  let low = 0;
  let high = offsets.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((offsets[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}
