import type { Problem } from '../problems/problem.js';
import type { Source } from '../problems/source.js';
import type { WrittenLink } from '../problems/written-link.js';
export { TooManyTokens } from './markdown/budget.js';
export interface Heading {
    /** From 1 to 6. */
    level: number;
    id: string;
    text: string;
}
export interface RenderedMarkdown {
    html: string;
    headings: Heading[];
    /** Every id in `html`. */
    ids: Set<string>;
    /** Those that stay within the site. */
    links: WrittenLink[];
    problems: Problem[];
}
/** GitHub-flavoured Markdown as sanitised HTML. Texts that share a page each need their own `idScope`. */
export declare function renderMarkdown(source: Source, idScope?: string): Promise<RenderedMarkdown>;
