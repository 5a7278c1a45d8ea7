import type { Heading } from '../markup/markdown.js';
import type { WrittenLink } from '../problems/written-link.js';
import type { Folder } from './model.js';
/** HTML that an author wrote, or that was made from what they wrote. */
export interface Prose {
    html: string;
    /** Its source file, relative to the root. */
    file: string;
    /** The folder that its relative links start from. */
    folder: Folder;
    /** The source's text, where that is not `html` itself. */
    source?: string;
    /** The links to check, where the markup knows their places. Without this, those in `html` are checked. */
    links?: WrittenLink[];
    /** True if nobody asked for it to be shown, so that a dead link is only a notice. False if each is a warning. */
    lenient?: boolean;
    /** Set if it was Markdown. */
    markdown?: {
        headings: Heading[];
        ids: ReadonlySet<string>;
    };
    /** What it was before its links were changed to work from another folder. */
    original?: Prose;
}
