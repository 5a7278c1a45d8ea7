import type { Place } from './problem.js';
/** A text that problems point into. Its lines end in `\n`. */
export declare class Source {
    #private;
    readonly file: string;
    readonly text: string;
    constructor(file: string, text: string);
    placeAt(offset: number): Place;
}
/** The index of the last of the ascending `offsets` that does not exceed `offset`. */
export declare function lastAtOrBefore(offsets: readonly number[], offset: number): number;
