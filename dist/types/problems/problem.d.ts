export type Severity = 'error' | 'warning' | 'notice';
/** Something wrong with a site, from any stage of a build. */
export interface Problem {
    severity: Severity;
    /** Stable, as `area/what`. docs/problems.md lists each one. */
    code: string;
    message: string;
    /** What to do about it. */
    hint?: string;
    /** Relative to the site root, with forward slashes. */
    file?: string;
    /** From 1. */
    line?: number;
    /** From 1, in UTF-16 code units. */
    column?: number;
    /** The text of `line`. */
    excerpt?: string;
    /** How often it happened, when more than once. */
    count?: number;
}
export type Place = Pick<Problem, 'file' | 'line' | 'column' | 'excerpt'>;
/** Stops a stage that cannot go on. The front end reports `problem` like any other. */
export declare class ProblemError extends Error {
    readonly problem: Problem;
    constructor(problem: Omit<Problem, 'severity'>);
}
/** A wrong flag, input or option, as opposed to a fault in the site. */
export declare class UsageError extends Error {
}
/** Worst first, then by place. */
export declare function sortProblems(problems: readonly Problem[]): Problem[];
export declare function countSeverity(problems: readonly Problem[], severity: Severity): number;
export type FailOn = 'error' | 'warning' | 'never';
/** The kind of problem among these that stops a build under a setting of `fail-on`. */
export declare function stoppedBy(problems: readonly Problem[], failOn: FailOn): 'error' | 'warning' | undefined;
/** The message of anything that was thrown. */
export declare function messageOf(thrown: unknown): string;
