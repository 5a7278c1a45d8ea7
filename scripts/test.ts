// Runs the given test files, or all under test/, against a fresh bundle of the source.
// MAKEINDEX_DIST names a ready bundle to use instead.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

function node(args: string[], env = process.env): number {
  const loader = ['--import', './test/support/typescript.js'];
  return spawnSync(process.execPath, [...loader, ...args], { stdio: 'inherit', env }).status ?? 1;
}

const everyTest = fs
  .readdirSync('test', { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.test.ts'))
  .map((name) => join('test', name));
const files = process.argv.length > 2 ? process.argv.slice(2) : everyTest.sort();

// The bundle runs from a copy, where it cannot lean on the checkout or node_modules.
const scratch = fs.mkdtempSync(join(tmpdir(), 'makeindex-bundle-'));
const dist = join(scratch, 'dist');
try {
  fs.chmodSync(scratch, 0o755);
  const ready = process.env.MAKEINDEX_DIST;
  if (ready) fs.cpSync(resolve(ready), dist, { recursive: true });
  process.exitCode =
    (ready ? 0 : node(['scripts/bundle.ts', dist])) ||
    node(['--test', '--test-reporter=spec', '--test-concurrency=2', ...files], {
      ...process.env,
      MAKEINDEX_DIST: dist,
    });
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
