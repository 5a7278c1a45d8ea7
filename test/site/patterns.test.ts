import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { fates, NAMES, publishedPaths, render, told } from '../support/site.ts';
import { makeTree } from '../support/tree.ts';

const FILES = { 'a.txt': '', 'docs/private/pay.csv': '' };

test('an exclusion works as people type a path', async () => {
  const root = makeTree(FILES);
  for (const pattern of [
    './docs/private',
    'docs\\private\\',
    '.\\docs\\private',
    'docs//private/.',
    join(root, 'docs/private'),
  ]) {
    const result = await render(root, { exclude: [pattern] });
    assert.deepEqual([publishedPaths(result), told(result)], [['a.txt'], []], pattern);
  }
});

test("an exclusion in another tool's syntax is obeyed, with a notice at its line", async () => {
  const typed = [
    'private/, drafts/',
    '"private"',
    'private/ # pay',
    '- private',
    '*.{csv,tsv}',
    'C:\\site\\docs\\private',
    '  private',
  ];
  for (const pattern of typed) {
    const result = await render({ ...FILES, '.makeindexignore': `# Private\n${pattern}\n` });
    assert.deepEqual(
      [publishedPaths(result), told(result)],
      [['a.txt'], ['notice site/pattern .makeindexignore:2']],
      pattern,
    );
  }
});

test('an exclusion that starts above the root is obeyed, with a notice', async () => {
  const root = makeTree(FILES);
  const result = await render(root, { exclude: [`${basename(root)}/docs/private`] });
  assert.deepEqual([publishedPaths(result), told(result)], [['a.txt'], ['notice site/pattern']]);
});

test('an exclusion that misses by letter case warns only if the name sounds private', async () => {
  assert.deepEqual(told(await render(FILES, { exclude: ['Private/'] })), ['warning site/pattern']);
  assert.deepEqual(told(await render(FILES, { exclude: ['A.txt'] })), ['notice site/pattern']);
  assert.deepEqual(told(await render(FILES, { exclude: ['drafts/', '*.bak', 'a, b.txt'] })), []);
});

test('an ignore file is read when PowerShell has added to it in UTF-16', async () => {
  const mixed = Buffer.concat([Buffer.from('a.txt\r\n'), Buffer.from('private/\r\n', 'utf16le')]);
  assert.deepEqual(publishedPaths(await render({ ...FILES, '.makeindexignore': mixed })), []);
});

test('an ignore file rules its own folder, and a deeper one wins', async () => {
  const result = await render({
    '.makeindexignore': '*.log',
    'a/.makeindexignore': '/top\nany\n!keep.log',
    ...Object.fromEntries(
      ['top', 'any', 'a/top', 'a/b/top', 'a/b/any', 'a/keep.log', 'a/x.log'].map((path) => [path, '']),
    ),
  });
  assert.deepEqual(publishedPaths(result), ['a/b/top', 'a/keep.log', 'any', 'top']);
  assert.equal(result.verdicts().find(({ path }) => path === 'a/b/any').detail, 'any (a/.makeindexignore:2)');
});

test("exclude from a flag adds to the config's", async () => {
  const result = await render(
    { ...FILES, b: '', '.makeindex.yml': 'exclude: [private/]' },
    { exclude: ['b'] },
  );
  assert.deepEqual(publishedPaths(result), ['a.txt']);
});

test('settings under nearly the right name get a warning only if what they exclude is published', async () => {
  for (const [name, text] of [
    ['.makeindexignore.txt', '# Pay\nprivate/\n'],
    ['makeindexignore', '*.csv'],
    ['.makeindex-ignore', '/docs'],
    ['docs/.makindexignore', '/private'],
    ['.make-index.yml', 'exclude: private'],
    ['.makindex.yml', 'exclude:\n- drafts\n\n- "private/" # Pay\ntitle: T'],
    ['.makeindex.yml.txt', 'exclude: |\n  drafts\n  *.csv\n'],
    ['makeindex.yml', "exclude: [drafts, 'private']"],
    ['.github/makeindex.yml', 'exclude: private'],
    ['makeindex.json', '{"title": "T", "exclude": [\n  "private"\n]}'],
    ['.makeindex.toml', 'exclude = ["private"]'],
  ]) {
    assert.deepEqual(told(await render({ ...FILES, [name]: text })), [`warning config/misnamed ${name}`]);
    assert.deepEqual(told(await render({ [name]: text })), [`notice config/misnamed ${name}`]);
  }
});

test('a .makeindex.yaml that is the only config gets a warning, whatever it sets', async () => {
  assert.deepEqual(told(await render({ '.makeindex.yaml': 'title: T' })), [
    'warning config/misnamed .makeindex.yaml',
  ]);
});

test('include makes an ordinary file of anything but what is excluded or belongs to git', async () => {
  const wanted = [
    '.config/a',
    '.zattrs',
    'DESCRIPTION',
    'Thumbs.db',
    'main',
    'main.d',
    'node_modules/a',
    'x.link',
    'x.news',
  ];
  const files = Object.fromEntries([...wanted, '.git/config', 'no.txt'].map((path) => [path, '']));
  const result = await render(files, { include: ['*'], exclude: ['no.txt'] });
  assert.deepEqual([publishedPaths(result), told(result)], [wanted, []]);
  assert.deepEqual(new Set(wanted.map((path) => fates(result)[path])), new Set(['listed included']));
});

test('including one file of a withheld folder leaves the rest withheld', async () => {
  const result = await render(
    { '.config/a': '', '.config/b': '', '.other/a': '' },
    { include: ['.config/a'] },
  );
  assert.deepEqual(publishedPaths(result), ['.config/a']);
});

test('a Zarr store, a DESCRIPTION and an output folder each get a notice whose way out works', async () => {
  const files = {
    't/.zgroup': '{}',
    't/v/.zarray': '{}',
    DESCRIPTION: 'Codebook',
    'o/.makeindex-manifest': '',
    'o/a': '',
  };
  const { problems } = await render({ ...files, '.index.html': NAMES });
  assert.deepEqual(problems.map(({ code }) => code).sort(), [
    'file/data-dotfile',
    'sidecar/description-file',
    'site/output-folder',
  ]);
  const include = problems.map(({ hint }) => /add (\S+) to include/.exec(hint)[1]);
  const result = await render(files, { include });
  assert.deepEqual(
    [publishedPaths(result), told(result)],
    [['DESCRIPTION', 'o/a', 't/.zgroup', 't/v/.zarray'], []],
  );
});

test('system litter is neither listed nor published', async () => {
  const files = { 'Thumbs.db': '', 'desktop.ini': '', '__MACOSX/._a': '', '~$report.docx': '', a: '' };
  const result = await render({ ...files, '.index.html': NAMES });
  assert.deepEqual([result.out['index.html'], publishedPaths(result), told(result)], ['a|', ['a'], []]);
});

const PAY = Object.fromEntries(
  ['private', 'data/raw', 'old [2020]', 'My Docs', '#tmp'].map((folder) => [`${folder}/pay.csv`, '']),
);
const leftOut = (result) => Object.keys(PAY).filter((path) => !publishedPaths(result).includes(path));

test('an exclusion that plainly names what is there is obeyed, with a notice', async () => {
  for (const [pattern, ...folders] of [
    ['private data', 'private', 'data/raw'],
    ['-private', 'private'],
    ['old [2020]', 'old [2020]'],
    ['old [2020]/', 'old [2020]'],
    ['private\u00a0', 'private'],
    ['My\u00a0Docs/', 'My Docs'],
    ['My%20Docs', 'My Docs'],
    ['https://example.org/site/private/', 'private'],
    ['/home/me/site/private', 'private'],
  ]) {
    const result = await render({ ...PAY, '.makeindexignore': pattern });
    const paths = folders.map((folder) => `${folder}/pay.csv`);
    assert.deepEqual(
      [leftOut(result), told(result)],
      [paths, ['notice site/pattern .makeindexignore:1']],
      pattern,
    );
  }
});

test('the lines of a list that YAML would join are read one by one, with a notice', async () => {
  for (const list of [
    '\n  private\n  My Docs',
    '>\n  private\n  My Docs',
    '\n  -private\n  -My Docs',
    '\n  - private\n    - My Docs',
  ]) {
    const result = await render({ ...PAY, '.makeindex.yml': `exclude: ${list}\n` });
    assert.deepEqual(leftOut(result), ['private/pay.csv', 'My Docs/pay.csv'], list);
    assert.match(told(result).join(), /^notice site\/pattern .makeindex.yml:\d$/, list);
  }
  for (const list of ['|\n  private\n  data', '>\n  private', '\n  - private # pay\n  - data'])
    assert.deepEqual(told(await render({ ...PAY, '.makeindex.yml': `exclude: ${list}\n` })), [], list);
});

test('an exclusion that nearly names something published gets a notice whose way out works', async () => {
  for (const pattern of [
    '.csv',
    'raw/pay.csv',
    'raw/*',
    '#tmp',
    'privte',
    'pirvate/',
    'My_Docs',
    'pay.csv/',
    'private drafts',
    '*.CSV',
  ]) {
    const result = await render({ ...PAY, '.makeindexignore': pattern });
    assert.deepEqual(
      [leftOut(result), told(result)],
      [[], ['notice site/pattern .makeindexignore:1']],
      pattern,
    );
    const mended = await render({
      ...PAY,
      '.makeindexignore': /exclude (.*)/.exec(
        result.problems.find(({ code }) => code === 'site/pattern').hint,
      )[1],
    });
    assert.deepEqual([leftOut(mended).length > 0, told(mended)], [true, []], pattern);
  }
});

test('an exclusion that only has nothing to match today gets no word', async () => {
  const files = { 'main.c': '', 'notes/a': '', 'tmp/a': '', 'week1.csv': '' };
  const exclude = ['/var/tmp', '/home/notes', 'main.o', 'week2.csv', '.cache', '/a', '*.[oa]', '#tmp, notes'];
  const result = await render(files, { exclude });
  assert.deepEqual([publishedPaths(result), told(result)], [Object.keys(files), []]);
});

test('a pattern of include in another syntax gets a warning, and publishes nothing', async () => {
  const result = await render({ '.one': '', '.two': '' }, { include: ['.one, .two', '.three'] });
  assert.deepEqual([publishedPaths(result), told(result)], [[], ['warning site/pattern']]);
});

test('an ignore file is read in any mix of UTF-8 and UTF-16, whatever its letters', async () => {
  const wide = (text) => Buffer.from(text, 'utf16le');
  for (const [first, second] of [
    ['café', 'drafts'],
    ['drafts', 'privé'],
    ['海上', '私密'],
  ]) {
    for (const parts of [
      [Buffer.from(`${first}\n`), wide(`${second}\r\n`)],
      [wide(`\ufeff${first}\r\n`), Buffer.from(`${second}\n`)],
      [wide(`\ufeff${first}\r\n`), Buffer.from(second)],
      [wide(`\ufeff${first}\r\n${second}`)],
      [wide(`\ufeff${second}\r\n${first}\r\n`)],
      ...(first === '海上' ? [] : [[Buffer.from(first), wide(`${second}\r\n`)]]),
    ]) {
      const bytes = Buffer.concat(parts);
      const result = await render({ a: '', [first]: '', [second]: '', '.makeindexignore': bytes });
      assert.deepEqual([publishedPaths(result), told(result)], [['a'], []], bytes.toString('hex'));
    }
  }
});

test('an ignore file that was saved as rich text gets a warning', async () => {
  const result = await render({ ...FILES, '.makeindexignore': '{\\rtf1\\ansi\n\\f0 private}' });
  assert.deepEqual(result.found, ['site/pattern .makeindexignore']);
});

test('a folder whose whole content is excluded leaves no trace', async () => {
  for (const rules of [
    { 'hr/layoffs/.makeindexignore': '*' },
    { 'hr/layoffs/.makeindexignore': 'list' },
    { '.makeindexignore': 'hr/layoffs/*', 'hr/layoffs.d': 'The layoffs' },
  ]) {
    const result = await render({ a: '', 'hr/layoffs/list': '', ...rules });
    assert.doesNotMatch(JSON.stringify([result.out, publishedPaths(result)]), /layoffs/);
    assert.deepEqual([fates(result)['hr/layoffs/'], told(result)], ['withheld emptied', []]);
  }
});

test('settings above the root are noticed, and a download with a like name is not', async () => {
  const above = makeTree({ '.makeindexignore': 'a', 'docs/a': '' });
  assert.deepEqual(told(await render(join(above, 'docs'))), ['notice config/misnamed ../.makeindexignore']);
  assert.deepEqual(told(await render({ 'makeindex.json': '{"words": 1}', '.markdownignore': '' })), []);
});

test('a folder loses its old page once its whole content is excluded', async () => {
  const root = makeTree({ a: '', 'layoffs/list': '' });
  await render(root, { write: true });
  assert.deepEqual(readdirSync(join(root, 'layoffs')).sort(), ['index.html', 'list']);
  await render(root, { write: true, exclude: ['layoffs/*'] });
  assert.deepEqual(readdirSync(join(root, 'layoffs')), ['list']);
});
