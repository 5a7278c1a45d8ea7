import type { Problem } from '../problems/problem.js';
import { type History } from './log.js';
/** A repository that holds the whole history of a shallow clone. */
export interface FullHistory {
    gitDir: string;
    /** The commit that the clone has checked out. */
    commit: string;
    /** The environment in which git can fetch more into it from `origin`. */
    env?: Record<string, string | undefined>;
}
/** What must be known for the older history to be left unread. Paths are relative to the root. */
export interface Wanted {
    times: keyof History;
    paths: string[];
}
/**
 * Starts to read the root's history with one `git log`, so that the walk can go on beside it. The function
 * that it returns gives the history, or nothing where git does not track the root.
 */
export declare function startHistory(location: string, fullHistory: (() => Promise<FullHistory | undefined>) | undefined, problems: Problem[]): ((wanted: Wanted) => Promise<History | undefined>) | undefined;
