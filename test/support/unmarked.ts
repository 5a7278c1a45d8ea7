// Templates without the mark, and folders that change between two builds.
import fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { feedTemplate, NAMES, sitemapTemplate } from './site.ts';
import { makeTree, writeTree } from './tree.ts';

const LINK = '<a href="@(filehref)">@(filename)</a>';

export const UNMARKED_PAGES = [
  `<ul>@(files){<li>${LINK} @(filedesc)}</ul>`,
  `@(content)@(files){${LINK}@(filesize)@(filedesc)<br>}`,
  `<html><body>@(content)\n@(files){<p>${LINK}</p>\n}</body></html>`,
  '@(if files){<ol>@(files){@(unless isparent){<li>@(filename) @(filedesc)}}</ol>}@(unless files){<p>Empty}',
  `<meta charset="us-ascii"><h1>Île /@(pwd){/}</h1>@(content)@(files){${LINK}}`,
  '<script>const names = [@(files){"@(filename)",}]</script>',
  '@(files){@(filename)\n}',
  '<title>@(foldertitle)</title>@(content)@(readme)',
  NAMES,
];

const XML = {
  '.sitemap.xml': sitemapTemplate('<url><loc>@(baseurl)@(pwd){/}</loc></url>'),
  '.newsfeed.rss': feedTemplate('<title>@(title)</title>', '<copyright>&copy; Café</copyright>'),
};

const text = fc.constantFrom('Plain', '<p>Long <b>text</b></p>', '<ul><li>Café</li></ul>', '<h2>A & B</h2>');
const entry = fc
  .tuple(fc.constantFrom('', 'a/', 'a/b/', 'é/'), fc.constantFrom('x', 'y.txt', 'R&D', 'été'), text)
  .chain(([folder, name, words]) =>
    fc.constantFrom(
      { [folder + name]: '' },
      { [folder + name]: '', [`${folder}${name}.d`]: words },
      { [folder + name]: '', [`${folder}index.d`]: words },
      { [`${folder}${name}.news`]: `2024-05-17\n${name}\n` },
    ),
  );
const files = fc.array(entry, { maxLength: 4 }).map((entries) => Object.assign({}, ...entries));

/** A page template, and what a root holds at the first build and at the second. */
export const twoStates = fc.tuple(fc.constantFrom(...UNMARKED_PAGES), files, files);

export const rootWith = (page, before) => makeTree({ '.index.html': page, ...XML, ...before });

export function replaceFiles(root, before, after) {
  for (const path of Object.keys(before)) fs.rmSync(join(root, path));
  return writeTree(root, after);
}
