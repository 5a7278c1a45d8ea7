import type { Problem } from '../problems/problem.js';
export interface LinkTarget {
    /** Relative to the root, without a final slash. */
    path: string;
    isFolder: boolean;
}
export declare function skippedLink(file: string, reason: string): Problem;
/** Where `file` really is, or why it must not be followed. */
export declare function resolveLink(location: string, file: string): LinkTarget | string;
