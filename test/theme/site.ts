import { makeLectern, makePdf } from '../support/documents.ts';

const picture = (colour) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="400" height="300"><rect width="400" height="300" fill="${colour}"/></svg>`;

const README = `# Gauge tools

See [the script](fit.py).[^1]

## Use

\`\`\`sh
gauge read ${'--station north-quay '.repeat(12)}
\`\`\`

${['NOTE', 'TIP', 'IMPORTANT', 'WARNING', 'CAUTION'].map((kind) => `> [!${kind}]\n> Mind the tide.\n`).join('\n')}
- [x] Radar
- [ ] Float

| Station | Height |
|---|--:|
| North quay | 4.2 |

[^1]: A footnote.
`;

export const MARKUP_TITLE = 'Less <img src=x onerror=alert(1)> & more';

/** A site with everything that the theme shows. */
export const SITE = {
  '.makeindex.yml': 'title: Tides\nbase-url: https://example.org/tides/\ncatalog: true\nidl: true\n',
  'index.d': 'Sea levels, <em>hourly</em>.',
  'v2.txt': 'x'.repeat(3000),
  'v2.txt.d': 'Île Verte, <a href="v10.txt">superseded</a>',
  'v10.txt': 'x'.repeat(20),
  'v10.txt.news': '2024-03-05\nVersion 10',
  'archive.zip': 'x'.repeat(100),
  'Paper shelf.link': 'papers/',
  'empty/': '',
  'a #1 100%/é & co.html': '<link rel="icon" href="data:,"><pre>odd</pre>',
  [`a #1 100%/${'long'.repeat(40)}.txt`]: '',
  'papers/.title': 'Papers & reports',
  'papers/.prefix': '<p>Before the list.</p>',
  'papers/.postfix': '<p>After the list.</p>',
  'papers/datum.pdf': makePdf({ title: MARKUP_TITLE, author: 'Survey Section', pages: 3 }),
  'papers/tables.lect': makeLectern({ title: 'Tide Tables', date: 'May 1994', pages: 12, postScript: true }),
  'pictures/red.svg': picture('#c33'),
  'pictures/blue.svg': picture('#33c'),
  'pictures/notes.txt': '',
  'pictures/notes.txt.d.svg': picture('#3c3'),
  'tools/README.md': README,
  'tools/fit.py': '',
  'tools/fit.py.d.tex': 'Fits \\begin{align} h &= a \\cos t \\\\ g &= \\frac{H}{2} \\end{align}',
  'tools/despike.pro': ';+\n; PURPOSE:\n;   Removes spikes.\n;-\npro despike, heights\nend\n',
  ...Object.fromEntries(Array.from({ length: 2100 }, (_, index) => [`hours/hour-${index + 1}.csv`, ''])),
};

/** One page of each kind. */
export const PAGES = [
  'index.html',
  'empty/index.html',
  'a #1 100%/index.html',
  'papers/index.html',
  'papers/.descending.html',
  '.recent.html',
  'pictures/index.html',
  'tools/index.html',
  'tools/despike.pro.html',
  'hours/index.page-3.html',
];
