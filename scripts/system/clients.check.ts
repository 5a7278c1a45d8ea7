// Real clients read a site in the built-in theme. Each must get every listed file, and nothing else.
import assert from 'node:assert/strict';
import { execFile, execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { promisify } from 'node:util';
import { strToU8, zipSync } from 'fflate';
import { cleanEnv, makeIndex, project } from '../../test/support/bundle.ts';
import { listTree, makeTree, readText } from '../../test/support/tree.ts';
import { staticHost } from './static-host.ts';

const SAMPLE_URL = 'https://example.org/site/';
const PAGE_SIZE = 20;
const NEWEST = PAGE_SIZE * 2 + 1;

function wheel(name, version) {
  const info = `${name}-${version}.dist-info`;
  const files = {
    [`${info}/METADATA`]: strToU8(`Metadata-Version: 2.1\nName: ${name}\nVersion: ${version}\n`),
    [`${info}/WHEEL`]: strToU8('Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n'),
    [`${info}/RECORD`]: strToU8(''),
  };
  return [`wheels/${name}-${version}-py3-none-any.whl`, zipSync(files)];
}

const ODD_NAMES = [
  'a b.txt',
  '#1.txt',
  'why?.txt',
  '100%.txt',
  '%41.txt',
  'a&b=c;d+e.txt',
  `it's "so".txt`,
  '<b>.txt',
  '[1] (2) {3}.txt',
  'c:d.txt',
  'é 潮 🌊.txt',
  '-dash.txt',
  '~tilde.txt',
  'httpd.conf',
  'no-extension',
];
const picture = execFileSync('convert', ['-size', '600x400', 'gradient:', 'png:-']);

const LISTED = {
  'README.md':
    '# Top\n\n[Here](./), [use](#use), [mail](mailto:a@example.org), [deep](data/y1/), ![](photos/one.png)\n\n## Use\n',
  'notes.md': '# Notes\n',
  'one.png': picture,
  'data/a.csv': '1\n',
  'data/y1/README.md': '[Top](../../), [again](../y1/)\n',
  'data/y1/fit.pro': ';+\n; Fits.\n;-\npro fit\nend\n',
  'data/y1/paper.html': '<title>Paper</title>',
  'photos/one.png': picture,
  'http/a #1 100%/deep.txt': 'deep',
  ...Object.fromEntries(ODD_NAMES.map((name) => [`odd/${name}`, name])),
  // These come after the first page.
  ...Object.fromEntries([...ODD_NAMES, 'z.md'].map((name) => [`wheels/z ${name}`, name])),
  ...Object.fromEntries(Array.from({ length: NEWEST }, (_, index) => wheel('demo', `1.0.${index + 1}`))),
  ...Object.fromEntries([wheel('httpdemo', '2.0')]),
};
const SIDECARS = {
  'data/a.csv.d': 'See <a href="../">the top</a> and <a href="./">this folder</a>.',
  'data/a.csv.d.png': picture,
  'data/a.csv.news': '2024-03-05\nNew data',
  'data/.prefix': '<a href="../data/">Here</a>',
  'data/Back.link': '../data/',
  'wheels/zz.link': './',
};

const top = makeTree();
const host = await staticHost(top);
after(host.close);

function publish(name, ...flags) {
  const url = `${host.url}${name}/`;
  const out = join(top, name);
  const root = makeTree({ ...LISTED, ...SIDECARS });
  const { status, stderr } = makeIndex(
    [root, '--out', out, '--base-url', url, '--page-size', `${PAGE_SIZE}`, '--fail-on', 'warning'].concat(
      flags,
    ),
  );
  assert.equal(status, 0, stderr);
  for (const made of ['notes.md.html', 'wheels/index.page-3.html', 'makeindex-assets/thumbnails'])
    assert.ok(fs.existsSync(join(out, made)), made);
  return { url, out };
}

const EXPECTED = Object.keys(LISTED).sort();

/** Runs a client in an empty folder, and gives that and what it printed. A walk that never ends fails here. */
async function run(program, ...args) {
  const cwd = makeTree();
  // The clients are Debian's, whatever else is on the PATH.
  const env = cleanEnv({ HOME: makeTree(), PATH: '/usr/bin:/bin', LC_ALL: 'C.UTF-8', no_proxy: '127.0.0.1' });
  const { stdout } = await promisify(execFile)(program, args, { cwd, env, timeout: 120_000 });
  return { folder: cwd, stdout };
}

/** Runs the code under a client's heading in docs/programs.md, with this address for the sample one. */
function runDocumented(client, url, more = '') {
  const section = readText(project, 'docs/programs.md').split(`### ${client}\n`)[1];
  const [, language, sample] = /```(\w+)\n(.*?)\n```/s.exec(section);
  assert.ok(sample.includes(SAMPLE_URL), sample);
  return run(language === 'python' ? 'python3' : 'sh', '-c', sample.replaceAll(SAMPLE_URL, url) + more);
}

function assertCopy(folder, out, expected = EXPECTED, paths = listTree(folder)) {
  assert.deepEqual(paths, expected);
  for (const path of paths)
    assert.deepEqual(fs.readFileSync(join(folder, path)), fs.readFileSync(join(out, path)), path);
}

/** wget decodes a name twice, on any server, and so saves `%41.txt` as `A.txt`. */
function withWgetNamesMended({ folder }) {
  for (const path of EXPECTED.filter((path) => path.includes('%41')))
    fs.renameSync(join(folder, path.replace('%41', 'A')), join(folder, path));
  return folder;
}

const FSSPEC_WALK = `
import fsspec, json, sys
from urllib.parse import unquote
top, simple_links = sys.argv[1], sys.argv[2] == 'true'
fs = fsspec.filesystem('http', simple_links=simple_links)
found = {unquote(url[len(top):]): fs.cat_file(url).hex() for url in fs.find(top)}
print(json.dumps([found, fs.glob(top + 'data/**.csv')]))
`;

const SITES = {
  'by default': publish('plain'),
  'with every feature': publish('full', '--catalog', '--idl', '--checksums', '--json-index'),
};

for (const [how, { url, out }] of Object.entries(SITES)) {
  test(`pip takes the newest wheel of a split folder, ${how}`, async () => {
    const { folder } = await runDocumented('pip', url, ' httpdemo --isolated --disable-pip-version-check');
    assert.deepEqual(listTree(folder), [
      `demo-1.0.${NEWEST}-py3-none-any.whl`,
      'httpdemo-2.0-py3-none-any.whl',
    ]);
  });

  test(`rclone copies what is listed, ${how}`, async () => {
    assertCopy((await runDocumented('rclone', url)).folder, out);
  });

  test(`lftp mirrors what is listed, ${how}`, async () => {
    const { folder } = await runDocumented('lftp', url);
    // lftp drops a name that starts with ~, however it is linked. It also follows the <link> to the feed,
    // which stays plain for the sake of feed readers.
    assertCopy(folder, out, [...EXPECTED.filter((path) => !path.includes('/~')), 'newsfeed.rss'].sort());
  });

  test(`wget gets every listed file, and only those once told to skip our pages, ${how}`, async () => {
    const all = withWgetNamesMended(
      await run('wget', '-nv', '-r', '-l', 'inf', '-np', '-nH', '--cut-dirs=1', url),
    );
    assertCopy(
      all,
      out,
      EXPECTED,
      listTree(all).filter((path) => EXPECTED.includes(path)),
    );
    assertCopy(withWgetNamesMended(await runDocumented('wget', url)), out);
  });

  test(`fsspec finds what is listed, ${how}`, async () => {
    const walk = async (simpleLinks) =>
      JSON.parse((await run('/usr/bin/python3', '-c', FSSPEC_WALK, url, `${simpleLinks}`)).stdout);
    const [found, tables] = await walk(false);
    assert.deepEqual(Object.keys(found).sort(), EXPECTED);
    for (const path of EXPECTED) assert.equal(found[path], fs.readFileSync(join(out, path), 'hex'), path);
    assert.deepEqual(tables, [`${url}data/a.csv`]);
    const { stdout } = await runDocumented('fsspec', url);
    assert.equal(stdout.match(/^http.* \d+$/gm).length, EXPECTED.length);
    // By default it also takes any address in the text, and so each folder's own, from its canonical link.
    const [withFolders] = await walk(true);
    assert.deepEqual(
      Object.keys(withFolders)
        .filter((path) => !/(^|\/)$/.test(path))
        .sort(),
      EXPECTED,
    );
  });
}
