import type { Problem } from '../problems/problem.js';
/** A repository that holds the whole history of a shallow clone. */
export interface FullHistory {
    gitDir: string;
    /** The commit that the clone has checked out. */
    commit: string;
}
/** Commit times in ms, by path relative to the root. */
export interface History {
    /** Zero for a path whose last change deleted it. */
    changed: Map<string, number>;
    added: Map<string, number>;
}
/** Reads the root's history with one `git log`. Gives nothing where git does not track the root. */
export declare function readHistory(location: string, fullHistory: (() => Promise<FullHistory | undefined>) | undefined, problems: Problem[]): Promise<History | undefined>;
