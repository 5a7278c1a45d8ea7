import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { project } from '../support/bundle.ts';
import { ID_TOKEN, startGitHub } from '../support/github.ts';
import { pushTo, tip } from '../support/remote.ts';
import { checkedOut, FAST_CLOCK, fail, SITE, startJob, succeed } from '../support/runner.ts';
import { listTree, readText, writeTree } from '../support/tree.ts';

const posixOnly = { skip: process.platform === 'win32' && 'Windows has no such signals or links' };
const names = (github) => github.calls.map((call) => call.name);

describe('the artifact', { concurrency: 2 }, () => {
  test('one step takes an empty workspace to a live site', async (t) => {
    const github = await startGitHub(t, SITE);
    github.statuses = ['deployment_queued', 'syncing_files', 'succeed'];
    const { outputs, annotations, temp } = await succeed(github);

    const { files } = await github.artifact();
    assert.deepEqual(Object.keys(files).sort(), ['a.txt', 'index.html', 'sub/b.txt', 'sub/index.html']);
    assert.match(String(files['index.html']), /base https:\/\/files\.example\.org\/</);
    assert.deepEqual(names(github), [
      'site',
      'create',
      'finalize',
      'oidc',
      'deploy',
      'status',
      'status',
      'status',
    ]);
    assert.deepEqual(github.named('deploy')[0].body, {
      artifact_id: 42,
      pages_build_version: tip(github.repository.bare),
      oidc_token: ID_TOKEN,
    });
    const { path, ...others } = outputs;
    assert.deepEqual(others, {
      pages: '2',
      errors: '0',
      warnings: '0',
      changed: 'false',
      'artifact-id': '42',
      'page-url': 'https://files.example.org/',
    });
    assert.deepEqual(annotations, []);
    assert.deepEqual(listTree(path), Object.keys(files).sort());
    assert.equal(listTree(temp).length, 4, 'nothing but the site is left behind');
  });

  test('it is one tar of plain files and folders, whatever their names and sizes', async (t) => {
    const long = `${'long-'.repeat(8)}/${'ĉ'.repeat(60)}.txt`;
    const ascii = `sub/${'n'.repeat(120)}.txt`;
    const big = randomBytes(9 * 2 ** 20);
    const more = {
      [long]: 'long',
      [ascii]: 'ascii',
      'big.bin': big,
      empty: '',
      '_incoming/c': '',
      '.well-known/d': '',
    };
    const github = await startGitHub(t, {
      ...SITE,
      '.gitignore': '*.html\n!.index.html\n*.bin\n',
      'a.txt.d': 'About a',
    });
    const workspace = writeTree(checkedOut(github), more);
    fs.chmodSync(join(workspace, 'a.txt'), 0o700);
    const { outputs } = await succeed(github, { workspace, inputs: { publish: 'artifact' } });

    const { zipped, headers, files } = await github.artifact();
    assert.deepEqual(zipped, ['artifact.tar']);
    assert.ok(github.storage.isDeployable());
    for (const [path, content] of Object.entries(more))
      assert.ok(files[path]?.equals(Buffer.from(content)), path);
    assert.deepEqual(
      Object.keys(files).filter((path) => /\.d$|^\.(?!well-known)/.test(path)),
      [],
    );
    const seen = new Set(['']);
    for (const { name, type, mode } of headers) {
      assert.ok(
        name.startsWith('./') && seen.has(name.replace(/[^/]+\/?$/, '')),
        `${name} follows its folder`,
      );
      assert.deepEqual([type, mode], name.endsWith('/') ? ['directory', 0o755] : ['file', 0o644]);
      seen.add(name);
    }
    const { name, expires_at: expiry } = github.named('create')[0].body;
    assert.equal(name, 'github-pages');
    assert.equal(Math.round((Date.parse(expiry) - Date.now()) / 86_400_000), 1);
    assert.equal(outputs['artifact-id'], '42');
    assert.deepEqual(github.named('deploy'), []);
  });

  test("the example deploys as the project's own workflow has it", async (t) => {
    const github = await startGitHub(t, SITE);
    const workspace = checkedOut(github);
    fs.cpSync(join(project, 'example'), join(workspace, 'example'), { recursive: true });
    const inputs = { root: 'example', idl: true, 'base-url': 'https://acme.github.io/files' };
    const { annotations } = await succeed(github, { workspace, inputs });
    const { files } = await github.artifact();
    assert.deepEqual(annotations, []);
    assert.match(String(files['sitemap.xml']), /<loc>https:\/\/acme\.github\.io\/files\/</);
    assert.ok(Object.keys(files).some((path) => path.endsWith('.pro.html')));
  });

  test('a symbolic link arrives as a file', posixOnly, async (t) => {
    const github = await startGitHub(t, SITE);
    const workspace = checkedOut(github);
    fs.symlinkSync('sub/b.txt', join(workspace, 'latest.txt'));
    const { outputs } = await succeed(github, { workspace, inputs: { publish: 'artifact' } });
    assert.equal(String((await github.artifact()).files['latest.txt']), 'two\n');
    assert.ok(fs.lstatSync(join(outputs.path, 'latest.txt')).isFile());
  });

  test('with out, the site is also there, and the bookkeeping is not published', async (t) => {
    const github = await startGitHub(t, SITE);
    const { outputs, workspace } = await succeed(github, { inputs: { out: '_site' } });
    assert.equal(outputs.path, join(workspace, '_site'));
    assert.equal(readText(outputs.path, 'a.txt'), 'one\n');
    assert.equal(Object.keys((await github.artifact()).files).length, 4);
  });

  test('a site over 10 GB is refused before the upload', posixOnly, async (t) => {
    const github = await startGitHub(t, SITE);
    const workspace = writeTree(checkedOut(github), { 'disk.img': '' });
    fs.truncateSync(join(workspace, 'disk.img'), 11 * 2 ** 30);
    await fail(github, { workspace }, 'pages/too-large', /11\.01 GB.*\n.*disk\.img/);
    assert.deepEqual(github.named('create'), []);
  });

  test('a name that this attempt has used names the input that changes it', async (t) => {
    const github = await startGitHub(t, SITE);
    const step = { job: startJob(), inputs: { publish: 'artifact', 'artifact-name': 'docs' } };
    await succeed(github, step);
    await fail(github, step, 'pages/upload-failed', /named docs.*artifact-name/);
  });

  test('a re-run leaves one artifact of the name, as actions/deploy-pages needs', async (t) => {
    const github = await startGitHub(t, SITE);
    const upload = (run, attempt, name = 'github-pages') =>
      succeed(github, {
        job: startJob({ run, attempt }),
        inputs: { publish: 'artifact', 'artifact-name': name },
      });
    await upload(1, 1);
    await upload(2, 1, 'other');
    await upload(2, 1);
    const { outputs, codes } = await upload(2, 2);
    const left = github.storage.artifacts.map((artifact) => artifact.database_id);
    assert.deepEqual([left, outputs['artifact-id'], codes], [['42', '43', '45'], '45', []]);
    github.replies.delete = [403, { msg: 'not allowed' }];
    assert.deepEqual((await upload(2, 3)).codes, ['pages/earlier-artifact']);
  });

  test('text is compressed and noise is not inflated, whatever their names', async (t) => {
    const github = await startGitHub(t, SITE);
    const files = { 'noise.txt': randomBytes(3 * 2 ** 20), 'text.zip': 'a line of text\n'.repeat(300_000) };
    await succeed(github, { workspace: writeTree(checkedOut(github), files) });
    const unpacked = (await github.artifact()).files;
    for (const [path, content] of Object.entries(files))
      assert.ok(unpacked[path].equals(Buffer.from(content)), path);
    assert.ok(
      github.storage.uploadedBytes < 3.2 * 2 ** 20,
      `${github.storage.uploadedBytes} bytes were sent`,
    );
  });

  test('the upload outlasts server errors and a broken connection', async (t) => {
    const github = await startGitHub(t, SITE);
    const noise = randomBytes(17 * 2 ** 20);
    github.replies.create = () => (github.named('create').length === 1 ? [429, {}] : undefined);
    github.storage.faults = [503, 0, 500];
    await succeed(github, { workspace: writeTree(checkedOut(github), { noise }), env: FAST_CLOCK });
    assert.ok((await github.artifact()).files.noise.equals(noise));
  });

  for (const [what, arrange, message] of [
    ['storage that refuses', ({ storage }) => storage.faults.push(403), /HTTP 403: Storage refuses\.$/],
    [
      'storage that stays down',
      ({ storage }) => storage.faults.push(0, 0, 0, 0, 503),
      /503.*\n.*githubstatus/,
    ],
    [
      'a full quota',
      ({ replies }) =>
        Object.assign(replies, { create: [403, { msg: 'insufficient usage to create artifact' }] }),
      /storage is full/,
    ],
    [
      'Enterprise Server',
      (github) => Object.assign(github, { serverUrl: github.url }),
      /Enterprise.*\n.*commit/,
    ],
  ]) {
    test(`${what} is named, and nothing is deployed`, async (t) => {
      const github = await startGitHub(t, SITE);
      arrange(github);
      await fail(github, { env: FAST_CLOCK }, 'pages/upload-failed', message);
      assert.deepEqual([github.storage.artifacts, github.named('deploy')], [[], []]);
    });
  }
});

describe('the deployment', { concurrency: 3 }, () => {
  test('outlasts 50 s of errors from the status call', async (t) => {
    const github = await startGitHub(t, SITE);
    // The pauses before these 17 answers add up to 50 s.
    github.statuses = [...Array(17).fill(502), 'succeed'];
    await succeed(github, { env: FAST_CLOCK });
    assert.deepEqual([github.named('status').length, github.named('cancel')], [18, []]);
  });

  test('is cancelled after a minute of them', async (t) => {
    const github = await startGitHub(t, SITE);
    github.statuses = [502];
    const message = /for 60 s \(HTTP 502.*it was cancelled\n.*new commit/;
    await fail(github, { env: FAST_CLOCK }, 'pages/unavailable', message);
  });

  for (const lostAnswers of [1, 3]) {
    test(`is followed when it started, but the answers to ${lostAnswers} of 3 requests were lost`, async (t) => {
      const github = await startGitHub(t, SITE);
      github.lostAnswers.deploy = lostAnswers;
      github.statuses = ['deployment_in_progress', 'succeed'];
      const { outputs, codes } = await succeed(github, { env: FAST_CLOCK });
      assert.deepEqual([outputs['page-url'], codes], ['https://files.example.org/', []]);
      assert.equal(github.named('status').length, 2);
    });
  }

  test("does not take another job's deployment for its own", async (t) => {
    const github = await startGitHub(t, SITE);
    github.deploying = tip(github.repository.bare);
    await fail(github, {}, 'pages/refused', /in progress.*\n.*concurrency/);
    github.deploying = 'a'.repeat(40);
    github.lostAnswers.deploy = 1;
    await fail(github, { env: FAST_CLOCK }, 'pages/refused', /cancel a{40}/);
    assert.deepEqual(github.named('status'), []);
  });

  test('asks again for the OIDC token, and blames permissions only for a refusal', async (t) => {
    const github = await startGitHub(t, SITE);
    const step = { env: FAST_CLOCK };
    github.replies.oidc = () => (github.named('oidc').length === 1 ? [500, {}] : undefined);
    await succeed(github, step);
    github.replies.oidc = [500, {}];
    await fail(github, step, 'pages/unavailable', /OIDC.*500.*\n.*githubstatus/);
    github.replies.oidc = [403, {}];
    await fail(github, step, 'pages/no-id-token', /403.*\n.*id-token: write/);
  });

  test('needs a new commit once it was cancelled, and says so', async (t) => {
    const github = await startGitHub(t, SITE);
    github.statuses = ['deployment_in_progress'];
    await fail(
      github,
      { env: FAST_CLOCK },
      'pages/timeout',
      /after 600 s.*\nFix: push a new commit.*smaller/,
    );
    github.statuses = ['succeed'];
    await fail(github, {}, 'pages/failed', /deployment_cancelled\nFix: push a new commit/);
    pushTo(github.repository.bare, 'main', {});
    await succeed(github);
  });

  for (const end of ['failed', 'content_failed', 'cancelled', 'lost', 'perms_error']) {
    test(`fails on deployment_${end}`, async (t) => {
      const github = await startGitHub(t, SITE);
      github.statuses = [`deployment_${end}`];
      const { outputs } = await fail(github, {}, 'pages/failed', new RegExp(`deployment_${end}\nFix: `));
      assert.deepEqual([outputs['artifact-id'], outputs['page-url'], outputs.errors], ['42', undefined, '1']);
      assert.deepEqual(github.named('cancel'), []);
    });
  }

  test('warns of doubtful statuses and HTTP errors, and keeps polling', async (t) => {
    const github = await startGitHub(t, SITE);
    github.statuses = [
      'unknown_status',
      'not_found',
      'deployment_attempt_error',
      500,
      'something_new',
      'succeed',
    ];
    const { codes } = await succeed(github, { env: FAST_CLOCK });
    assert.deepEqual(codes, Array(4).fill('pages/doubtful-status'));
  });

  for (const [status, code, fix, attempts] of [
    [400, 'pages/refused', /says the server.*\n.*concurrency/, 1],
    [403, 'pages/permission', /pages: write/, 1],
    [404, 'pages/not-enabled', /Settings > Pages/, 1],
    [503, 'pages/unavailable', /githubstatus/, 3],
  ]) {
    test(`names the fix for HTTP ${status}`, async (t) => {
      const github = await startGitHub(t, SITE);
      github.replies.deploy = [status, { message: 'says the server' }];
      await fail(github, { env: FAST_CLOCK }, code, fix);
      assert.equal(github.named('deploy').length, attempts);
    });
  }

  test('survives one server error', async (t) => {
    const github = await startGitHub(t, SITE);
    github.replies.deploy = () => (github.named('deploy').length === 1 ? [500, {}] : undefined);
    assert.equal((await succeed(github)).outputs['page-url'], 'https://files.example.org/');
  });

  test('needs id-token: write, and says so before the upload', async (t) => {
    const github = await startGitHub(t, SITE);
    await fail(
      github,
      { env: { ACTIONS_ID_TOKEN_REQUEST_URL: undefined } },
      'pages/no-id-token',
      /id-token: write/,
    );
    assert.deepEqual(github.named('create'), []);
  });

  test('needs Pages to take its source from workflows', async (t) => {
    const github = await startGitHub(t, SITE);
    github.replies.site = [200, { build_type: 'legacy', source: { branch: 'gh-pages', path: '/' } }];
    await fail(github, {}, 'pages/wrong-source', /gh-pages.*\n.*"GitHub Actions"/);
    assert.deepEqual(github.named('create'), []);
  });

  test('is cancelled when it takes too long', async (t) => {
    const github = await startGitHub(t, SITE);
    github.statuses = ['deployment_in_progress'];
    await fail(
      github,
      { inputs: { 'deploy-timeout': 1 } },
      'pages/timeout',
      /after 1 s.*it was cancelled\n.*new commit.*raise deploy-timeout/,
    );
    assert.equal(github.named('cancel').length, 1);
  });

  for (const [signal, during] of [
    ['SIGINT', 'status'],
    ['SIGTERM', 'status'],
    ['SIGINT', 'deploy'],
  ]) {
    test(`is cancelled by ${signal} while the ${during} call hangs`, posixOnly, async (t) => {
      const github = await startGitHub(t, SITE);
      const onStart = (child) => {
        github.replies[during] = () => new Promise(() => child.kill(signal));
      };
      await fail(github, { onStart }, 'pages/interrupted', /it was cancelled\n.*new commit/);
      assert.equal(github.named('cancel').length, 1);
    });
  }
});
