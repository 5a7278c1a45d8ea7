import fs from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { readStaticFile } from '../../install.ts';
import type { BuildOptions } from '../../options/build-options.ts';
import type { Look } from '../../ownership/branch-record.ts';
import { build } from '../../pipeline/build.ts';
import type { Output } from '../../pipeline/types.ts';
import { ProblemError } from '../../problems/problem.ts';
import { rewriteLinks } from '../../text/html.ts';
import { encodeSegment, hasScheme } from '../../text/url.ts';
import { SHARED_FILES, SHARED_OPTIONS } from './look.ts';
import type { Row } from './parent-rows.ts';

// The pages above the runs come from an ordinary build, so they look and behave like all others. It reads a
// folder of empty files and sidecars, which stand in for the files on the branch.

const USUAL_FEED_LENGTH = 50;
const ILLEGAL_NAME = process.platform === 'win32' ? /[\\:*?"<>|\p{Cc}]/u : /\0/;

export interface StandIns {
  rows: Row[];
  feedName: string;
  /** The names of pictures that the root has and does not list. */
  icons: string[];
  /** The names that the assets must not have. */
  takenAssetFolders: string[];
}

export async function buildOnStandIns(look: Look, standIns: StandIns, scratch: string): Promise<Output[]> {
  const folder = fs.mkdtempSync(join(scratch, 'parents-'));
  const root = join(folder, 'root');
  const rows = standIns.rows.filter(({ path }) => !ILLEGAL_NAME.test(path));
  const files = rows.filter(({ kind }) => kind === 'file');
  fs.mkdirSync(root);
  for (const name of standIns.icons) for (const path of [name, `${name}.d`]) write(join(root, path), '', 0);
  for (const name of standIns.takenAssetFolders)
    for (const path of [`${name}/.nojekyll`, `${name}.d`]) write(join(root, path), '', 0);
  for (const row of rows) writeRow(join(root, row.path), row);

  const result = await build({
    ...optionsOf(look, root),
    root,
    out: join(folder, 'out'),
    write: false,
    isStandIn: true,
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

/** The look as options, with its files written into `root`. Where it has no template, the built-in one serves. */
function optionsOf({ options, files }: Look, root: string): BuildOptions {
  const builtIn = {
    inputIndex: readStaticFile('theme', 'index.html'),
    inputNewsfeed: readStaticFile('feed', 'newsfeed.rss'),
    css: undefined,
  };
  const paths = SHARED_FILES.map((key) => {
    const content = files[key] === undefined ? builtIn[key] : Buffer.from(files[key], 'base64');
    return [key, content && write(join(root, `.${key}`), content, 0)];
  });
  // The look comes from the branch, so only these options are taken from it. The build checks their values.
  const values = SHARED_OPTIONS.map((key) => [key, options[key]]);
  return {
    ...Object.fromEntries([...values, ...paths]),
    feedLimit: Number(options.feedLimit ?? USUAL_FEED_LENGTH),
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

function write(path: string, text: string | Uint8Array, date: number): string {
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
