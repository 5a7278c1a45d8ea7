// Compares the Pages artifact with what GitHub's own tools make. Needs GNU tar and unzip.
import assert from 'node:assert/strict';
import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { tarOf } from '../../src/publish/artifact/tar.ts';
import { zipOf } from '../../src/publish/artifact/zip.ts';
import { project } from '../../test/support/bundle.ts';
import { startGitHub } from '../../test/support/github.ts';
import { SITE, stepEnvironment, succeed } from '../../test/support/runner.ts';
import { makeTree } from '../../test/support/tree.ts';

const inputs = { publish: 'artifact', checkout: false };

/** GNU tar's arguments for the current folder, with the order, owner, modes and time that ours has. */
const gnuTar = (seconds) => [
  '--create',
  '--dereference',
  '--hard-dereference',
  '--sort=name',
  '--owner=0',
  '--group=0',
  '--numeric-owner',
  '--mode=u=rwX,go=rX',
  `--mtime=@${seconds}`,
  '.',
];

test('the tar is the one that GNU tar writes, byte for byte', async (t) => {
  const names = ['ĉ.md', '日本語/😀 a.txt', 'a/b', 'a.b', 'a-b/c', `${'deep/'.repeat(120)}file`];
  // Around the lengths at which a name leaves its header, splits a character there, and fills a block.
  for (const length of [96, 97, 98, 99, 100, 101, 155, 254])
    names.push('f'.repeat(length), `${'d'.repeat(length)}/x`, `${'e'.repeat(length - 1)}é`);
  for (const length of [106, 107, 108, 109])
    names.push(`${'g'.repeat(200)}/${'h'.repeat(200)}/${'i'.repeat(length)}`);
  const sizes = [0, 1, 511, 512, 513, 2 ** 20 + 1];
  const files = Object.fromEntries(
    names.map((name, index) => [name, 'x'.repeat(sizes[index % sizes.length])]),
  );
  const github = await startGitHub(t, SITE);
  const { outputs } = await succeed(github, { workspace: makeTree({ ...SITE, ...files }), inputs });

  const { headers } = await github.artifact();
  const expected = execFileSync('tar', gnuTar(headers[0].mtime / 1000), {
    cwd: outputs.path,
    maxBuffer: 2 ** 28,
  });
  assert.ok(headers.length > names.length);
  assert.ok(github.storage.tar().equals(expected));
});

test('so is the header of a file over 8 GiB', async () => {
  const root = makeTree({ huge: '' });
  const file = { path: 'huge', source: join(root, 'huge'), size: 9 * 2 ** 30 };
  fs.truncateSync(file.source, file.size);
  const tar = spawn('tar', gnuTar(0), { cwd: root });
  const [start] = await once(tar.stdout, 'data');
  tar.kill();
  const [folderHeader, fileHeader] = tarOf([file], new Date(0));
  assert.deepEqual(Buffer.concat([folderHeader, fileHeader]), start.subarray(0, 1024));
});

test("the requests and the zip's layout are those of GitHub's client", async (t) => {
  const workspace = makeTree(SITE);
  const [ours, theirs] = [await startGitHub(t, SITE), await startGitHub(t, SITE)];
  await succeed(ours, { workspace, inputs });
  const { env } = stepEnvironment(theirs, { workspace });
  const script = join(project, 'scripts', 'bench', 'official-upload.js');
  await promisify(execFile)(process.execPath, [script], { cwd: workspace, env });

  const varies = /_id$|^(expires_at|size|hash)$/;
  const shapeOf = (github) => {
    const zip = join(makeTree({ 'a.zip': github.storage.zip }), 'a.zip');
    execFileSync('unzip', ['-tq', zip]);
    return {
      calls: ['create', 'finalize'].map((name) =>
        Object.entries(github.named(name)[0].body)
          .map(([key, value]) => [key, varies.test(key) ? typeof value : value])
          .sort(),
      ),
      zip: execFileSync('unzip', ['-Zv', zip], { encoding: 'utf8' })
        .split('\n')
        .filter((line) => /^ {2}\w.*:/.test(line) && !/offset|size|CRC|modified/.test(line)),
    };
  };
  assert.deepEqual(shapeOf(ours), shapeOf(theirs));
});

test('unzip reads the zip of a tar over 4 GiB', async () => {
  const zip = join(makeTree(), 'large.zip');
  const content = Array(4097).fill(Buffer.alloc(2 ** 20));
  await pipeline(zipOf('artifact.tar', content, new Date()), fs.createWriteStream(zip));
  assert.match(execFileSync('unzip', ['-l', zip], { encoding: 'utf8' }), /^4296015872 .* artifact\.tar$/m);
  execFileSync('unzip', ['-tq', zip]);
});
