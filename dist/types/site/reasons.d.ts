/** What becomes of a path in the root. Only what is listed or unlisted is published. */
export type Fate = 'listed' | 'unlisted' | 'sidecar' | 'withheld' | 'generated';
/** Each reason has one fate. `says` explains it for one path, and `counts` names it in a total. */
export declare const REASONS: {
    readonly ordinary: {
        readonly fate: 'listed';
        readonly says: 'no rule applies';
    };
    readonly included: {
        readonly fate: 'listed';
        readonly says: 'matches include';
    };
    readonly foreign: {
        readonly fate: 'listed';
        readonly says: "has a sidecar's name, but not its content";
    };
    readonly 'holds-included': {
        readonly fate: 'listed';
        readonly says: 'holds something that matches include';
    };
    readonly 'blank-description': {
        readonly fate: 'unlisted';
        readonly says: 'its description is blank';
    };
    readonly 'in-unlisted-folder': {
        readonly fate: 'unlisted';
        readonly says: 'is in an unlisted folder';
    };
    readonly concealed: {
        readonly fate: 'unlisted';
        readonly says: 'asks not to be listed';
    };
    readonly icon: {
        readonly fate: 'unlisted';
        readonly says: 'is an icon';
    };
    readonly 'own-page': {
        readonly fate: 'unlisted';
        readonly says: "is its folder's own page";
    };
    readonly 'for-servers': {
        readonly fate: 'unlisted';
        readonly says: 'is a dotfile that servers use';
    };
    readonly classic: {
        readonly fate: 'unlisted';
        readonly says: 'has .d in its name, under classic';
    };
    readonly 'earlier-output': {
        readonly fate: 'unlisted';
        readonly says: 'was made by an earlier build, and is not made now';
    };
    readonly sidecar: {
        readonly fate: 'sidecar';
        readonly says: 'is read, and not published';
    };
    readonly output: {
        readonly fate: 'generated';
        readonly says: 'was made by a build';
    };
    readonly replaced: {
        readonly fate: 'generated';
        readonly says: 'stands where the build writes, and is replaced';
    };
    readonly excluded: {
        readonly fate: 'withheld';
        readonly says: 'is excluded';
        readonly counts: 'excluded';
    };
    readonly gitignored: {
        readonly fate: 'withheld';
        readonly says: 'is ignored by git';
        readonly counts: 'ignored by git';
    };
    readonly credential: {
        readonly fate: 'withheld';
        readonly says: 'is a credential';
        readonly counts: 'credential|s';
    };
    readonly dotfile: {
        readonly fate: 'withheld';
        readonly says: 'its name starts with a dot';
        readonly counts: 'dotfile|s';
    };
    readonly template: {
        readonly fate: 'withheld';
        readonly says: 'is a template';
        readonly counts: 'template|s';
    };
    readonly git: {
        readonly fate: 'withheld';
        readonly says: 'belongs to git or GitHub';
        readonly counts: 'git folder|s';
    };
    readonly packages: {
        readonly fate: 'withheld';
        readonly says: 'is node_modules in the root';
        readonly counts: 'node_modules';
    };
    readonly litter: {
        readonly fate: 'withheld';
        readonly says: 'is left by a system or an editor';
        readonly counts: 'system file|s';
    };
    readonly orphan: {
        readonly fate: 'withheld';
        readonly says: 'is about something that is withheld';
        readonly counts: 'orphaned sidecar|s';
    };
    readonly 'other-site': {
        readonly fate: 'withheld';
        readonly says: 'is the output of another build';
        readonly counts: 'other site|s';
    };
    readonly symlink: {
        readonly fate: 'withheld';
        readonly says: 'is a symbolic link';
        readonly counts: 'symbolic link|s';
    };
    readonly special: {
        readonly fate: 'withheld';
        readonly says: 'is a socket, pipe or device';
        readonly counts: 'special file|s';
    };
    readonly unreadable: {
        readonly fate: 'withheld';
        readonly says: 'cannot be read';
        readonly counts: 'unreadable';
    };
    readonly emptied: {
        readonly fate: 'withheld';
        readonly says: 'holds nothing of yours to publish';
        readonly counts: 'emptied folder|s';
    };
    readonly 'output-folder': {
        readonly fate: 'withheld';
        readonly says: 'is the output folder';
    };
    readonly bookkeeping: {
        readonly fate: 'withheld';
        readonly says: "is a build's bookkeeping";
    };
};
export type Reason = keyof typeof REASONS;
/** What becomes of one path of the root. */
export interface PathVerdict {
    /** Relative to the root. A folder's ends in a slash. */
    path: string;
    fate: Fate;
    reason: Reason;
    /** Such as the pattern that matched, and its line. */
    detail?: string;
    /** Where a symbolic link leads, relative to the root. */
    target?: string;
}
/** How many files were published, and what was not. A withheld folder counts as one. */
export interface Counts {
    published: number;
    /** Of those that were published. */
    unlisted: number;
    sidecars: number;
    withheld: Partial<Record<Reason, number>>;
}
