export type Action = 'add' | 'replace' | 'delete' | 'leave';
/** Whose a file is, with the words for that. */
export declare const OWNERS: {
    readonly site: "this site's";
    readonly 'other-site': "another publish's";
    readonly 'run-list': 'from index-parents';
    readonly kept: 'published earlier, and held by keep since';
    readonly edited: 'edited since a build wrote it';
    readonly unverified: 'looks generated, but no build is known to have made it';
    readonly other: "someone else's";
};
export type Owner = keyof typeof OWNERS;
/** Why a file that is not simply this site's is left, replaced or deleted. */
export type Cause = 'keep' | 'keep-last' | 'remove' | 'overwrite'
/** It is a setting of the server's, and the site has its own. */
 | 'setting'
/** A template without the mark writes there. */
 | 'template'
/** A file of the site takes the place of one that index-parents wrote. */
 | 'displaced'
/** It is its folder's page, so index-parents writes none there. */
 | 'own-page';
/** Something that the build keeps off the site. */
export interface Withheld {
    /** Relative to the root. */
    path: string;
    reason: 'excluded' | 'gitignored' | 'credential' | 'orphan' | 'unlisted';
    /** The file at the destination may be another one of that name, or be meant to be there. */
    mayBeMeant?: boolean;
}
/** What becomes of one file. */
export interface Step {
    /** Relative to the destination. */
    path: string;
    action: Action;
    /** Whose the file is now, or will be once it is added. */
    owner: Owner;
    /** The folder of the publish that it belongs to, if that is another one. The top's is empty. */
    site?: string;
    cause?: Cause;
    /** Where a file that is not this site's can be found after it is replaced or deleted. */
    backup?: 'copy' | 'git';
    /** Set if the file or its copy stays, and holds or names something that is withheld now; or if it is a credential that goes. */
    reveals?: Withheld;
}
/** A file of the site that is not put at the destination. */
export interface Omission {
    path: string;
    /** Whose file or folder is in its place. */
    owner: Owner;
    site?: string;
    /** The build made it, as opposed to copying it from the root. */
    isGenerated: boolean;
}
/** All that a build will do to one destination. */
export interface Plan {
    destination: 'root' | 'mirror' | 'branch' | 'pages';
    /** A folder's absolute path with its final slash, or the name of the branch or the artifact. */
    name: string;
    steps: Step[];
    omitted: Omission[];
    /** The folder for copies, relative to the destination, or the commit that the branch is at. */
    backups?: string;
    /** The branch's history is replaced as well. */
    dropsHistory?: boolean;
    /** Set if the site has no entries. It `replaces` a site that had some, or is `new`. */
    emptySite?: 'new' | 'replaces';
    /** There are patterns in `keep`, and none matches a file of the branch. */
    keepsNothing?: boolean;
    /** The target folder, if the options say that it is a run, and yet it holds runs. */
    aboveRuns?: string;
    /** Symbolic links that stay, and whose targets go. */
    brokenLinks?: string[];
    /** The target folder, if its run is to be taken down. */
    removes?: string;
}
/** A site may do as it likes with its own files, and so may index-parents with its pages. */
export declare function isLoss({ action, owner }: Pick<Step, 'action' | 'owner'>): boolean;
export declare function isChange({ action }: Step): boolean;
