import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { git, makeRepository } from '../support/git.ts';
import { PUBLIC_PEM } from '../support/secrets.ts';
import { fates, publishedPaths, render, told } from '../support/site.ts';
import { writeTree } from '../support/tree.ts';

const workTree = (untracked) =>
  writeTree(makeRepository({ '.gitignore': 'build/\n*.log\n*.pem\nid_rsa\n', 'a.txt': 'a' }), untracked);

test('what git ignores is published, and one notice names it', async () => {
  const result = await render(workTree({ 'build/x': '', 'build/y': '', 'run.log': '', 'new.txt': '' }));
  assert.deepEqual(publishedPaths(result), ['a.txt', 'build/x', 'build/y', 'new.txt', 'run.log']);
  assert.deepEqual(told(result), ['notice site/gitignored']);
  assert.match(
    result.problems.find(({ code }) => code === 'site/gitignored').message,
    /: build\/, run\.log$/,
  );
  // Including the folder would publish its dotfiles too.
  assert.doesNotMatch(result.problems.find(({ code }) => code === 'site/gitignored').hint, /include/);
});

test('gitignore leaves it out with its sidecars, unless it is included', async () => {
  const root = workTree({ 'build/x': '', 'run.log': '', 'run.log.d': 'Private', 'keep.log': '' });
  const result = await render(root, { gitignore: true, include: ['keep.log'] });
  assert.deepEqual([publishedPaths(result), told(result)], [['a.txt', 'keep.log'], []]);
  assert.equal(fates(result)['run.log.d'], 'withheld orphan');
});

test('a root that git ignores is build output, and gets no notice', async () => {
  const root = join(workTree({ 'build/x.log': '' }), 'build');
  const result = await render(root);
  assert.deepEqual([publishedPaths(result), told(result)], [['x.log'], []]);
  assert.deepEqual(told(await render(root, { gitignore: true })), ['error site/root-ignored']);
});

test('outside a repository, gitignore follows the .gitignore files', async () => {
  const files = { '.gitignore': '*.log', 'a/.gitignore': '!keep.log', 'x.log': '', 'a/keep.log': '' };
  assert.deepEqual(publishedPaths(await render(files, { gitignore: true })), ['a/keep.log']);
});

test("an ignored file with a credential's name is withheld, unless it is plainly public", async () => {
  const result = await render(workTree({ id_rsa: 'a format that we do not know', 'public.pem': PUBLIC_PEM }));
  assert.deepEqual(
    [publishedPaths(result), result.found],
    [['a.txt', 'public.pem'], ['file/credential id_rsa']],
  );
});

test("an ignored template with a credential's name is published", async () => {
  const root = makeRepository({ '.gitignore': '*.json\n', 'a.txt': '' });
  const result = await render(writeTree(root, { 'credentials.json': '{"api_key":"YOUR_KEY"}' }));
  assert.deepEqual([publishedPaths(result), result.found], [['a.txt', 'credentials.json'], []]);
});

test('a blank description that git ignores still unlists, and no other is read', async () => {
  const root = writeTree(makeRepository({ '.gitignore': '*.d\n', a: '', b: '', c: '', 'sub/x': '' }), {
    'a.d': '',
    'b.d': 'Private',
    'c.d': '\nmodule c;\n',
    'sub.d': '\n',
  });
  const found = fates(await render(root, { gitignore: true }));
  assert.deepEqual(
    ['a', 'sub/', 'b', 'b.d', 'c', 'c.d'].map((path) => found[path].split(' ')[0]),
    ['unlisted', 'unlisted', 'listed', 'withheld', 'listed', 'withheld'],
  );
});

test('an excluded blank description gets a notice if its subject is listed', async () => {
  const files = { a: '', 'a.d': '', b: '', 'b.d': 'Text', c: '', 'c.d': '' };
  assert.deepEqual(told(await render(files, { exclude: ['*.d', 'c'] })), [
    'notice sidecar/blank-excluded a.d',
  ]);
});

test('the notice names the sidecars whose text goes out, and what an inner repository ignores', async () => {
  const root = writeTree(makeRepository({ '.gitignore': '*.news\n*.link\n*.d\n.title\n', a: '', b: '' }), {
    '.title': 'Title',
    'a.d': 'Text',
    'b.d': '',
    'n.news': '2024-01-01\nTitle\nStory',
    'x.link': 'https://example.org/',
    'inner/.gitignore': '*.log',
    'inner/run.log': '',
  });
  git(join(root, 'inner'), ['init']);
  assert.match(
    (await render(root)).problems.find(({ code }) => code === 'site/gitignored').message,
    /: \.title, a\.d, inner\/run\.log, n\.news, x\.link$/,
  );
});
