import type { Markup, Sidecar } from './model.js';
/** In order of preference. */
export declare const ICON_TYPES: string[];
export interface Meaning {
    role: Sidecar['role'] | 'icon';
    /** The name of what it is about; missing if that is its folder. */
    subject: string | undefined;
    markup: Markup;
}
/** True of every sidecar's name and of its near misses, and of few others. */
export declare const LIKE_A_SIDECAR: RegExp;
/** True of the config and the ignore file, and of their near misses. */
export declare const LIKE_OUR_SETTINGS: RegExp;
export declare const NAMES: {
    git: RegExp;
    github: RegExp;
    /** Dotfiles that are published, and not listed. */
    forServers: RegExp;
    /** Dotfiles that a Zarr store cannot be read without. */
    data: RegExp;
    /** The C program lists none of these, whether they describe something or not. */
    unlistedInClassic: RegExp;
    /** Servers answer with it for a folder that has no `index.html`. */
    shortIndex: string;
    /** What an author may have meant as their folder's page. */
    anyIndex: RegExp;
    packages: string;
};
export declare function isLitter(name: string): boolean;
/** Whether it is certain that no rule withholds a file for its name. */
export declare function isHarmlessName(name: string): boolean;
/** What a file with this name would be, if it is a sidecar. */
export declare function meaningOf(name: string, isClassic: boolean): Meaning | undefined;
