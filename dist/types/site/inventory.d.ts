import { type Fate, type Reason } from './fates.js';
import { type Site } from './model.js';
/** What becomes of one path of the root. */
export interface PathVerdict {
    /** Relative to the root. A folder's ends in a slash. */
    path: string;
    fate: Fate;
    reason: Reason;
    /** Such as the pattern that matched, and its line. */
    detail?: string;
    /** Where a symbolic link leads, relative to the root. */
    target?: string;
}
/** How many files were published, and what was not. A withheld folder counts as one. */
export interface Counts {
    published: number;
    /** Of those that were published. */
    unlisted: number;
    sidecars: number;
    withheld: Partial<Record<Reason, number>>;
}
/** Every path that the walk has seen. */
export declare function inventory(site: Site): PathVerdict[];
/** Adds what lies in the withheld folders, apart from git's own. */
export declare function withWithheldContents(verdicts: readonly PathVerdict[], location: string): PathVerdict[];
export declare function countFates(site: Site): Counts;
/** Such as `Published 12 files (1 unlisted); withheld 2 sidecars, 1 excluded, 3 dotfiles.` */
export declare function describeCounts({ published, unlisted, sidecars, withheld }: Counts): string;
/** A path's reason in words. */
export declare function explain({ reason, detail }: PathVerdict): string;
