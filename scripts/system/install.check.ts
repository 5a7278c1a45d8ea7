// The committed package works once it is installed away from the checkout.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { project } from '../../test/support/bundle.ts';
import { makeTree, readText } from '../../test/support/tree.ts';

const run = (program, args, cwd) =>
  execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();

const SOURCES = {
  'npm pack': (folder) =>
    join(folder, run('npm', ['pack', '--silent', '--pack-destination', folder], project)),
  'a git URL': () => `git+${pathToFileURL(project).href}`,
};
const PROGRAM = `import { build, type BuildResult } from 'makeindex-action';
const result: BuildResult = await build({ root: '.', write: false, exclude: ['*.tgz'], sort: 'size' });
// @ts-expect-error: not an order
export const wrong = () => build({ sort: 'colour' });
console.log(result.ok, result.pages);
`;

for (const [name, source] of Object.entries(SOURCES)) {
  test(`installed from ${name}, the command builds the example and the library has types`, () => {
    const folder = makeTree({ 'package.json': '{ "type": "module" }', 'use.ts': PROGRAM });
    run('npm', ['install', source(folder)], folder);
    run(
      join(folder, 'node_modules/.bin/make-index'),
      [join(project, 'example'), '--out', '.site', '--idl'],
      folder,
    );
    assert.match(readText(folder, '.site/index.html'), /Saltmarsh Tide Observatory/);
    run(
      join(project, 'node_modules/.bin/tsc'),
      ['--strict', '--module', 'nodenext', '--target', 'es2022', 'use.ts'],
      folder,
    );
    assert.equal(run(process.execPath, ['use.js'], folder), 'true 1');
  });
}
