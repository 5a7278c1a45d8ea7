import type { OptionValues } from './row.js';
declare const webAddress: (value: string) => string | undefined;
declare const fileName: (value: string) => string | undefined;
declare const path: (value: string) => string | undefined;
/** Every build option. Flags, Action inputs, config keys, help and docs all come from here. */
export declare const BUILD_OPTIONS: {
    readonly out: {
        readonly type: 'string';
        readonly value: 'DIR';
        readonly check: typeof path;
        readonly help: 'Write the site, with a copy of the published files, here and leave the root alone.';
    };
    readonly baseUrl: {
        readonly type: 'string';
        readonly value: 'URL';
        readonly check: typeof webAddress;
        readonly help: 'Address of the published root. The sitemap and feed need it.';
    };
    readonly title: {
        readonly type: 'string';
        readonly value: 'TEXT';
        readonly help: "Site title. Otherwise the root's .title, or the repository's or folder's name.";
    };
    readonly language: {
        readonly type: 'string';
        readonly value: 'TAG';
        readonly default: string;
        readonly check: (value: string) => "must be a language tag such as en or pt-BR" | undefined;
        readonly help: "Language of the site's text.";
    };
    readonly sort: {
        readonly type: 'string';
        readonly choices: readonly ["natural", "name", "date", "size"];
        readonly default: 'natural';
        readonly help: 'Order of each list. Folders come first.';
    };
    readonly reverse: {
        readonly type: 'boolean';
        readonly default: false;
        readonly help: string;
    };
    readonly exclude: {
        readonly type: 'list';
        readonly value: 'PATTERN';
        readonly help: 'Neither list nor publish what matches, in gitignore syntax. Repeat the flag, or give one per line.';
    };
    readonly hidden: {
        readonly type: 'boolean';
        readonly default: false;
        readonly help: string;
    };
    readonly failOn: {
        readonly type: 'string';
        readonly choices: readonly ["error", "warning", "never"];
        readonly default: 'error';
        readonly help: 'What stops a build before it writes.';
    };
    readonly classic: {
        readonly type: 'boolean';
        readonly default: false;
        readonly help: string;
    };
    readonly force: {
        readonly type: 'boolean';
        readonly default: false;
        readonly help: string;
    };
    readonly overwrite: {
        readonly type: 'boolean';
        readonly default: false;
        readonly help: string;
    };
    readonly inputIndex: {
        readonly type: 'string';
        readonly value: 'FILE';
        readonly default: string;
        readonly aliases: string[];
        readonly check: typeof path;
        readonly help: `Template of ${string}, relative to the root.`;
    };
    readonly inputSitemap: {
        readonly type: 'string';
        readonly value: 'FILE';
        readonly default: string;
        readonly aliases: string[];
        readonly check: typeof path;
        readonly help: `Template of ${string}, relative to the root.`;
    };
    readonly inputNewsfeed: {
        readonly type: 'string';
        readonly value: 'FILE';
        readonly default: string;
        readonly aliases: string[];
        readonly check: typeof path;
        readonly help: `Template of ${string}, relative to the root.`;
    };
    readonly outputIndex: {
        readonly type: 'string';
        readonly value: 'NAME';
        readonly default: string;
        readonly aliases: string[];
        readonly check: typeof fileName;
        readonly help: `File name of ${string}.`;
    };
    readonly outputSitemap: {
        readonly type: 'string';
        readonly value: 'NAME';
        readonly default: string;
        readonly aliases: string[];
        readonly check: typeof fileName;
        readonly help: `File name of ${string}.`;
    };
    readonly outputNewsfeed: {
        readonly type: 'string';
        readonly value: 'NAME';
        readonly default: string;
        readonly aliases: string[];
        readonly check: typeof fileName;
        readonly help: `File name of ${string}.`;
    };
    readonly css: {
        readonly type: 'string';
        readonly value: 'FILE';
        readonly check: typeof path;
        readonly help: "Style sheet to add to the built-in theme's.";
    };
    readonly indexLinks: {
        readonly type: 'boolean';
        readonly default: false;
        readonly help: string;
    };
    readonly feed: {
        readonly type: 'string';
        readonly choices: readonly ["news", "changes"];
        readonly default: 'news';
        readonly help: 'Make the feed from .news files, or from the most recently added files.';
    };
    readonly feedLimit: {
        readonly type: 'integer';
        readonly value: 'N';
        readonly help: 'Most items in the feed; 0 for all. Otherwise all news, or 50 changes.';
    };
    readonly metadata: {
        readonly type: 'boolean';
        readonly default: true;
        readonly help: 'Read title, author, date and page count from documents.';
    };
    readonly catalog: {
        readonly type: 'boolean';
        readonly default: false;
        readonly help: string;
    };
    readonly requireDescriptions: {
        readonly type: 'boolean';
        readonly default: false;
        readonly help: string;
    };
    readonly groupWritable: {
        readonly type: 'boolean';
        readonly default: false;
        readonly help: string;
    };
    readonly sourceUrl: {
        readonly type: 'string';
        readonly value: 'URL';
        readonly check: typeof webAddress;
        readonly help: 'With an output folder, write only the pages and link each file to its home under this address.';
    };
    readonly idl: {
        readonly type: 'boolean';
        readonly default: false;
        readonly help: string;
    };
    readonly idlUser: {
        readonly type: 'boolean';
        readonly default: false;
        readonly help: string;
    };
    readonly idlOverview: {
        readonly type: 'string';
        readonly value: 'FILE';
        readonly check: typeof path;
        readonly help: 'Overview file of the IDL library.';
    };
    readonly idlTitle: {
        readonly type: 'string';
        readonly value: 'TEXT';
        readonly help: 'Title of the IDL reference. Otherwise the site title.';
    };
    readonly idlSubtitle: {
        readonly type: 'string';
        readonly value: 'TEXT';
        readonly help: 'Subtitle of the IDL reference.';
    };
    readonly idlFooter: {
        readonly type: 'string';
        readonly value: 'TEXT';
        readonly help: 'Footer of each IDL reference page.';
    };
    readonly threads: {
        readonly type: 'integer';
        readonly value: 'N';
        readonly help: 'Most threads that read and write files. Otherwise one per core, up to 4, for a large site.';
    };
};
export type SiteOptions = OptionValues<typeof BUILD_OPTIONS>;
export {};
