import type { Source } from './source.ts';

/** A link of a text that was turned into HTML, with the place where its author wrote it. */
export interface WrittenLink {
  url: string;
  source: Source;
  offset: number;
}
