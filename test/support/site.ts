import assert from 'node:assert/strict';
import { build } from '../../src/index.ts';
import { makeTree } from './tree.ts';

export const NOW = new Date('2026-01-02T03:04:05Z');
export const BASE = 'https://example.org/blog/';

/** A test's options, where it needs names, links or permissions that Windows lacks. */
export const POSIX = { skip: process.platform === 'win32' && 'needs a POSIX file system' };
export const LINUX = { skip: process.platform !== 'linux' && 'needs a Linux file system' };

export const NAMES = '@(files){@(filename)|}';

export const sitemapTemplate = (body) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n~\n${body}\n~\n</urlset>\n`;

export const feedTemplate = (item, channel = '') =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<rss version="2.0"><channel><title>T</title><link>${BASE}</link><description>D</description>${channel}\n~\n<item><guid isPermaLink="false">@(pwd){/}@(newsname)</guid>\n${item}</item>\n~\n</channel></rss>\n`;

/** Builds a folder, or a new one with these files, in memory. `out` maps each output's path to its text. */
export async function render(filesOrRoot, options = {}) {
  const root = typeof filesOrRoot === 'string' ? filesOrRoot : makeTree(filesOrRoot);
  const result = await build({ root, write: false, now: NOW, ...options });
  const out = Object.fromEntries(
    result.outputs.map(({ path, content }) => [path, Buffer.from(content).toString()]),
  );
  return {
    ...result,
    root,
    out,
    found: result.problems.filter(({ severity }) => severity !== 'notice').map(brief),
  };
}

/** The same for a site that must have no error or warning; gives the outputs. */
export async function renderClean(filesOrRoot, options = {}) {
  const { out, found } = await render(filesOrRoot, options);
  assert.deepEqual(found, []);
  return out;
}

export const brief = ({ code, file, line }) => `${code} ${[file, line].filter(Boolean).join(':')}`.trim();

/** Each path's fate and reason, such as `withheld credential`. */
export const fates = (result) =>
  Object.fromEntries(result.verdicts().map(({ path, fate, reason }) => [path, `${fate} ${reason}`]));

/** The problems other than the notice that no base URL is given, such as `warning file/symlink a`. */
export const told = ({ problems }) =>
  problems
    .filter(({ code }) => code !== 'site/no-base-url')
    .map((problem) => `${problem.severity} ${brief(problem)}`);

export const publishedPaths = (result) =>
  result
    .files()
    .map(({ path }) => path)
    .sort();
