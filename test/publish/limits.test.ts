import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { COMMIT_OPTIONS } from '../../src/options/publishing.ts';
import { checkPagesSize } from '../../src/publish/artifact/size.ts';
import { tarOf } from '../../src/publish/artifact/tar.ts';
import { makeTree } from '../support/tree.ts';

test('a site over 1 GB gets a warning that names its largest file', () => {
  const site = (size) => [
    { path: 'index.html', content: Buffer.from('page') },
    { path: 'film.mp4', source: '', size },
  ];
  assert.deepEqual(checkPagesSize(site(2 ** 29)), []);
  const [{ severity, hint }] = checkPagesSize(site(2 ** 30));
  assert.equal(severity, 'warning');
  assert.match(hint, /film\.mp4/);
});

test('a file that vanishes or shrinks before it is archived is named, and one that grows is whole', () => {
  const root = makeTree({ changed: 'ten bytes.' });
  const archive = (path, size) =>
    Buffer.concat([...tarOf([{ path, source: join(root, path), size }], new Date())]);
  for (const path of ['gone', 'changed']) {
    assert.throws(
      () => archive(path, 11),
      ({ problem }) => problem.code === 'pages/archive-failed' && problem.file === path,
    );
  }
  assert.ok(archive('changed', 3).includes('ten bytes.'));
});

test('a branch name is taken exactly when git takes it', () => {
  const unit = fc.constantFrom('a', 'b', 'é', '/', '.', '.lock', '-', '@', '{', ' ', ':', '*', '\\');
  const property = fc.property(fc.string({ unit, maxLength: 4 }), (rest) => {
    const name = `a${rest}`;
    const legal = spawnSync('git', ['check-ref-format', `refs/heads/${name}`]).status === 0;
    assert.equal(COMMIT_OPTIONS.branch.check(name) === undefined, legal);
  });
  fc.assert(property, { seed: 4, numRuns: 150 });
});
