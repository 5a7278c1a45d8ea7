// A tree of documents, and the least that rendering them could cost.
import { project } from '../../test/support/bundle.ts';
import { makeTree } from '../../test/support/tree.ts';
import type { Program } from './measure.ts';

const PAGE_BYTES = 10_000;
const PER_FOLDER = 50;

const CODE = [
  (n: number) =>
    `js\n// Heights of gauge ${n}\nexport function height(time, { range = ${n}, period = 12.42 } = {}) {\n  if (time < 0) throw new RangeError('no such time');\n  return (range / 2) * (1 - Math.cos((2 * Math.PI * time) / period));\n}`,
  (n: number) =>
    `python\ndef highs(readings, floor=${n}):\n    """Each reading above its neighbours."""\n    for a, b, c in zip(readings, readings[1:], readings[2:]):\n        if a < b > c and b > floor:\n            yield round(b, 2)`,
  (n: number) =>
    `sh\n# Fetch a month of readings\nfor day in $(seq 1 30); do\n  tides fetch --gauge ${n} --day "$day" >> readings.csv || exit 1\ndone`,
];

const pathOf = (page: number): string => `part-${Math.floor(page / PER_FOLDER)}/note-${page}.md`;

function section(page: number, n: number, pages: number): string {
  const sentence = `The gauge at station ${page + n} records the **height** of the water every ten minutes, and \`tides fetch\` turns its *raw* readings into a table that a harbour can use. `;
  const extra =
    n % 2 === 0
      ? `| Gauge | High | Low |\n|---|--:|--:|\n| North | 4.${n} | 0.${n} |\n| South | 3.${n} | 1.${n} |`
      : '- Check the clock.\n- Clean the well.\n- Read [the manual](https://example.org/manual).';
  return `## Step ${n}\n\n${sentence.repeat(4)}See [another note](../${pathOf((page * 7 + n) % pages)}#step-1).\n\n\`\`\`${CODE[n % CODE.length](n)}\n\`\`\`\n\n${extra}\n\n`;
}

/** Pages of 10 kB that link to each other. A fifth of each is code. */
export function markdownTree(pages: number): string {
  const files = Array.from({ length: pages }, (_, page) => {
    let text = `# Note ${page}\n\n`;
    for (let n = 1; text.length < PAGE_BYTES - 500; n++) text += section(page, n, pages);
    return [pathOf(page), text];
  });
  return makeTree(Object.fromEntries(files));
}

const BARE = `
const fs = require('node:fs');
const hljs = require('highlight.js/lib/common');
const markdown = require('markdown-it')({ highlight: (code, language) => hljs.highlight(code, { language }).value });
const root = process.argv[1];
for (const path of fs.readdirSync(root, { recursive: true }))
  if (path.endsWith('.md')) markdown.render(fs.readFileSync(root + '/' + path, 'utf8'));
`;

/** Reads and renders each file, and neither sanitises nor writes anything. */
export const bareMarkdown = (root: string): Program => ({
  argv: [process.execPath, '-e', BARE, root],
  cwd: project,
});
