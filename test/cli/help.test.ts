import assert from 'node:assert/strict';
import { test } from 'node:test';
import { COMMIT_OPTIONS } from '../../src/options/publishing.ts';
import { optionName } from '../../src/options/row.ts';
import { BUILD_OPTIONS } from '../../src/options/table.ts';
import { makeIndex } from '../support/bundle.ts';

const help = makeIndex(['--help']).stdout;
const paragraphOf = (flag) =>
  help.split('\n\n').find((text) => new RegExp(`^  ${flag}[ ,\n]`, 'm').test(text));

test('--help shows each flag under its purpose, within 100 columns', () => {
  for (const [key, row] of Object.entries({ ...BUILD_OPTIONS, ...COMMIT_OPTIONS })) {
    const heading = key in COMMIT_OPTIONS ? 'Committing and pushing' : row.group;
    assert.equal(paragraphOf(`--(no-)?${optionName(key)}`)?.split('\n')[0], `${heading}:`, key);
  }
  assert.match(paragraphOf('--exclude'), /^What is published:/);
  assert.doesNotMatch(help, /.{101}/);
});

test('a switch that may be on by default has a --no- flag that says what it stops', () => {
  const switches = Object.entries(BUILD_OPTIONS).filter(
    ([, row]) => row.type === 'boolean' && row.default !== false,
  );
  assert.ok(switches.some(([key]) => key === 'metadata'));
  for (const [key] of switches) assert.match(help, new RegExp(`^  --no-${optionName(key)}\\s+Do not `, 'm'));
});

test("a command's help has its own flags, and no heading without flags", () => {
  const { stdout } = makeIndex(['help-page', '--help']);
  assert.deepEqual(stdout.match(/^\S.*:$/gm), ['Flags:', 'Messages:']);
  assert.match(stdout, /--link-files/);
});
