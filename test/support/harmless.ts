// Everyday input that loses and leaks nothing. Release 1.0 passed all of it under `--fail-on warning`.
import fs from 'node:fs';
import { join } from 'node:path';
import { makeTree } from './tree.ts';

const described = (text) => ({ files: { 'a.txt.d': text } });
const named = (name, text, others = {}) => ({ files: { [name]: text, ...others } });
const excluding = (pattern, files) => named('.makeindexignore', pattern, files);
const linked = (name, target, files) => ({ files, links: { [name]: target } });
const pointsTo = (url) => ({ 'content.d': `<a href="${url}">There</a>` });

/** Each has `files`, and may have symbolic `links` and build `options`. One that `needsTheme` gets no template. */
export const HARMLESS = {
  'a mail address': described('By Ann <ann@example.org>'),
  'a web address': described('See <https://example.org/x?a=b>'),
  'a DOI': described('<p>Cite <doi:10.1000/182></p>'),
  'a placeholder': described('Run fit <input> <name>'),
  'a generic type': described('Returns List<String>'),
  'a comparison': described('Holds for a<b'),
  'bold text that is never closed': described('<b>Important'),
  'an anchor that is never closed': named('content.d', '<a name="top"><center><font size=2>Welcome'),
  'a mail address in DESCRIPTION': named('DESCRIPTION', 'Tides\nAsk Ann <ann@example.org>'),
  'a mail address below the list': named('.postfix', 'Mail <ann@example.org>'),
  'a prefix that the template closes': named('.prefix', '<div class="list">'),

  'an address in a text file': named('zoom.link.txt', 'https://example.org'),
  'a dated text file': named('launch.news.txt', '2024-05-17\nLaunch\n'),
  'a description without the extension': named('a.d', 'About a'),
  'a page named like a description': named('a.txt.d.html', '<p>About a</p>'),
  'a description in lower case': named('description', 'Tide tables'),
  'a description in a text file': named('description.txt', 'Tide tables'),
  'a title in a text file': named('.title.txt', 'Tides'),
  'an empty dependency file': named('main.d', '', { 'main.c': '' }),
  'a blank index.d': named('empty/index.d', ''),

  'a pattern in other letter case': excluding('todo\nbuild/', { TODO: '', 'Build/a': '' }),
  'a pattern with a comment': excluding('*.log # noise', { 'a.log': '' }),
  'patterns with commas': excluding('*.log, *.tmp', { 'a.log': '' }),
  'an indented pattern': excluding('  a.log', { 'a.log': '' }),
  'a list without dashes': named('.makeindex.yml', 'exclude:\n  a.log\n  a.tmp\n'),
  'a backup of the ignore file': excluding('*.log', { '.makeindexignore.bak': '*.txt' }),
  "an editor's backup of the config": named('.makeindex.yml', 'title: T', { '.makeindex.yml~': 'title: U' }),
  'a former config': named('.makeindex.yml', 'title: T', { '.makeindex.yaml': 'title: U' }),
  'a config to download': named('makeindex.yml', 'title: T\nexclude: [drafts/]\n'),
  'a script named like the ignore file': named('make_index_ignore.py', 'print(1)\n'),
  'an empty ignore file with a wrong name': named('.makeindex-ignore', ''),

  'a README that is a link to the text': linked('README.md', 'content.d.md', { 'content.d.md': 'Text' }),
  'a link to DESCRIPTION': linked('about.txt', 'DESCRIPTION', { DESCRIPTION: 'Tides' }),
  'a link to litter': linked('old.txt', 'a.txt~', { 'a.txt~': '' }),
  'a link to an emptied folder': excluding('*.csv', { 'data/a.csv': '', ...pointsTo('data/') }),
  'a link to a backup': { files: { 'a.txt~': '', ...pointsTo('a.txt~') } },
  'a link to the page beside an index.htm': {
    files: { 'old/index.htm': 'Old', ...pointsTo('old/index.html') },
  },
  'a link to a sitemap that has nothing to list': {
    files: { 'robots.txt': 'User-agent: *\nDisallow: /\n', ...pointsTo('sitemap.xml') },
    options: { baseUrl: 'https://example.org/' },
    needsTheme: true,
  },

  'dead links in Markdown': named('notes.md', '[a](gone.md) [b](#none) [c](/top) ![d](A.TXT) $\\nope$'),
  'a README in Latin-1': named('README.txt', Buffer.from('café', 'latin1')),
  'an index.md with a dead link': named('index.md', '[a](gone)'),
  'a README with a dead srcset': named('README.md', '<picture><source srcset="gone.png"></picture>'),
  'a damaged picture': named('a.jpg', 'not a picture'),
  'files with the names of new outputs': named('a.md', '# A', { 'a.md.html': 'Mine', '404.html': 'Mine' }),
  'an overview of a folder that is gone': {
    files: { 'src/a.pro': 'pro a\nend\n', overview: 'Text\n\n:Dirs:\n  gone/\n    Lost.\n' },
    options: { idl: true, idlOverview: 'overview' },
  },
};

/** The built-in theme, and a template without the mark. */
export const LOOKS = {
  'the theme': {},
  'an own template': {
    '.index.html':
      '<!doctype html><title>Files</title>@(content)@(readme)@(prefix)<ul>@(files){<li><a href="@(fileurl)">@(filename)</a> @(filesummary)</li>}</ul>@(postfix)',
  },
};

export function harmlessRoot({ files, links = {}, needsTheme = false }, look) {
  const root = makeTree({ 'a.txt': 'a', ...(needsTheme ? {} : look), ...files });
  for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, join(root, name));
  return root;
}
