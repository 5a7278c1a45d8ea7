import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { findLinks } from '../../src/text/html.ts';
import { git, makeRepository } from '../support/git.ts';
import { BASE, brief, POSIX, publishedPaths, render, renderClean } from '../support/site.ts';
import { makeTree, writeTree } from '../support/tree.ts';

const TEMPLATE = { '.index.html': '@(readme)' };
const linksIn = (html) => findLinks(html).map(({ url }) => url);
const asLinks = (urls) => urls.map((url) => `[a](${url})`).join('\n');
const all = ({ problems }) => problems.map((problem) => `${problem.severity} ${brief(problem)}`);

for (const name of ['README', 'readme.txt', 'README.rst', 'README.adoc']) {
  test(`${name} is shown as text`, async () => {
    const out = await renderClean({ ...TEMPLATE, [name]: '\n  Kit\n  ===\n\n<b>*See* https://a.org.\n' });
    assert.equal(
      out['index.html'],
      '<pre class="plain-readme">  Kit\n  ===\n\n&lt;b&gt;*See* <a href="https://a.org">https://a.org</a>.</pre>',
    );
  });
}

test('README.md comes before index.md, which comes before plain text, and none that is unlisted is shown', async () => {
  const out = await renderClean({
    ...TEMPLATE,
    ...{ 'a/README': 'text', 'a/index.md': 'index', 'a/README.md': 'readme' },
    ...{ 'b/README': 'text', 'b/index.md': 'index', 'b/README.md': 'readme', 'b/README.md.d': '' },
    ...{ 'c/README': 'text', 'c/README.d': '', 'c/README.pdf.txt': 'other' },
  });
  assert.deepEqual(
    ['a', 'b', 'c'].map((name) => out[`${name}/index.html`]),
    ['<p>readme</p>', '<p>index</p>', ''],
  );
});

test('the faults of index.md and of a README in plain text are notices, one of each kind', async () => {
  const latin1 = Buffer.from('caf\xe9', 'latin1');
  const result = await render({
    ...TEMPLATE,
    ...{ 'a/index.md': '[a](gone)', 'b/index.md': '[a](gone)', 'c/README': latin1, 'd/README': latin1 },
    'e/README.md': '[a](gone)',
  });
  assert.deepEqual(all(result), [
    'warning link/dead e/README.md:1',
    'notice link/dead a/index.md:1',
    'notice file/encoding c/README',
  ]);
  assert.match(result.problems[1].message, /and 1 more like it/);
});

test('a notice that stands for several dead links says how to see them all', async () => {
  const files = { 'a/index.md': '[a](gone)', 'b/index.md': '[a](lost)' };
  const dead = async (options) =>
    (await render(files, options)).problems.filter(({ code }) => code === 'link/dead');
  const [notice] = await dead({});
  assert.match(notice.hint, /give --previews/);
  const shown = new Set((await dead({ previews: true })).map(({ file }) => file));
  assert.deepEqual([...shown], Object.keys(files));
});

test('a link that starts with / leads to the root, unless it already names the path of the site', async () => {
  const urls = ['/a%20b.txt?x', '/docs/', '/', '/#use', '../#Use', '/blog/a%20b.txt'];
  const picture = '<picture><source srcset="/a%20b.txt 1x, /a%20b.txt 2x"></picture>';
  const files = {
    ...TEMPLATE,
    'a b.txt': '',
    'README.md': '# Use',
    'docs/README.md': asLinks(urls) + picture,
  };
  const out = await renderClean(files, { baseUrl: BASE });
  assert.deepEqual(linksIn(out['docs/index.html']), [
    '../a%20b.txt?x',
    '../docs/',
    '../',
    '../#user-content-use',
    '../#user-content-use',
    '/blog/a%20b.txt',
    '../a%20b.txt',
    '../a%20b.txt',
  ]);
});

test('a link from the root that leads to nothing is reported as it was written', async () => {
  const { found, problems } = await render({ ...TEMPLATE, 'README.md': '\n[a](/gone)' }, { baseUrl: BASE });
  assert.deepEqual(found, ['link/outside-base README.md:2']);
  assert.match(problems[0].message, /^"\/gone"/);
});

test('of .github/, only the pictures that are used are published', async () => {
  const result = await render({
    ...TEMPLATE,
    'a/README.md': '![](../.github/art/logo.svg#gh-dark-mode-only) <img src="/.github/art/logo.svg">',
    '.github/art/logo.svg': '<svg/>',
    '.github/unused.png': 'unused',
    ...{ 'b/README.md': '![](../.github/unused.png)', 'b/README.md.d': '' },
  });
  const copy = 'makeindex-assets/github/art/logo.svg';
  assert.deepEqual(all(result), []);
  assert.deepEqual(linksIn(result.out['a/index.html']), [`../${copy}#gh-dark-mode-only`, `../${copy}`]);
  assert.equal(result.out[copy], '<svg/>');
  assert.deepEqual(
    [...publishedPaths(result), ...Object.keys(result.out)].filter((path) => path.includes('github')),
    [copy],
  );
});

test('an excluded, hidden or linked picture stays unpublished, as does any other file', POSIX, async () => {
  const names = ['secret.png', 'drafts/a.png', '.old/a.png', 'linked.png', 'ci.yml'];
  const root = makeTree({
    ...TEMPLATE,
    '.makeindexignore': 'secret.*\n',
    'README.md': names.map((name) => `![](.github/${name})`).join('\n'),
    ...Object.fromEntries(names.map((name) => [`.github/${name}`, 'private'])),
  });
  fs.rmSync(join(root, '.github/linked.png'));
  fs.symlinkSync('secret.png', join(root, '.github/linked.png'));
  const result = await render(root, { exclude: ['drafts/'] });
  assert.deepEqual([...publishedPaths(result), ...Object.keys(result.out)], ['README.md', 'index.html']);
  assert.deepEqual(
    result.found.slice(0, 3),
    [1, 2, 3].map((line) => `link/dead README.md:${line}`),
  );
});

for (const remote of [
  'git@github.com:sea/tides.git',
  'ssh://git@github.com:22/sea/tides',
  'https://user:token@github.com/sea/tides.git',
]) {
  test(`links out of the root lead to the repository at ${remote}`, async () => {
    const urls = ['../../../issues/new?a', '../../../', '../LICENSE#L1', '/.github/HELP.md', '/site/a.txt'];
    const repository = makeRepository({ LICENSE: '', '.github/HELP.md': '', 'site/a.txt': '' });
    git(repository, ['remote', 'add', 'origin', remote]);
    const root = writeTree(join(repository, 'site'), {
      ...TEMPLATE,
      'README.md': asLinks([...urls, '../GONE', '../../../gone']),
    });
    const { out, found } = await render(root);
    assert.deepEqual(linksIn(out['index.html']).slice(0, urls.length), [
      'https://github.com/sea/tides/issues/new?a',
      'https://github.com/sea/tides/',
      'https://github.com/sea/tides/blob/HEAD/LICENSE#L1',
      'https://github.com/sea/tides/blob/HEAD/.github/HELP.md',
      'a.txt',
    ]);
    assert.deepEqual(found, ['link/dead README.md:6', 'link/dead README.md:7']);
  });
}

test('without a clone, the repository is known from CI or from an address on GitHub Pages', async () => {
  const files = { ...TEMPLATE, 'README.md': '[a](../../issues) [b](../../wiki)' };
  for (const options of [
    { fallback: { repositoryUrl: 'https://github.com/sea/tides' } },
    { baseUrl: 'https://sea.github.io/tides/' },
  ]) {
    const out = await renderClean(files, options);
    assert.equal(linksIn(out['index.html'])[0], 'https://github.com/sea/tides/issues');
  }
  assert.deepEqual(all(await render(files)), ['notice link/no-repository README.md:1']);
});

test('one ../ too many is a dead link, unless a usual branch follows', async () => {
  const urls = ['../main/a.md', '../../blob/v2/a.md', '../logo.png', '../docs/a.md', '../'];
  const { out, found } = await render(
    { ...TEMPLATE, 'README.md': asLinks(urls) },
    { fallback: { repositoryUrl: 'https://github.com/sea/tides' } },
  );
  assert.deepEqual(linksIn(out['index.html']), [
    'https://github.com/sea/tides/blob/main/a.md',
    'https://github.com/sea/tides/blob/v2/a.md',
    ...urls.slice(2),
  ]);
  assert.deepEqual(
    found,
    [3, 4, 5].map((line) => `link/dead README.md:${line}`),
  );
});

test('a dead address in a srcset is a notice, unless pages were asked for', async () => {
  const picture = '<picture><source srcset="gone.png 2x"></picture>';
  for (const name of ['README.md', 'content.d']) {
    const files = { '.index.html': '@(content)@(readme)', [name]: picture };
    assert.deepEqual(all(await render(files)), [`notice link/dead ${name}:1`]);
  }
  const asked = await render({ ...TEMPLATE, 'README.md': picture }, { previews: true });
  assert.deepEqual(all(asked), ['warning link/dead README.md:1']);
});

test('a dead link is reported at its own line in each kind of text', async () => {
  const { found } = await render({
    '.index.html': '@(content)@(readme)',
    'docs/guide.md': '',
    'README.md': '[good](docs/guide.md)\n\n[bad](docs/guide)\n[bad](docs/guide)',
    'a/content.d.tex': '% see guide\n\\href{guide}{bad}',
    'b/DESCRIPTION': 'The guide\n\n<a href="guide">bad</a>',
  });
  assert.deepEqual(
    found,
    ['README.md:3', 'README.md:4', 'a/content.d.tex:2', 'b/DESCRIPTION:3'].map(
      (place) => `link/dead ${place}`,
    ),
  );
});

test("a README under someone's own page is not shown, so its picture is not published", async () => {
  const files = { 'index.html': 'Mine', 'README.md': '![](.github/a.png)', '.github/a.png': '', 'b/c': '' };
  assert.doesNotMatch(Object.keys((await render(files)).out).join(), /a\.png/);
});

test("a link to a folder is spelt as the site's own are", async () => {
  const files = {
    ...TEMPLATE,
    'README.md': asLinks(['docs', '/docs/#use', '.', 'own/']),
    ...{ 'docs/README.md': '# Use', 'own.d': '', 'own/index.html': '' },
  };
  const linksWith = async (options) => linksIn((await renderClean(files, options))['index.html']);
  assert.deepEqual(await linksWith({}), ['docs/', 'docs/#user-content-use', './', 'own/']);
  assert.deepEqual(await linksWith({ indexLinks: true }), [
    'docs/index.html',
    'docs/index.html#user-content-use',
    './index.html',
    'own/',
  ]);
});
