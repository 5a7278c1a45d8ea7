import type { Place } from './problem.ts';
import type { Source } from './source.ts';

/** A link of a text that was turned into HTML, with the place where its author wrote it. */
export interface WrittenLink {
  url: string;
  source: Source;
  /** -1 if it is not known. */
  offset: number;
  /** The attribute that holds it, where that is known. */
  attribute?: string;
}

export function placeOfLink({ source, offset }: WrittenLink): Place {
  return offset < 0 ? { file: source.file } : source.placeAt(offset);
}
