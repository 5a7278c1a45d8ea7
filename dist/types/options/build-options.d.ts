import type { FullHistory } from '../git/history.js';
import type { SiteOptions } from './table.js';
/** Options that are not given come from the root's `.makeindex.yml`, then from their defaults. */
export interface BuildOptions extends Omit<SiteOptions, 'out'> {
    /** The folder to publish. Default: the current folder. */
    root?: string;
    /** The output folder. `false` builds in place even if the config names one. */
    out?: string | false;
    /** `false` checks everything and writes nothing. */
    write?: boolean;
    /** Writes nothing, and skips the outputs that are slow to make and cannot fail, such as thumbnails. */
    checkOnly?: boolean;
    /** Writes nothing, and gives as `plan` just what the build would do. */
    dryRun?: boolean;
    /** What `@(now)` prints. Default: the start of the build. */
    now?: Date;
    /** Used where neither an option nor the config gives a value. */
    fallback?: {
        title?: string;
        /** The repository's page on its host, for links such as `../../issues` in a README. */
        repositoryUrl?: string;
        baseUrl?: () => Promise<string | undefined> | string | undefined;
    };
    /** Called if dates are needed and the root is in a shallow clone. Without a result, the build warns. */
    fullHistory?: () => Promise<FullHistory | undefined>;
    /** Called with the path of each folder that is read; the root's is empty. */
    onFolder?: (path: string) => void;
    /** Called with a line that says how long work is going. */
    onProgress?: (line: string) => void;
    /** The titles of the pages above the root, outermost first, when the site is one folder of a larger one. */
    parentTitles?: readonly string[];
    /** The root only stands in for a folder that holds more, so no download of it is offered. */
    isStandIn?: boolean;
    /** Under `gitignore`, not even `include` brings back what git ignores. */
    gitignoreIsFinal?: boolean;
    /** By path in the root, the file that holds the bytes which will be published, where they differ from those on disk. */
    substitutes?: ReadonlyMap<string, string>;
}
