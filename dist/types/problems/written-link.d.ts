import type { Place } from './problem.js';
import type { Source } from './source.js';
/** A link of a text that was turned into HTML, with the place where its author wrote it. */
export interface WrittenLink {
    url: string;
    source: Source;
    /** -1 if it is not known. */
    offset: number;
    /** The attribute that holds it, where that is known. */
    attribute?: string;
}
export declare function placeOfLink({ source, offset }: WrittenLink): Place;
