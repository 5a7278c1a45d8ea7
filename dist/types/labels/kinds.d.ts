export type DocumentKind = 'pdf' | 'html' | 'markdown' | 'lectern';
/** What a document says of itself. All of it is plain text, to be escaped where it is shown. */
export interface Labels {
    title?: string;
    author?: string;
    /** `YYYY-MM-DD`, `YYYY-MM` or `YYYY` where it was understood, else the document's free text. */
    date?: string;
    pages?: number;
    /** A Lectern document holds the PostScript that it was made from. */
    postScript?: boolean;
}
/** A document's labels, or why it has none, as a clause such as "it needs a password". */
export type Reading = {
    labels: Labels;
} | {
    failure: string;
};
export declare function documentKind(name: string): DocumentKind | undefined;
