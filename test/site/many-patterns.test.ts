import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import ignore from 'ignore';
import { PathIndex } from '../../src/site/pattern-index.ts';
import { Matcher, matchesAnyOf, rulesOf } from '../../src/site/patterns.ts';
import { SimilarNames } from '../../src/site/similar-names.ts';
import { LINUX, publishedPaths, render, told } from '../support/site.ts';

const ROOT = '/no-such-root/';
const NAMES = ['a', 'A', 'b', 'a.txt', 'b.TXT', '.txt', 'x.tar.gz', 'r [1]', 'a ', 'e\u0301', 'ß'];
const GLOBS = [
  '*',
  '**',
  '*.txt',
  '*.gz',
  '?',
  '[ab]',
  '[a/b]',
  '[/b/a]',
  '[.]txt',
  'r \\[1\\]',
  'a\\ ',
  'a*',
];
const oneOf = (texts) => fc.constantFrom(...texts);
const way = (names) => fc.array(oneOf(names), { minLength: 1, maxLength: 3 }).map((each) => each.join('/'));
const joined = (...parts) => fc.tuple(...parts).map((each) => each.join(''));
const anyPath = joined(way(NAMES), oneOf(['', '/']));
const anyPattern = fc.record({
  text: joined(oneOf(['', '', '!', '/']), way([...NAMES, ...GLOBS]), oneOf(['', '', '/', ' ', '\r'])),
  base: oneOf(['', '', 'b/', 'r [1]/']),
});
const upTo = (count) => Array.from({ length: count }, (_, n) => n);

test('trying only the patterns that may match gives what trying all gives', () => {
  const paths = fc.array(anyPath, { minLength: 60, maxLength: 60 });
  const property = fc.property(fc.array(anyPattern), paths, fc.boolean(), (patterns, paths, ignorecase) => {
    const all = ignore({ ignorecase });
    for (const [index, pattern] of patterns.entries())
      for (const rule of rulesOf(pattern, ROOT)) all.add({ pattern: rule, mark: String(index) });
    const matcher = new Matcher(ROOT, patterns, ignorecase);
    for (const path of paths) {
      const { rule, unignored } = all.test(path.normalize());
      assert.equal(matcher.match(path), patterns[Number(rule?.mark)], path);
      assert.equal(matcher.exempts(path), unignored, path);
    }
    const matchesAny = matchesAnyOf(ROOT, paths);
    for (const pattern of patterns) {
      const alone = ignore({ ignorecase: false }).add(rulesOf(pattern, ROOT));
      assert.equal(
        matchesAny(pattern),
        paths.some((path) => alone.ignores(path.normalize())),
      );
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('a path meets only its own patterns among thousands, and a pattern only its own paths', () => {
  const shapes = [
    (n) => ({ text: '*.csv', base: `run-${n}/` }),
    (n) => ({ text: `run-${n}/*`, base: '' }),
    (n) => ({ text: `**/run-${n}/data.csv`, base: '' }),
    (n) => ({ text: `run-${n}/`, base: '' }),
    (n) => ({ text: `**/raw/run-${n}/`, base: '' }),
  ];
  const paths = new PathIndex(upTo(2000).map((n) => `run-${n}/raw/run-${n}/data.csv`));
  for (const shape of shapes) {
    const candidates = new Matcher(ROOT, upTo(2000).map(shape)).candidatesFor('run-7/raw/run-7/data.csv');
    assert.ok(candidates.length <= 2);
    assert.ok(candidates.some(({ text, base }) => `${base}${text}`.includes('run-7/')));
    assert.ok(paths.pathsFor(rulesOf(shape(7), ROOT)[0]).length <= 2);
  }
});

test('each of many ignore files rules its own folder, and the exclude option wins over all', async () => {
  const files = { '.makeindexignore': '*.log\n' };
  for (const n of upTo(60)) {
    files[`${n}/.makeindexignore`] = n % 2 ? '!*.log\n"raw.csv"\n' : '!*.tmp\nreprot.pdf\n';
    for (const name of ['a.log', 'b.tmp', 'raw.csv', 'report.pdf']) files[`${n}/${name}`] = '';
  }
  const result = await render(files, { exclude: ['*.tmp'], metadata: false });
  const expected = upTo(60).flatMap((n) => [`${n}/${n % 2 ? 'a.log' : 'raw.csv'}`, `${n}/report.pdf`]);
  assert.deepEqual(publishedPaths(result), expected.sort());
  assert.ok(told(result).includes('notice site/pattern 0/.makeindexignore:2'));
});

test(
  'an ignore file does not rule a folder whose name differs only in case or Unicode form',
  LINUX,
  async () => {
    const files = { '.makeindexignore': '*.log', 'A/.makeindexignore': 'b.txt', 'a/b.txt': '' };
    for (const [folder, other] of [
      ['1é', '1e\u0301'],
      ['2e\u0301', '2é'],
    ])
      Object.assign(files, {
        [`${folder}/.makeindexignore`]: '!*.log',
        [`${folder}/a.log`]: '',
        [`${other}/a.log`]: '',
      });
    const result = await render(files);
    assert.deepEqual(publishedPaths(result), ['1é/a.log', '2e\u0301/a.log', 'a/b.txt']);
    assert.ok(!told(result).some((problem) => problem.includes('site/pattern')));
  },
);

test('a slip is found at any place in a name, and the first such name is given', () => {
  for (const name of ['report', 'reports', 'run-12_notes']) {
    const names = new SimilarNames(['other', name]);
    // The first searches do without the index.
    for (const n of upTo(100)) assert.equal(names.nearest(`absent-${n}`), undefined);
    for (const { index } of name.matchAll(/\D(?!\d)/g)) {
      const [start, end] = [name.slice(0, index), name.slice(index + 1)];
      const swapped = end ? [start + end[0] + name[index] + end.slice(1)] : [];
      for (const typed of [start + end, `${start}x${end}`, `${start}x${name[index]}${end}`, ...swapped])
        assert.equal(names.nearest(typed), name, typed);
    }
  }
  assert.equal(new SimilarNames(['drafts', 'graft', 'raft']).nearest('draft'), 'drafts');
  assert.equal(new SimilarNames(['run-12']).nearest('run-13'), undefined);
});
