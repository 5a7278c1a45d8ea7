import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Ajv } from 'ajv';
import { parse } from 'yaml';
import { parseConfig } from '../../src/options/config.ts';
import { optionName } from '../../src/options/row.ts';
import { BUILD_OPTIONS } from '../../src/options/table.ts';
import { Source } from '../../src/problems/source.ts';
import { makeIndex, project } from '../support/bundle.ts';
import { makeTree, readText } from '../support/tree.ts';

const NAME = 'makeindex.schema.json';
const schema = JSON.parse(readText(project, NAME));
const validate = new Ajv({ strict: true, allowUnionTypes: true, keywords: ['patternErrorMessage'] }).compile(
  schema,
);

function verdicts(text) {
  const problems = [];
  parseConfig(new Source('.makeindex.yml', text), `${makeTree()}/`, problems);
  return { schema: validate(parse(text)), build: problems.length === 0 };
}

test('the schema is in the package, and describes every build option and no other', () => {
  assert.ok(JSON.parse(readText(project, 'package.json')).files.includes(NAME));
  assert.deepEqual(
    Object.entries(schema.properties).map(([name, { description }]) => [name, description]),
    Object.entries(BUILD_OPTIONS).map(([key, { help }]) => [optionName(key), help]),
  );
});

test('the schema and a build accept the same configs', () => {
  const choices = Object.entries(BUILD_OPTIONS).flatMap(([key, row]) =>
    (row.choices ?? [row.default])
      .filter((value) => value !== undefined)
      .map((value) => `${optionName(key)}: ${value}`),
  );
  const spellings = [
    '',
    'title: 2024',
    'reverse: Yes',
    'page-size: "20"',
    'exclude: a',
    'exclude: [a, 2024]',
  ];
  for (const text of [...choices, ...spellings])
    assert.deepEqual(verdicts(text), { schema: true, build: true }, text);
});

test('the schema and a build refuse the same mistakes', () => {
  for (const text of [
    'titel: A',
    'baseUrl: https://example.org/',
    'publish: commit',
    'sort: newest',
    'reverse: maybe',
    'reverse: 1',
    'reverse: null',
    'sort: null',
    'page-size: -1',
    'page-size: 1.5',
    'page-size: many',
    'title: [a, b]',
    'exclude: { a: b }',
    'exclude: [[a]]',
    '- title',
  ])
    assert.deepEqual(verdicts(text), { schema: false, build: false }, text);
});

test('what init writes fits the schema', () => {
  const root = makeTree();
  assert.equal(makeIndex(['init', root, '--title', '007', '--exclude', '*.bak', '--no-metadata']).status, 0);
  const config = parse(readText(root, '.makeindex.yml'));
  assert.deepEqual(config, { title: '007', exclude: ['*.bak'], metadata: false });
  assert.ok(validate(config));
});
