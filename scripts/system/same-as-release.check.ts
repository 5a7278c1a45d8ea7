// On clean input, a site with templates of its own gets the pages, feed and problems that each release gave it.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import fc from 'fast-check';
import { parse, serialize } from 'parse5';
import { dist } from '../../test/support/bundle.ts';
import { RELEASES } from '../../test/support/release.ts';
import { BASE, brief, NOW } from '../../test/support/site.ts';
import { makeTree, readText } from '../../test/support/tree.ts';

const current = createRequire(import.meta.url)(join(dist, 'index.js'));

async function outcome({ build }, options) {
  const { outputs, problems, files } = await build({ write: false, now: NOW, baseUrl: BASE, ...options });
  const texts = outputs.map(({ path, content }) => {
    const text = Buffer.from(content).toString();
    // Libraries spell the same HTML in different ways.
    return [path, path.endsWith('.html') ? serialize(parse(text)) : text];
  });
  return {
    outputs: Object.fromEntries(texts),
    files: files()
      .map(({ path }) => path)
      .sort(),
    problems: problems.filter(({ severity }) => severity !== 'notice').map(brief),
  };
}

async function assertSame(release, options) {
  const expected = await outcome(release.library(), options);
  assert.ok('index.html' in expected.outputs);
  assert.deepEqual(await outcome(current, options), expected);
}

/** Its example, with templates of its own. Since 1.1, those lie in a folder of the example. */
function exampleOf(release) {
  const [example, copy] = [join(release.folder(), 'example'), makeTree()];
  for (const folder of [example, join(example, 'own-templates')].filter((path) => fs.existsSync(path)))
    fs.cpSync(folder, copy, { recursive: true });
  return copy;
}

const KINDS = [
  (name) => ({ [`${name}.txt`]: name }),
  (name) => ({ [`${name}.csv`]: name, [`${name}.csv.d`]: '<b>Hourly</b> &amp; daily' }),
  (name) => ({ [`${name}.zip`]: '', [`${name}.zip.d.md`]: 'The *whole* [set](missing)' }),
  (name) => ({ [`${name}.dat`]: '', [`${name}.dat.d.txt`]: '1 < 2', [`${name}.dat.d.png`]: '' }),
  (name) => ({ [`${name}.bin`]: '', [`${name}.bin.d`]: '' }),
  (name) => ({ [`${name}.text`]: 'A story & more', [`${name}.text.news`]: '2024-05-17\nA <title>\n' }),
  (name) => ({ [`${name}.link`]: 'https://example.org/?a&b' }),
  (name) => ({ [`${name}/index.d`]: 'A folder', [`${name}/content.d.tex`]: 'Let $x^2$ be \\emph{small}.' }),
  (name) => ({ [`${name}-old/x`]: '', [`${name}-old.d`]: '' }),
  (name) => ({ [`.${name}`]: '' }),
];
const entry = fc.tuple(
  fc.constantFrom('', 'a/', 'a/B c/', 'été/'),
  fc.constantFrom(...KINDS),
  fc.constantFrom('v2', 'v10', 'Île', 'a&b', '50%', "it's", 'x#y'),
);
const options = fc.record({
  sort: fc.constantFrom('natural', 'name', 'size', 'date'),
  reverse: fc.boolean(),
  hidden: fc.boolean(),
  indexLinks: fc.boolean(),
  exclude: fc.subarray(['*.csv', 'B c/']),
});

for (const release of RELEASES) {
  describe(`Release ${release.version}`, () => {
    const example = exampleOf(release);

    test("the release's example", async () => {
      for (const options of [{}, { hidden: true }, { sort: 'size', reverse: true }, { classic: true }])
        await assertSame(release, { root: example, catalog: false, idl: false, ...options });
    });

    test("its catalogue and IDL pages, whose look is the theme's, keep their addresses", async () => {
      const [then, now] = [
        await outcome(release.library(), { root: example }),
        await outcome(current, { root: example }),
      ];
      assert.ok('.recent.html' in then.outputs);
      assert.deepEqual(
        Object.keys(then.outputs).filter((path) => !(path in now.outputs)),
        [],
      );
      assert.deepEqual([now.files, now.problems], [then.files, then.problems]);
    });

    test('seeded random trees', async () => {
      const templates = ['.index.html', '.sitemap.xml', '.newsfeed.rss'].map((name) => [
        name,
        readText(example, name),
      ]);
      await fc.assert(
        fc.asyncProperty(fc.array(entry, { maxLength: 15 }), options, async (entries, options) => {
          const files = entries.flatMap(([folder, kind, name]) =>
            Object.entries(kind(name)).map(([path, text]) => [folder + path, text]),
          );
          // 1.0 kept the page of a folder that exclusions had emptied.
          if (options.exclude.length > 0) {
            for (const [folder] of entries)
              files.push([`${folder}kept`, ''], [`${folder.replace('B c/', '')}kept`, '']);
          }
          const root = makeTree(Object.fromEntries([...templates, ...files]));
          for (const [index, [path]] of files.entries())
            fs.utimesSync(join(root, path), 1e9, 1e9 + index * 1e6);
          await assertSame(release, { root, ...options });
        }),
        { seed: 12, numRuns: 100 },
      );
    });
  });
}
