import { type OptionValues } from './row.js';
declare const webAddress: (value: string) => string | undefined;
declare const fileName: (value: string) => string | undefined;
declare const path: (value: string) => string | undefined;
/** Every build option. Flags, Action inputs, config keys, help and docs all come from here. */
export declare const BUILD_OPTIONS: {
    readonly out: {
        readonly type: "string";
        readonly value: "DIR";
        readonly check: typeof path;
        readonly help: "Write the site to this folder, with a copy of each published file, and leave the root alone.";
    };
    readonly baseUrl: {
        readonly type: "string";
        readonly value: "URL";
        readonly check: typeof webAddress;
        readonly help: "The address at which the site will be published. The sitemap and the feed need it.";
    };
    readonly sourceUrl: {
        readonly type: "string";
        readonly value: "URL";
        readonly check: typeof webAddress;
        readonly help: "Copy no files to the output folder, and link to them under this address instead.";
    };
    readonly indexLinks: {
        readonly type: 'boolean';
        readonly default: false;
        readonly help: string;
    };
    readonly overwrite: {
        readonly type: 'boolean';
        readonly default: false;
        readonly help: string;
    };
    readonly force: {
        readonly type: 'boolean';
        readonly default: false;
        readonly help: string;
    };
    readonly groupWritable: {
        readonly type: 'boolean';
        readonly default: false;
        readonly help: string;
    };
    readonly exclude: {
        readonly type: "list";
        readonly value: "PATTERN";
        readonly help: "Neither list nor publish what matches, in gitignore syntax. Repeat the flag, or give one per line.";
    };
    readonly include: {
        readonly type: "list";
        readonly value: "PATTERN";
        readonly help: "Publish and list what matches as ordinary files, even if it would be withheld or read as a sidecar. It cannot undo exclude.";
    };
    readonly gitignore: {
        readonly type: 'boolean';
        readonly default: false;
        readonly help: string;
    };
    readonly hidden: {
        readonly type: 'boolean';
        readonly default: false;
        readonly help: string;
    };
    readonly title: {
        readonly type: "string";
        readonly value: "TEXT";
        readonly help: "The site's title. By default it is the root's .title, or else the name of the repository or folder.";
    };
    readonly language: {
        readonly type: "string";
        readonly value: "TAG";
        readonly default: string;
        readonly check: (value: string) => "must be a language tag such as en or pt-BR" | undefined;
        readonly help: "The language of the site's text.";
    };
    readonly sort: {
        readonly type: "string";
        readonly choices: readonly ["natural", "name", "date", "size"];
        readonly default: "natural";
        readonly help: "The order of each list. Folders come first.";
    };
    readonly reverse: {
        readonly type: 'boolean';
        readonly default: false;
        readonly help: string;
    };
    readonly pageSize: {
        readonly type: "integer";
        readonly value: "N";
        readonly default: number;
        readonly help: "Split the list of a larger folder into pages of this many rows; 0 never splits it.";
    };
    readonly css: {
        readonly type: "string";
        readonly value: "FILE";
        readonly check: typeof path;
        readonly help: "A style sheet to add to the built-in theme's.";
    };
    readonly previews: {
        readonly type: "boolean";
        readonly help: "Write a page for each Markdown file. This is the default with the built-in theme, unless the site is built in place.";
        readonly helpWhenOff: "Do not write pages for Markdown files.";
    };
    readonly thumbnails: {
        readonly type: "boolean";
        readonly help: "Make thumbnails of pictures. This is the default with the built-in theme, unless the site is built in place.";
        readonly helpWhenOff: "Do not make thumbnails.";
    };
    readonly metadata: {
        readonly type: "boolean";
        readonly default: true;
        readonly help: "Read title, author, date and page count from documents.";
        readonly helpWhenOff: "Do not read title, author, date or page count from documents; list them by file name.";
    };
    readonly feed: {
        readonly type: "string";
        readonly choices: readonly ["news", "changes"];
        readonly default: "news";
        readonly help: "Make the feed from .news files, or from the most recently added files.";
    };
    readonly feedLimit: {
        readonly type: "integer";
        readonly value: "N";
        readonly help: "The largest number of items in the feed; 0 means no limit. By default the feed has all news, or 50 changes.";
    };
    readonly checksums: {
        readonly type: 'boolean';
        readonly default: false;
        readonly help: string;
    };
    readonly jsonIndex: {
        readonly type: 'boolean';
        readonly default: false;
        readonly help: string;
    };
    readonly catalog: {
        readonly type: 'boolean';
        readonly default: false;
        readonly help: string;
    };
    readonly failOn: {
        readonly type: "string";
        readonly choices: readonly ["error", "warning", "never"];
        readonly default: "error";
        readonly help: "The kind of problem that stops a build before it writes.";
    };
    readonly requireDescriptions: {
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
        readonly help: `The template of ${string}, relative to the root.`;
    };
    readonly inputSitemap: {
        readonly type: 'string';
        readonly value: 'FILE';
        readonly default: string;
        readonly aliases: string[];
        readonly check: typeof path;
        readonly help: `The template of ${string}, relative to the root.`;
    };
    readonly inputNewsfeed: {
        readonly type: 'string';
        readonly value: 'FILE';
        readonly default: string;
        readonly aliases: string[];
        readonly check: typeof path;
        readonly help: `The template of ${string}, relative to the root.`;
    };
    readonly outputIndex: {
        readonly type: 'string';
        readonly value: 'NAME';
        readonly default: string;
        readonly aliases: string[];
        readonly check: typeof fileName;
        readonly help: `The file name of ${string}.`;
    };
    readonly outputSitemap: {
        readonly type: 'string';
        readonly value: 'NAME';
        readonly default: string;
        readonly aliases: string[];
        readonly check: typeof fileName;
        readonly help: `The file name of ${string}.`;
    };
    readonly outputNewsfeed: {
        readonly type: 'string';
        readonly value: 'NAME';
        readonly default: string;
        readonly aliases: string[];
        readonly check: typeof fileName;
        readonly help: `The file name of ${string}.`;
    };
    readonly classic: {
        readonly type: 'boolean';
        readonly default: false;
        readonly help: string;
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
        readonly type: "string";
        readonly value: "FILE";
        readonly check: typeof path;
        readonly help: "The overview file of the IDL library.";
    };
    readonly idlTitle: {
        readonly type: "string";
        readonly value: "TEXT";
        readonly help: "The title of the IDL reference. By default it is the site title.";
    };
    readonly idlSubtitle: {
        readonly type: "string";
        readonly value: "TEXT";
        readonly help: "The subtitle of the IDL reference.";
    };
    readonly idlFooter: {
        readonly type: "string";
        readonly value: "TEXT";
        readonly help: "The footer of each IDL reference page.";
    };
    readonly threads: {
        readonly type: "integer";
        readonly value: "N";
        readonly help: "The largest number of threads that read, render and write files. By default a large site gets one per core, up to 4.";
    };
};
export type SiteOptions = OptionValues<typeof BUILD_OPTIONS>;
export {};
