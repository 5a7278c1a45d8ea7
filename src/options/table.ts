import { inGroup, type OptionTable, type OptionValues } from './row.ts';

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
    help: `The template of ${what}, relative to the root.`,
  }) as const;

const output = (name: string, what: string, aliases: string[]) =>
  ({
    type: 'string',
    value: 'NAME',
    default: name,
    aliases,
    check: fileName,
    help: `The file name of ${what}.`,
  }) as const;

const flag = (help: string) => ({ type: 'boolean', default: false, help }) as const;

/** Every build option. Flags, Action inputs, config keys, help and docs all come from here. */
export const BUILD_OPTIONS = {
  ...inGroup('Where the site goes', {
    out: {
      type: 'string',
      value: 'DIR',
      check: path,
      help: 'Write the site to this folder, with a copy of each published file, and leave the root alone.',
    },
    baseUrl: {
      type: 'string',
      value: 'URL',
      check: webAddress,
      help: 'The address at which the site will be published. The sitemap and the feed need it.',
    },
    sourceUrl: {
      type: 'string',
      value: 'URL',
      check: webAddress,
      help: 'Copy no files to the output folder, and link to them under this address instead.',
    },
    indexLinks: flag('End links to folders with index.html, for object stores and for browsing from disk.'),
    overwrite: flag('Replace hand-written pages, and files in the output folder that no build put there.'),
    force: flag('Write every output again, even if it has not changed.'),
    groupWritable: flag('Give everything that a build creates group write permission.'),
  }),
  ...inGroup('What is published', {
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
  }),
  ...inGroup('How pages look', {
    title: {
      type: 'string',
      value: 'TEXT',
      help: "The site's title. By default it is the root's .title, or else the name of the repository or folder.",
    },
    language: {
      type: 'string',
      value: 'TAG',
      default: 'en' as string,
      check: (value) =>
        /^[a-z]{2,3}(-[a-z\d]{2,8})*$/i.test(value)
          ? undefined
          : 'must be a language tag such as en or pt-BR',
      help: "The language of the site's text.",
    },
    sort: {
      type: 'string',
      choices: ['natural', 'name', 'date', 'size'],
      default: 'natural',
      help: 'The order of each list. Folders come first.',
    },
    reverse: flag('Reverse the order of each list.'),
    pageSize: {
      type: 'integer',
      value: 'N',
      default: 1000 as number,
      help: 'Split the list of a larger folder into pages of this many rows; 0 never splits it.',
    },
    css: {
      type: 'string',
      value: 'FILE',
      check: path,
      help: "A style sheet to add to the built-in theme's.",
    },
    previews: {
      type: 'boolean',
      help: 'Write a page for each Markdown file. This is the default with the built-in theme, unless the site is built in place.',
      helpWhenOff: 'Do not write pages for Markdown files.',
    },
    thumbnails: {
      type: 'boolean',
      help: 'Make thumbnails of pictures. This is the default with the built-in theme, unless the site is built in place.',
      helpWhenOff: 'Do not make thumbnails.',
    },
    metadata: {
      type: 'boolean',
      default: true,
      help: 'Read title, author, date and page count from documents.',
      helpWhenOff: 'Do not read title, author, date or page count from documents; list them by file name.',
    },
  }),
  ...inGroup('Feeds and extra files', {
    feed: {
      type: 'string',
      choices: ['news', 'changes'],
      default: 'news',
      help: 'Make the feed from .news files, or from the most recently added files.',
    },
    feedLimit: {
      type: 'integer',
      value: 'N',
      help: 'The largest number of items in the feed; 0 means no limit. By default the feed has all news, or 50 changes.',
    },
    checksums: flag('Write SHA256SUMS in each folder.'),
    jsonIndex: flag('Write index.json in each folder, for programs.'),
    catalog: flag(
      'Also write .ascending.html, .descending.html and .recent.html wherever there are documents.',
    ),
  }),
  ...inGroup('Checks', {
    failOn: {
      type: 'string',
      choices: ['error', 'warning', 'never'],
      default: 'error',
      help: 'The kind of problem that stops a build before it writes.',
    },
    requireDescriptions: flag('Warn about each folder that has no description.'),
  }),
  ...inGroup('Templates and file names', {
    inputIndex: template('.index.html' as string, 'the pages', ['-ii', '-ti']),
    inputSitemap: template('.sitemap.xml' as string, 'the sitemap', ['-is', '-ts']),
    inputNewsfeed: template('.newsfeed.rss' as string, 'the feed', ['-in', '-tn']),
    outputIndex: output('index.html', "each folder's page", ['-oi', '-i']),
    outputSitemap: output('sitemap.xml', 'the sitemap', ['-os', '-s']),
    outputNewsfeed: output('newsfeed.rss', 'the feed', ['-on', '-n']),
    classic: flag('Build as the original MakeIndex program does.'),
  }),
  ...inGroup('IDL reference', {
    idl: flag('Write reference pages for IDL .pro files.'),
    idlUser: flag('Leave what is private out of the IDL reference.'),
    idlOverview: {
      type: 'string',
      value: 'FILE',
      check: path,
      help: 'The overview file of the IDL library.',
    },
    idlTitle: {
      type: 'string',
      value: 'TEXT',
      help: 'The title of the IDL reference. By default it is the site title.',
    },
    idlSubtitle: { type: 'string', value: 'TEXT', help: 'The subtitle of the IDL reference.' },
    idlFooter: { type: 'string', value: 'TEXT', help: 'The footer of each IDL reference page.' },
  }),
  ...inGroup('Speed', {
    threads: {
      type: 'integer',
      value: 'N',
      help: 'The largest number of threads that read, render and write files. By default a large site gets one per core, up to 4.',
    },
  }),
} as const satisfies OptionTable;

export type SiteOptions = OptionValues<typeof BUILD_OPTIONS>;
