import type { Labels } from '../labels/kinds.js';
import type { Verdict } from './fates.js';
import type { Prose } from './prose-model.js';
export type { Prose };
/** A published file or folder, or a `.link`. */
export declare class Entry {
    readonly name: string;
    kind: 'file' | 'folder' | 'link';
    size: number;
    /** Last change, in ms. */
    date: number;
    folder: Folder | undefined;
    description: Prose | undefined;
    /** What few entries have; kept apart so that a million entries stay small. */
    extra: EntryExtra | undefined;
    constructor(name: string, kind: Entry['kind']);
    add(extra: EntryExtra): this;
}
export interface EntryExtra {
    /** The name of its icon, in the same folder. */
    icon?: string;
    /** A URL that it leads to in place of itself. */
    target?: string;
    /** The name of a page about it, in the same folder. */
    page?: string;
    labels?: Labels;
    /** Where a symbolic link leads, relative to the root. */
    realPath?: string;
    /** The build makes it: the sitemap or the feed. */
    generated?: boolean;
    /** Missing if it is an ordinary listed entry. */
    verdict?: Verdict;
    /** When git first saw it, in ms. */
    added?: number;
}
export type Markup = 'html' | 'md' | 'txt' | 'tex';
/** A file that is read for what it says, and is not published. */
export interface Sidecar {
    name: string;
    role: 'entry' | 'index' | 'content' | 'news' | 'link' | 'title' | 'prefix' | 'postfix' | 'DESCRIPTION';
    markup: Markup;
    /** What it is about. */
    subject: Entry | undefined;
    /** What it becomes if its text shows that it is no sidecar. */
    self: Entry | undefined;
    /** Missing until it is read, or if it cannot be. */
    text: string | undefined;
    date: number;
}
/** A name that is neither published nor read. */
export interface Aside {
    name: string;
    isFolder: boolean;
    verdict: Verdict;
}
export declare class Folder {
    readonly name: string;
    readonly parent: Folder | undefined;
    /** The names from the root down. */
    readonly segments: string[];
    /** Relative to the root: empty, or with a final slash. */
    readonly path: string;
    /** The same, once symbolic links are resolved. */
    realPath: string;
    /** An unlisted folder is published as it is. */
    listed: boolean;
    /** What its page lists, in order. Folders come first. */
    entries: Entry[];
    /** What is published and not listed. */
    unlisted: Entry[];
    sidecars: Sidecar[];
    aside: Aside[];
    /** Someone's own page stands where the build would put one. */
    ownPage: Entry | undefined;
    date: number;
    title: string | undefined;
    /** For its parent's list. */
    description: Prose | undefined;
    /** For its own page. */
    content: Prose | undefined;
    readme: Prose | undefined;
    prefix: Prose | undefined;
    postfix: Prose | undefined;
    constructor(name: string, parent?: Folder);
    /** Takes entries off the list. */
    unlist(verdicts: ReadonlyMap<Entry, Verdict | undefined>): void;
    setAside(name: string, isFolder: boolean, verdict: Verdict): void;
    /** Takes entries off the site. */
    withhold(gone: ReadonlySet<Entry>, verdict: Verdict): void;
    get throughLink(): boolean;
}
export interface Site {
    /** Absolute, without symbolic links, with a final slash. */
    location: string;
    /** Where to read the bytes that are published under a path. */
    sourceOf(path: string): string;
    root: Folder;
    /** The listed folders, each before its children. */
    folders: Folder[];
    /** Whether the user's patterns exclude a path, wherever it lies. A folder's ends in a slash. */
    excludes(path: string): boolean;
    /** What earlier builds made in the root. */
    earlierOutputs: string[];
    /** Files that no build is known to have made, where a template's output goes in any case. */
    replaced: string[];
    /** By the path of an output, someone's own file that it would replace or hide. */
    keptOwn: Map<string, string>;
    /** The folders that the user has left empty. */
    emptyFolders: string[];
    /** Those that held only what builds made, and have left the site. Each comes before its parent. */
    emptiedFolders: string[];
    /** Temporary files that a killed build left, relative to the root. */
    leftovers: string[];
}
/** An entry's path in the root, once symbolic links are resolved. */
export declare function realPathOf(folder: Folder, entry: Entry): string;
/** The entries that are folders, without a look at each listed file. With `all`, the unlisted ones too. */
export declare function subfoldersOf({ entries, unlisted }: Folder, all: boolean): Entry[];
/** `folder` and all below it, each before its children. With `all`, the unlisted ones too. */
export declare function foldersBelow(folder: Folder, all: boolean, found?: Folder[]): Folder[];
