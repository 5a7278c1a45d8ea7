// The costliest known inputs, at and past the limits, must end in a verdict with 1 GiB of memory. Needs Linux.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { constants, deflateRawSync } from 'node:zlib';
import { LIMITS } from '../../src/limits.ts';
import { cleanEnv, cli } from '../../test/support/bundle.ts';
import { makeLectern, makePdf } from '../../test/support/documents.ts';
import { BASE } from '../../test/support/site.ts';
import { makeTree, readText } from '../../test/support/tree.ts';

const fill = (unit: string, bytes = LIMITS.sidecarBytes): string =>
  unit.repeat(Math.floor(bytes / Buffer.byteLength(unit)));
const template = (unit: string): string => fill(unit, LIMITS.templateBytes - 20);
const feed = (unit: string, bytes = LIMITS.validatedBytes - 30): string =>
  `<rss version="2.0"><channel>${fill(unit, bytes)}`;
const THOUSAND_FILES = Object.fromEntries(Array.from({ length: 1000 }, (_, n) => [`f${n}`, '']));

/** By name: the problem that the run ends with, if any, and the files. */
const CASES = {
  'a sidecar past its limit': ['file/too-large', () => ({ 'index.d': fill('x', 50 * LIMITS.sidecarBytes) })],
  'a sidecar that is not UTF-8': [
    'file/encoding',
    () => ({ 'content.d': Buffer.alloc(LIMITS.sidecarBytes, 0xe9) }),
  ],
  'a sidecar of dead links': ['link/dead', () => ({ 'content.d': fill('<a href=x>') })],
  'Markdown prose': [undefined, () => ({ 'content.d.md': fill(`Some *fine* ${'words '.repeat(15)}\n\n`) })],
  'a Markdown list': ['markdown/too-large', () => ({ 'content.d.md': fill('- a\n') })],
  'Markdown addresses': ['markdown/too-large', () => ({ 'content.d.md': fill('www.a.org ') })],
  'LaTeX formulas': ['latex/too-large', () => ({ 'content.d.tex': fill('$a$ ') })],
  'LaTeX groups': ['latex/too-deep', () => ({ 'content.d.tex': fill('{') })],
  'a story of ampersands': [
    'xml/too-large',
    () => ({ 'a.txt': fill('&'), 'a.txt.news': '2024-01-01\nTitle' }),
  ],
  'a template of links': ['link/dead', () => ({ '.index.html': template('<a href=x>') })],
  'a template of open blocks': ['template/too-deep', () => ({ '.index.html': template('@(if now){') })],
  'a template with a long row': [
    'template/too-much-output',
    () => ({ ...THOUSAND_FILES, '.index.html': `@(files){${template('@(filename)')}}` }),
  ],
  'XML of empty elements': ['xml/too-large', () => ({ 'feed.rss': feed('<a/>') })],
  'XML of open elements': ['xml/too-deep', () => ({ 'feed.rss': feed('<a>') })],
  'XML past its limit': ['xml/too-large', () => ({ 'feed.rss': feed('x', 3 * LIMITS.validatedBytes) })],
} as const;

for (const [name, [code, makeFiles]] of Object.entries(CASES)) {
  test(name, () => {
    const files = makeFiles();
    const args = 'feed.rss' in files ? ['validate', 'feed.rss'] : ['check', '--base-url', BASE];
    const run = spawnSync(
      'prlimit',
      [`--data=${2 ** 30}`, '--core=0', process.execPath, cli, ...args, '--format', 'json'],
      { cwd: makeTree(files), env: cleanEnv(), encoding: 'utf8', maxBuffer: 2 ** 28 },
    );
    assert.ok(run.status === 0 || run.status === 1, `${run.error ?? run.signal}: ${run.stderr}`);
    assert.equal(JSON.parse(run.stdout).problems[0]?.code, code);
  });
}

test('under a limit on addresses, a large site is built with the threads that fit', () => {
  const root = makeTree(Object.fromEntries(Array.from({ length: 5000 }, (_, n) => [`${n % 9}/${n}`, ''])));
  const args = [`--as=${1.5 * 2 ** 30}`, '--core=0', process.execPath, cli, root, '--threads', '8'];
  const run = spawnSync('prlimit', args, { env: cleanEnv(), encoding: 'utf8' });
  assert.match(run.stdout, /^Built 10 pages/, `${run.signal}: ${run.stderr}`);
});

test('no document aborts a build that has 1 GiB of addresses', () => {
  const block = deflateRawSync(Buffer.alloc(2 ** 23, ' '), { finishFlush: constants.Z_FULL_FLUSH });
  const root = makeTree({
    'bomb.pdf': makePdf({ xmp: Buffer.concat([Buffer.from([0x78, 0x9c]), ...Array(400).fill(block)]) }),
    'good.pdf': makePdf({ title: 'Tide tables' }),
    'head.html': fill('<meta name=author content=a>', 2 ** 23),
    'title.html': `<title>${fill('é&amp;', 2 ** 22 - 100)}</title>`,
    'meta.html': `<meta name=author content="${fill('é&amp;', 2 ** 22 - 100)}">`,
    'nested.md': `---\na: ${fill('[', 60_000)}\n---`,
    'list.md': `---\na:\n${fill('- a\n', 60_000)}---`,
    'long.lect': makeLectern({ attributes: Array(500).fill(['key', 'a'.repeat(100_000)]) }),
  });
  const args = [`--as=${2 ** 30}`, '--core=0', process.execPath, cli, root, '--base-url', BASE];
  const run = spawnSync('prlimit', [...args, '--format', 'json'], { env: cleanEnv(), encoding: 'utf8' });
  assert.equal(run.status, 0, `${run.signal}: ${run.stderr}`);
  for (const { file, severity } of JSON.parse(run.stdout).problems)
    assert.deepEqual([file, severity], ['bomb.pdf', 'notice']);
  assert.match(readText(root, 'index.html'), /Tide tables/);
});
