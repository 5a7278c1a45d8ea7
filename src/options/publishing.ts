import type { OptionTable } from './row.ts';

// The rules of `git check-ref-format --branch`.
const ILLEGAL_BRANCH = /^$|^-|^(HEAD|@)$|[\p{Cc} ~^:?*[\\]|\.\.|@\{|(^|\/)[./]|(\.lock|\/|\.)$|\.lock\//u;

const branchName = (value: string): string | undefined =>
  ILLEGAL_BRANCH.test(value) ? 'must be a branch name such as gh-pages' : undefined;

const domain = (value: string): string | undefined =>
  /^[\p{L}\p{M}\d-]+(\.[\p{L}\p{M}\d-]+)+$/u.test(value)
    ? undefined
    : 'must be a bare domain name such as files.example.org';

const folderInBranch = (value: string): string | undefined =>
  /\p{Cc}|^[a-z]:|(^|[/\\])(\.\.|\.git|\.makeindex-runs)([/\\]|$)/iu.test(value)
    ? 'must be a folder inside the branch, such as docs'
    : undefined;

const identity = (value: string): string | undefined =>
  /[<>\p{Cc}]/u.test(value) || !value.trim() ? 'must be one line of text without < or >' : undefined;

/** No config file may hold it either, since a site would then silently stop being updated. */
export const DRY_RUN_OPTION = {
  dryRun: {
    type: 'boolean',
    default: false,
    help: 'Print what would be added, replaced, deleted and left, and change nothing.',
  },
} as const satisfies OptionTable;

/** The publishing options that the command and the Action share. No config file may hold them. */
export const COMMIT_OPTIONS = {
  publish: {
    type: 'string',
    choices: ['none', 'commit'],
    default: 'none',
    help: 'With commit, commit the site and push it to origin.',
  },
  branch: {
    type: 'string',
    value: 'NAME',
    check: branchName,
    help: 'The branch whose content the site replaces. Without it, the generated files are committed in place.',
  },
  cname: {
    type: 'string',
    value: 'DOMAIN',
    check: domain,
    help: "The custom domain to write to that branch's CNAME file.",
  },
  targetFolder: {
    type: 'string',
    value: 'DIR',
    check: folderInBranch,
    help: 'Replace only this folder of that branch.',
  },
  remove: {
    type: 'boolean',
    default: false,
    help: 'Take down the run in target-folder, and mend the pages and the feed above it. No site is built.',
  },
  indexParents: {
    type: 'boolean',
    default: false,
    help: 'Write a page for each folder above target-folder, and a feed of the runs at the top.',
  },
  keep: {
    type: 'list',
    value: 'PATTERN',
    help: 'Leave the files on that branch that match, in gitignore syntax. Repeat the flag, or give one per line.',
  },
  keepLast: {
    type: 'integer',
    value: 'N',
    help: 'Keep the newest N runs beside target-folder, itself included, and delete the older ones that were published with this option or are named like it.',
  },
  singleCommit: {
    type: 'boolean',
    default: false,
    help: "Replace that branch's history with one commit, so that it does not grow for ever.",
  },
  repository: {
    type: 'string',
    value: 'REMOTE',
    check: (value) => (/^-|^\s*$|\p{Cc}/u.test(value) ? 'must name a repository' : undefined),
    help: 'The name or URL of the remote that has that branch. By default it is origin.',
  },
  commitMessage: {
    type: 'string',
    value: 'TEXT',
    default: 'Update the site' as string,
    check: (value) => (value.includes('\0') || !value.trim() ? 'must be some text' : undefined),
    help: 'The message of the commit.',
  },
  authorName: {
    type: 'string',
    value: 'NAME',
    check: identity,
    help: "The name of the commit's author. By default it is git's user.name.",
  },
  authorEmail: {
    type: 'string',
    value: 'ADDRESS',
    check: identity,
    help: "The address of the commit's author. By default it is git's user.email.",
  },
} as const satisfies OptionTable;

/** The Action's inputs, apart from the build options. */
export const ACTION_OPTIONS = {
  root: {
    type: 'string',
    value: 'DIR',
    default: '.' as string,
    help: 'Folder to publish, relative to the workspace.',
  },
  token: {
    type: 'string',
    value: 'TOKEN',
    help: 'Token for fetching, pushing and the Pages API.',
  },
  checkout: {
    type: 'string',
    choices: ['auto', 'true', 'false'],
    default: 'auto',
    help: "Fetch the run's commit. With auto, only if no earlier step did. With false, use the workspace as it is, even what an earlier job left.",
  },
  lfs: { type: 'boolean', default: false, help: 'Download Git LFS files in that checkout.' },
  submodules: {
    type: 'string',
    choices: ['false', 'true', 'recursive'],
    default: 'false',
    help: 'Fetch submodules in that checkout.',
  },
  ...DRY_RUN_OPTION,
  ...COMMIT_OPTIONS,
  publish: {
    type: 'string',
    choices: ['auto', 'pages', 'artifact', 'commit', 'none'],
    default: 'auto',
    help: 'What to do with the site. With auto, deploy the default branch to Pages and only check the rest.',
  },
  repository: {
    ...COMMIT_OPTIONS.repository,
    value: 'OWNER/NAME',
    help: 'Repository that has that branch, if it is not this one. The token must be able to write to it.',
  },
  authorName: {
    ...COMMIT_OPTIONS.authorName,
    default: 'github-actions[bot]' as string,
    help: "The name of the commit's author.",
  },
  authorEmail: {
    ...COMMIT_OPTIONS.authorEmail,
    default: '41898282+github-actions[bot]@users.noreply.github.com' as string,
    help: "The address of the commit's author.",
  },
  artifactName: {
    type: 'string',
    value: 'NAME',
    default: 'github-pages' as string,
    check: (value) => (/["\\/:<>|*?\p{Cc}]/u.test(value) ? 'must have none of "\\/:<>|*?' : undefined),
    help: 'Name of the Pages artifact. An attempt of a run can upload each name once.',
  },
  deployTimeout: {
    type: 'integer',
    value: 'SECONDS',
    default: 600 as number,
    help: 'How long to wait for a Pages deployment before cancelling it. Pages itself stops one after 600 seconds.',
  },
} as const satisfies OptionTable;

/** The Action's outputs, by name. */
export const ACTION_OUTPUTS = {
  path: 'Absolute path of the built site.',
  pages: 'Number of pages made.',
  errors: 'Number of errors.',
  warnings: 'Number of warnings.',
  'artifact-id': 'Id of the uploaded Pages artifact.',
  'page-url': 'Address of the deployed site.',
  changed: 'true if a commit was pushed, otherwise false.',
  commit: 'Id of the pushed commit.',
} as const;
