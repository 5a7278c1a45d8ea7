// Builds the Dockerfile with buildah and runs the image. Needs root, and Node 24 in .cache/node24.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { before, test } from 'node:test';
import { dist, project } from '../../test/support/bundle.ts';
import { commit, git, makeRepository } from '../../test/support/git.ts';
import { startGitHub } from '../../test/support/github.ts';
import { show } from '../../test/support/remote.ts';
import { checkedOut, SITE, succeed } from '../../test/support/runner.ts';
import { listTree, makeTree, readText } from '../../test/support/tree.ts';

const STRANGER = '4321:4321';
const READ_LICENCES = "fs.readFileSync('/opt/make-index/licenses.txt', 'utf8')";
const storage = makeTree();
const STORE = ['--storage-driver', 'vfs', '--root', join(storage, 'root'), '--runroot', join(storage, 'run')];
const output = (program, args) => execFileSync(program, args, { encoding: 'utf8', stdio: 'pipe' }).trim();
const buildah = (...args) => output('buildah', [...STORE, ...args]);
let image: { Entrypoint: string[]; User: string; Labels: Record<string, string> };
let container: string;

/** A base image that needs no registry: Node 24, a shell, git and their libraries. */
function makeBase() {
  const root = makeTree({
    'etc/passwd': 'root:x:0:0::/root:/bin/sh\n',
    'etc/group': 'root:x:0:\n',
    'tmp/': '',
  });
  fs.chmodSync(root, 0o755);
  fs.chmodSync(join(root, 'tmp'), 0o1777);
  const copy = (from, to) => {
    fs.mkdirSync(dirname(join(root, to)), { recursive: true });
    fs.copyFileSync(from, join(root, to));
  };
  const programs = [
    [join(project, '.cache/node24/bin/node'), '/usr/local/bin/node'],
    ...['sh', 'chmod', 'mkdir', 'ln'].map((name) => [`/bin/${name}`, `/bin/${name}`]),
    ...['env', 'git', 'git-upload-pack', 'git-receive-pack'].map((name) => [
      `/usr/bin/${name}`,
      `/usr/bin/${name}`,
    ]),
  ];
  for (const [from, to] of programs) {
    copy(from, to);
    for (const library of output('ldd', [from]).match(/\/\S+/g)) copy(library, library);
  }
  const base = buildah('from', 'scratch');
  buildah('add', base, root, '/');
  buildah('config', '--env', 'PATH=/usr/local/bin:/usr/bin:/bin', base);
  buildah('commit', '--rm', base, 'localhost/base');
}

/** As `docker run`: the image's entry point, with folders mounted and perhaps another user. */
function run(mounts, args, user = undefined) {
  const volumes = Object.entries(mounts).flatMap(([inside, folder]) => ['--volume', `${folder}:${inside}`]);
  const flags = ['--isolation', 'chroot', ...volumes, ...(user ? ['--user', user] : [])];
  const command = [...STORE, 'run', ...flags, container, '--', ...image.Entrypoint, ...args];
  const { status, stdout, stderr } = spawnSync('buildah', command, { encoding: 'utf8' });
  assert.equal(status, 0, stdout + stderr);
  return stdout + stderr;
}

function ownedBy(owner, folder) {
  output('chown', ['-R', owner, folder]);
  fs.chmodSync(folder, 0o755);
  return folder;
}

function makeDatedRepository() {
  const repository = makeRepository(SITE, '2021-03-04T00:00:00Z');
  commit(repository, { 'later.txt': '' }, '2022-05-06T00:00:00Z');
  return repository;
}

before(() => {
  makeBase();
  const context = makeTree();
  fs.cpSync(dist, join(context, 'dist'), { recursive: true });
  for (const name of ['Dockerfile', '.dockerignore', 'LICENSE'])
    fs.copyFileSync(join(project, name), join(context, name));
  const flags = ['--isolation', 'chroot', '--pull-never', '--build-arg', 'BASE=localhost/base'];
  buildah('bud', ...flags, '--tag', 'localhost/make-index', context);
  image = JSON.parse(buildah('inspect', '--type', 'image', 'localhost/make-index')).OCIv1.config;
  container = buildah('from', '--pull-never', 'localhost/make-index');
});

test('the image starts make-index, and not as root', () => {
  assert.deepEqual([image.Entrypoint, image.User], [['make-index'], '1000:1000']);
  assert.ok(run({}, ['--version']).includes(JSON.parse(readText(project, 'package.json')).version));
});

test('the image holds the list of licences that its label sums up', () => {
  const list = buildah('run', '--isolation', 'chroot', container, '--', 'node', '-p', READ_LICENCES);
  assert.ok(list.includes(`All together: ${image.Labels['org.opencontainers.image.licenses']}\n`));
});

test('it builds the example, with its thumbnails', () => {
  const out = ownedBy(image.User, makeTree());
  run({ '/site:ro': join(project, 'example'), '/out': out }, ['--out', '/out']);
  for (const name of ['index.html', 'sitemap.xml', 'newsfeed.rss'])
    assert.ok(listTree(out).includes(name), name);
  assert.equal(fs.statSync(join(out, 'index.html')).uid, 1000);
  assert.ok(listTree(out).some((path) => /thumbnails\/.*\.webp$/.test(path)));
});

test("it reads git dates from another user's folder", () => {
  const out = ownedBy(image.User, makeTree());
  const site = ownedBy(STRANGER, makeDatedRepository());
  run({ '/site': site, '/out': out }, ['--out', '/out', '--base-url', 'https://example.org/']);
  assert.match(readText(out, 'sub', 'index.html'), /changed 2021-03-04/);
  assert.match(readText(out, 'index.html'), /changed 2022-05-06/);
});

test('as a user that it does not know, it builds in place and commits', () => {
  const site = makeDatedRepository();
  const origin = makeTree();
  git(site, ['clone', '--bare', '--no-hardlinks', site, origin]);
  git(site, ['remote', 'add', 'origin', '/origin']);
  const mounts = { '/site': ownedBy(STRANGER, site), '/origin': ownedBy(STRANGER, origin) };
  const address = ['--base-url', 'https://example.org/'];
  run(mounts, address, STRANGER);
  assert.match(readText(site, 'sub', 'index.html'), /changed 2021-03-04/);
  assert.equal(fs.statSync(join(site, 'index.html')).uid, 4321);
  run(mounts, [...address, '--publish', 'commit', '--branch', 'pages'], STRANGER);
  assert.match(show(ownedBy('0:0', origin), 'pages', 'sub/index.html'), /changed 2021-03-04/);
});

test('in a container job, the Action dates and commits a workspace that another user owns', async (t) => {
  const github = await startGitHub(t, SITE);
  github.replies.site = [200, { build_type: 'legacy', source: { branch: 'pages', path: '/' } }];
  const workspace = ownedBy(STRANGER, checkedOut(github));
  const { codes } = await succeed(github, { workspace, inputs: { publish: 'commit', branch: 'pages' } });
  assert.deepEqual(codes, []);
  assert.match(show(github.repository.bare, 'pages', 'index.html'), /changed 2024-01-01/);
});
