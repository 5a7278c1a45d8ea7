// Adds a 10 MB run to a branch that holds 50 of them, and to one that holds a single run.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { cleanEnv } from '../../test/support/bundle.ts';
import { makeClone } from '../../test/support/clone.ts';
import { git } from '../../test/support/git.ts';
import { show, tip } from '../../test/support/remote.ts';
import { BASE } from '../../test/support/site.ts';
import { writeTree } from '../../test/support/tree.ts';
import { compare, makeIndex, type Program } from './measure.ts';

const BRANCH = 'gh-pages';
const FILES = 20;
const FILE_BYTES = 500_000;

/** Publishes `count` runs. The program adds one more, each time to the branch as they left it. */
function branchWith(count: number, flags: string[]): Program & { bare: string } {
  const { clone, bare } = makeClone({ 'index.d': 'A nightly build' });
  // A server's housekeeping would run in the background of the timed rounds.
  git(bare, ['config', 'receive.autogc', 'false']);
  const options = [
    '--publish',
    'commit',
    '--branch',
    BRANCH,
    '--base-url',
    BASE,
    '--index-parents',
    ...flags,
  ];
  const publishing = (run: number) => makeIndex(...options, '--target-folder', `runs/${run}`);
  const makeRun = () => {
    for (let n = 0; n < FILES; n++) writeTree(clone, { [`part-${n % 4}/${n}.bin`]: randomBytes(FILE_BYTES) });
  };
  for (let run = 1; run <= count; run++) {
    makeRun();
    execFileSync(process.execPath, publishing(run).slice(1), { cwd: clone, env: cleanEnv(), stdio: 'pipe' });
  }
  const start = tip(bare, BRANCH);
  const prepare = () => {
    git(bare, ['update-ref', `refs/heads/${BRANCH}`, start]);
    makeRun();
  };
  return { argv: publishing(count + 1), cwd: clone, prepare, bare };
}

export function benchRuns(...flags: string[]): ReturnType<typeof compare> {
  const full = branchWith(50, flags);
  const figures = compare(full, branchWith(1, flags), 5);
  assert.equal(new Set(show(full.bare, BRANCH, 'runs/index.html').match(/href="\d+\/"/g)).size, 51);
  return figures;
}
