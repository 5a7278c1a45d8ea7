import type { BuildOptions } from '../options/build-options.js';
import type { Plan, Withheld } from '../ownership/plan.js';
import type { FailOn, Problem } from '../problems/problem.js';
import type { Counts, PathVerdict } from '../site/reasons.js';
/** A file that the build makes. */
export interface Output {
    /** Relative to the site, with forward slashes. */
    path: string;
    readonly content: Uint8Array;
}
/** A file that is published as it is. */
export interface PublishedFile {
    /** Relative to the site, with forward slashes. */
    path: string;
    /** Where to read it. It may pass through a symbolic link that stays inside the root. */
    source: string;
    size: number;
}
export interface BuildResult {
    /** No problem stopped the build, and no write failed. */
    ok: boolean;
    /** Worst first. */
    problems: Problem[];
    /** Set when problems stopped the build that `failOn: 'never'` would let pass. */
    stoppedBy?: 'error' | 'warning';
    /** The absolute path of the site: the output folder, or the root. */
    path: string;
    baseUrl?: string;
    /** The root's own title, its description as HTML, and its date in ms, which is 0 if nothing needed dates. */
    about?: {
        title?: string;
        description?: string;
        date: number;
    };
    /** How many HTML pages were made. */
    pages: number;
    /** How many items the feed has. */
    items: number;
    /** The size of all `outputs`. */
    bytes: number;
    outputs: Output[];
    /** With `outputs`, the whole site. */
    files(): PublishedFile[];
    /** What an earlier build generated in the root and this one does not. */
    obsolete: string[];
    /** In place, the file by which later builds know the outputs that have no mark. Keep it with them. */
    record?: Output;
    counts: Counts;
    /** What becomes of each path in the root, and why. A withheld folder stands for all that is in it. */
    verdicts(): PathVerdict[];
    /** How many files were written or copied. */
    written: number;
    /** How many files of an earlier build were deleted. */
    removed: number;
    /** What the build did to the output folder or the root, or under `dryRun` would do. */
    plan?: Plan;
    /** For the command and the Action; it may change in any release. Missing if no site could be made. */
    facts?: SiteFacts;
}
/** What publishing needs to know of a site, beyond its files. */
export interface SiteFacts {
    /** It has no file, link or news. */
    isEmpty: boolean;
    failOn: FailOn;
    /** That of each folder's page. */
    pageName: string;
    /** Whether even an empty site may have a file of this path. */
    isOfEverySite(path: string): boolean;
    /** The withheld file that a path at a destination is a copy or a page of. */
    withholds(path: string, wasPublished: () => boolean): Withheld | undefined;
    /** The same for a path that was published, if the root has a credential there. */
    withholdsCredential(path: string): Withheld | undefined;
    /** Tells of what has changed in the root since it was read. Call it once the files have been taken. */
    recheck(): Problem[];
}
/** What `build` takes. */
export interface BuildRequest extends BuildOptions {
    /** Sees the site before anything is written. Its problems count like the build's own. */
    review?: (result: BuildResult) => Problem[] | Promise<Problem[]>;
}
