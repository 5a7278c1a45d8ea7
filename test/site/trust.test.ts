import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { build } from '../../src/index.ts';
import { clean } from '../../src/pipeline/clean.ts';
import { listPaths } from '../../src/pipeline/list.ts';
import { PRIVATE_PEM } from '../support/secrets.ts';
import { BASE } from '../support/site.ts';
import { makeTree, readTree, writeTree } from '../support/tree.ts';

// Each item has a token of its own in its names and texts, by which any trace of it can be found.
const KINDS = {
  plain: (token) => ({ [`${token}.txt`]: token }),
  markdown: (token) => ({ [`${token}.md`]: `# Title ${token}\n\n## Part ${token}\n` }),
  described: (token) => ({ [`${token}.csv`]: token, [`${token}.csv.d`]: `About ${token}` }),
  unlisted: (token) => ({ [`${token}.txt`]: token, [`${token}.txt.d`]: '' }),
  news: (token) => ({ [`${token}.txt`]: token, [`${token}.txt.news`]: `2024-01-01\nNews ${token}\n` }),
  link: (token) => ({ [`${token}.link`]: `https://example.org/${token}` }),
  source: (token) => ({ [token]: token, [`${token}.d`]: `module ${token};\n` }),
  dotfile: (token) => ({ [`.${token}`]: token }),
  key: (token) => ({ [`${token}.pem`]: PRIVATE_PEM, [`${token}.pem.d`]: `About ${token}` }),
  folder: (token) => ({ [`${token}/index.d`]: `About ${token}`, [`${token}/README.md`]: `# ${token}` }),
  ownPage: (token) => ({ 'index.html': `<h1>${token}</h1>` }),
  ownJson: (token) => ({ 'index.json': `"${token}"` }),
};
const FOLDERS = ['', 'a/', 'a/b/', 'c d/'];
const UNMARKED = '<title>Index of files</title>@(files){<a href="@(fileurl)">@(filename)</a>@(filedesc)}';

const items = fc.array(fc.tuple(fc.constantFrom(...FOLDERS), fc.constantFrom(...Object.keys(KINDS))), {
  minLength: 3,
  maxLength: 12,
});
const flags = ['hidden', 'previews', 'checksums', 'jsonIndex', 'catalog'];
const step = fc.record({
  mirrored: fc.boolean(),
  on: fc.subarray(flags),
  baseUrl: fc.constantFrom(BASE, undefined),
  exclude: fc.subarray(['a/', 'b/', 'c d', '*.txt', '*.md', '*.csv', 'zq1x*', 'zq2x*'], { maxLength: 2 }),
  include: fc.subarray(['*.link', '.zq3x'], { maxLength: 1 }),
  unlist: fc.constantFrom(undefined, undefined, 'a', 'c d'),
  remove: fc.option(fc.nat(11), { nil: undefined }),
});

const isPublished = ({ fate }) => fate === 'listed' || fate === 'unlisted';
const tokenOf = (text) => /zq\d+x/.exec(text)?.[0];

async function buildAndCheck(root, inputs, options) {
  const { paths } = await listPaths(options);
  const rows = new Map(paths.map((row) => [row.path, row]));
  for (const path of Object.keys(inputs)) assert.ok(rows.has(path), `${path} has no reason`);

  const result = await build(options);
  assert.ok(result.ok, JSON.stringify(result.problems));
  const site = readTree(options.out ?? root);
  const wasReplaced = (path) => rows.get(path).fate === 'generated';
  for (const [path, text] of Object.entries(inputs).filter(([path]) => !wasReplaced(path))) {
    const isThere = !options.out || isPublished(rows.get(path));
    assert.equal(site[path] === text, isThere, `${path} is ${rows.get(path).fate}`);
  }

  const tokensOf = (wanted) =>
    Object.entries(inputs).flatMap(([path, text]) =>
      wanted(rows.get(path)) ? (tokenOf(path + text) ?? []) : [],
    );
  const shown = new Set(tokensOf(({ fate }) => fate !== 'withheld'));
  const outputs = Object.entries(site).filter(
    ([path]) => options.out || !(path in inputs || path.startsWith('.makeindex-replaced/')),
  );
  for (const token of tokensOf(({ fate }) => fate === 'withheld').filter((token) => !shown.has(token))) {
    for (const [path, text] of outputs)
      assert.ok(!(path + text).includes(token), `${path} tells of ${token}`);
  }
}

test('over any builds, each input has a reason, what is withheld leaves no trace, and clean restores the tree', async () => {
  await fc.assert(
    fc.asyncProperty(
      items,
      fc.boolean(),
      fc.array(step, { minLength: 1, maxLength: 4 }),
      async (chosen, hasTemplate, steps) => {
        const groups = chosen.map(([folder, kind], index) =>
          Object.entries(KINDS[kind](`zq${index}x`)).map(([name, text]) => [folder + name, text]),
        );
        const inputs = {
          ...Object.fromEntries(groups.flat()),
          ...(hasTemplate && { '.index.html': UNMARKED }),
        };
        const [root, mirror] = [makeTree(inputs), makeTree()];
        for (const { mirrored, on, unlist, remove, ...rules } of steps) {
          for (const [path] of (groups[remove] ?? []).filter(([path]) => tokenOf(path) && path in inputs)) {
            fs.rmSync(join(root, path));
            delete inputs[path];
          }
          const blank = unlist ? { [`${unlist}.d`]: '' } : {};
          writeTree(root, blank);
          Object.assign(inputs, blank);
          const switches = Object.fromEntries(flags.map((flag) => [flag, on.includes(flag)]));
          await buildAndCheck(root, inputs, {
            root,
            ...(mirrored && { out: mirror }),
            ...switches,
            ...rules,
          });
        }
        await clean({ root }, false);
        await clean({ root: mirror }, false);
        assert.deepEqual([readTree(root), readTree(mirror)], [inputs, {}]);
      },
    ),
    { seed: Number(process.env.SEED ?? 13), numRuns: Number(process.env.RUNS ?? 40) },
  );
});
