import type { OptionTable, OptionValues } from './row.ts';

const webAddress = (value: string): string | undefined =>
  /^https?:\/\/[^/?#@][^?#]*$/i.test(value.trim()) && URL.canParse(value) && !new URL(value).username
    ? undefined
    : 'must be an http or https address with no user, query or fragment, such as https://example.org/files/';

const fileName = (value: string): string | undefined =>
  /^(\.{0,2}|\.git)$|[/\\:\0]/i.test(value) ? 'must be a file name without a folder' : undefined;

const path = (value: string): string | undefined => (/^$|\0/.test(value) ? 'must be a path' : undefined);

const template = <Name extends string>(name: Name, what: string, aliases: string[]) =>
  ({
    type: 'string',
    value: 'FILE',
    default: name,
    aliases,
    check: path,
    help: `Template of ${what}, relative to the root.`,
  }) as const;

const output = (name: string, what: string, aliases: string[]) =>
  ({
    type: 'string',
    value: 'NAME',
    default: name,
    aliases,
    check: fileName,
    help: `File name of ${what}.`,
  }) as const;

const flag = (help: string) => ({ type: 'boolean', default: false, help }) as const;

/** Every build option. Flags, Action inputs, config keys, help and docs all come from here. */
export const BUILD_OPTIONS = {
  out: {
    type: 'string',
    value: 'DIR',
    check: path,
    help: 'Write the site, with a copy of the published files, here and leave the root alone.',
  },
  baseUrl: {
    type: 'string',
    value: 'URL',
    check: webAddress,
    help: 'Address of the published root. The sitemap and feed need it.',
  },
  title: {
    type: 'string',
    value: 'TEXT',
    help: "Site title. Otherwise the root's .title, or the repository's or folder's name.",
  },
  language: {
    type: 'string',
    value: 'TAG',
    default: 'en' as string,
    check: (value) =>
      /^[a-z]{2,3}(-[a-z\d]{2,8})*$/i.test(value) ? undefined : 'must be a language tag such as en or pt-BR',
    help: "Language of the site's text.",
  },
  sort: {
    type: 'string',
    choices: ['natural', 'name', 'date', 'size'],
    default: 'natural',
    help: 'Order of each list. Folders come first.',
  },
  reverse: flag('Reverse that order.'),
  exclude: {
    type: 'list',
    value: 'PATTERN',
    help: 'Neither list nor publish what matches, in gitignore syntax. Repeat the flag, or give one per line.',
  },
  include: {
    type: 'list',
    value: 'PATTERN',
    help: 'Publish and list what matches as ordinary files, even if it would be withheld or read as a sidecar. It cannot undo exclude.',
  },
  gitignore: flag('Leave out the files that git ignores.'),
  hidden: flag('List and publish dotfiles, but never .git or .github.'),
  failOn: {
    type: 'string',
    choices: ['error', 'warning', 'never'],
    default: 'error',
    help: 'What stops a build before it writes.',
  },
  classic: flag('Build as the C MakeIndex does.'),
  force: flag('Rewrite outputs that have not changed.'),
  overwrite: flag('Replace hand-written pages, and files in the output folder that no build put there.'),
  inputIndex: template('.index.html' as string, 'the pages', ['-ii', '-ti']),
  inputSitemap: template('.sitemap.xml' as string, 'the sitemap', ['-is', '-ts']),
  inputNewsfeed: template('.newsfeed.rss' as string, 'the feed', ['-in', '-tn']),
  outputIndex: output('index.html', "each folder's page", ['-oi', '-i']),
  outputSitemap: output('sitemap.xml', 'the sitemap', ['-os', '-s']),
  outputNewsfeed: output('newsfeed.rss', 'the feed', ['-on', '-n']),
  css: { type: 'string', value: 'FILE', check: path, help: "Style sheet to add to the built-in theme's." },
  indexLinks: flag('Spell out index.html in links to folders, for object stores.'),
  pageSize: {
    type: 'integer',
    value: 'N',
    default: 1000 as number,
    help: 'Split the list of a larger folder into pages of this many rows; 0 never splits it.',
  },
  previews: {
    type: 'boolean',
    help: 'Write a page for each Markdown file. On by default with the built-in theme, except in place.',
  },
  thumbnails: {
    type: 'boolean',
    help: 'Make thumbnails of pictures. On by default with the built-in theme, except in place.',
  },
  jsonIndex: flag('Write index.json in each folder, for programs.'),
  checksums: flag('Write SHA256SUMS in each folder.'),
  feed: {
    type: 'string',
    choices: ['news', 'changes'],
    default: 'news',
    help: 'Make the feed from .news files, or from the most recently added files.',
  },
  feedLimit: {
    type: 'integer',
    value: 'N',
    help: 'Most items in the feed; 0 for all. Otherwise all news, or 50 changes.',
  },
  metadata: {
    type: 'boolean',
    default: true,
    help: 'Read title, author, date and page count from documents.',
  },
  catalog: flag(
    'Also write .ascending.html, .descending.html and .recent.html wherever there are documents.',
  ),
  requireDescriptions: flag('Warn of each folder that has no description.'),
  groupWritable: flag('Give everything that a build creates group write permission.'),
  sourceUrl: {
    type: 'string',
    value: 'URL',
    check: webAddress,
    help: 'With an output folder, write only the pages and link each file to its home under this address.',
  },
  idl: flag('Write reference pages for IDL .pro files.'),
  idlUser: flag('Leave what is private out of the IDL reference.'),
  idlOverview: { type: 'string', value: 'FILE', check: path, help: 'Overview file of the IDL library.' },
  idlTitle: { type: 'string', value: 'TEXT', help: 'Title of the IDL reference. Otherwise the site title.' },
  idlSubtitle: { type: 'string', value: 'TEXT', help: 'Subtitle of the IDL reference.' },
  idlFooter: { type: 'string', value: 'TEXT', help: 'Footer of each IDL reference page.' },
  threads: {
    type: 'integer',
    value: 'N',
    help: 'Most threads that read and write files. Otherwise one per core, up to 4, for a large site.',
  },
} as const satisfies OptionTable;

export type SiteOptions = OptionValues<typeof BUILD_OPTIONS>;
