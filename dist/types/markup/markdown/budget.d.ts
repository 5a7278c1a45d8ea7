import type { MarkdownIt } from 'markdown-it';
export declare class TooManyTokens extends Error {
}
/**
 * Stops the parser once a text has made too many tokens, and returns a function that starts the count anew.
 * Size alone is no guide: each token takes some 400 bytes, and one short line of a table can make thousands.
 */
export declare function boundTokens(markdown: MarkdownIt): () => void;
