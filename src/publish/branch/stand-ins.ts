import fs from 'node:fs';
import { dirname, join, posix, resolve } from 'node:path';
import { readStaticFile } from '../../install.ts';
import type { BuildOptions } from '../../options/build-options.ts';
import { build } from '../../pipeline/build.ts';
import type { Output } from '../../pipeline/types.ts';
import { ProblemError } from '../../problems/problem.ts';
import { rewriteLinks } from '../../text/html.ts';
import { encodeSegment, hasScheme } from '../../text/url.ts';
import type { Row } from './parent-rows.ts';
import type { ParentSite } from './parent-site.ts';

// The pages above the runs come from an ordinary build, so they look and behave like all others. It reads a
// folder of empty files and sidecars, which stand in for the files on the branch.

const USUAL_FEED_LENGTH = 50;
const ILLEGAL_NAME = process.platform === 'win32' ? /[\\:*?"<>|\p{Cc}]/u : /\0/;

export interface StandIns {
  rows: Row[];
  feedName: string;
  /** The names of pictures that the root has and does not list. */
  icons: string[];
}

export async function buildOnStandIns(
  site: ParentSite,
  standIns: StandIns,
  scratch: string,
): Promise<Output[]> {
  const folder = fs.mkdtempSync(join(scratch, 'parents-'));
  const root = join(folder, 'root');
  const rows = standIns.rows.filter(({ path }) => !ILLEGAL_NAME.test(path));
  const files = rows.filter(({ kind }) => kind === 'file');
  fs.mkdirSync(root);
  for (const name of standIns.icons) for (const path of [name, `${name}.d`]) write(join(root, path), '', 0);
  for (const row of rows) writeRow(join(root, row.path), row);

  const result = await build({
    ...lookOf(site, root),
    root,
    out: join(folder, 'out'),
    write: false,
    isStandIn: true,
    title: site.title,
    baseUrl: site.baseUrl,
    now: new Date(rows.reduce((newest, { date }) => Math.max(newest, date), 0)),
    outputNewsfeed: standIns.feedName,
    metadata: false,
    previews: false,
    thumbnails: false,
    // A file on the branch is no sidecar, whatever its name.
    include: files.map(({ path }) => `/${path.replace(/[\\*?[\] ]/g, '\\$&')}`),
    substitutes: new Map(
      files.map(({ path, size = 0 }) => [path, fileOfSize(join(folder, `${size}`), size)]),
    ),
    // Links into the runs would seem dead here. The run's own build has checked the templates and its links.
    failOn: 'never',
  });
  if (result.ok) return result.outputs;
  throw new ProblemError({
    code: 'publish/parents-failed',
    message: `the pages above the target folder could not be made: ${result.problems[0]?.message}`,
  });
}

/** The options that the pages share with the run's. Where it has no template, the built-in one goes into `root`. */
function lookOf({ settings }: ParentSite, root: string): BuildOptions {
  const { location, language, sort, reverse, indexLinks, outputIndex, pageSize, jsonIndex, css } = settings;
  const template = (own: string, feature: string, name: string): string => {
    if (fs.existsSync(resolve(location, own))) return resolve(location, own);
    return write(join(root, `.${name}`), readStaticFile(feature, name), 0);
  };
  return {
    ...{ language, sort, reverse, indexLinks, outputIndex, pageSize, jsonIndex },
    css: css && resolve(location, css),
    feedLimit: settings.feedLimit ?? USUAL_FEED_LENGTH,
    inputIndex: template(settings.inputIndex, 'theme', 'index.html'),
    inputNewsfeed: template(settings.inputNewsfeed, 'feed', 'newsfeed.rss'),
  };
}

function writeRow(location: string, row: Row): void {
  const { kind, date, title, description } = row;
  // A folder takes its date from a file in it. This one is published and never listed.
  write(kind === 'file' ? location : join(location, '.nojekyll'), '', date);
  if (title) write(join(location, '.title'), title, date);
  if (description) write(join(location, 'index.d'), description, date);
  if (kind === 'run') write(`${location}.news`, newsOf(row), date);
}

function newsOf({ path, date, title, description = '' }: Row): string {
  const heading = (title ? `${title} (${path})` : path).replace(/\s+/g, ' ');
  const way = `${encodeSegment(posix.basename(path))}/`;
  const story = rewriteLinks(description, (url) => (url.startsWith('/') || hasScheme(url) ? url : way + url));
  // A story without a tag is read as plain text.
  const html = /[<&]/.test(story) ? `<div>${story}</div>` : story;
  return `${new Date(date).toISOString().replace(/\.\d+/, '')}\n${heading}\n${html}`;
}

function write(path: string, text: string, date: number): string {
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.writeFileSync(path, text);
  fs.utimesSync(path, new Date(date), new Date(date));
  return path;
}

/** It is sparse, and so takes no space. */
function fileOfSize(path: string, size: number): string {
  fs.truncateSync(write(path, '', 0), size);
  return path;
}
