import { type GitResult } from './run.js';
/** Commit times in ms, by path. */
export interface History {
    /** Zero for a path whose last change deleted it. */
    changed: Map<string, number>;
    added: Map<string, number>;
}
/** One `git log`, read while it runs. It starts at once. */
export declare class GitLog {
    #private;
    constructor(cwd: string, commit: string, paths: string[], gitOptions?: string[]);
    /** Reads on until `times` has all the paths, or to the end. They and the result are relative to `prefix`. */
    read(prefix: string, times: keyof History, paths: string[]): Promise<GitResult & History>;
}
