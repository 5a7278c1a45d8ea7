// Random sequences of publishes, removals and others' commits. The test keeps its own account of whose each file is.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { git } from '../support/git.ts';
import { branches } from '../support/remote.ts';
import { BRANCH, LINKS, PARENTS, SINGLE, startBranch } from '../support/runs.ts';

const FOLDERS = ['', '', 'runs', 'runs/1', 'runs/2', 'runs/3', 'runs/latest', 'docs', 'docs/runs/1'];
const NAMES = ['a.txt', 'b.zip', 'sub/c.txt', 'docs/d.txt', 'runs/e.txt'];
const THEIRS = [
  'x.txt',
  'a.txt',
  'runs/x.txt',
  'runs/1/x.txt',
  'runs/2/a.txt',
  'docs/sub/x.txt',
  'previews/x.txt',
];

const sometimes = (flag, rarity = 2) => fc.nat(rarity).map((number) => (number === 0 ? [flag] : []));
const options = fc.tuple(sometimes(SINGLE), sometimes('--keep=*.zip', 4), sometimes('--keep=x.txt', 3));
const folder = fc.constantFrom(...FOLDERS);
const step = fc.oneof(
  {
    weight: 6,
    arbitrary: fc.record({
      folder,
      names: fc.subarray(NAMES),
      options,
      ofRun: fc.tuple(sometimes(PARENTS, 1), sometimes('--keep-last=1', 4), sometimes('--keep-last=2', 4)),
    }),
  },
  { weight: 1, arbitrary: fc.record({ folder: folder.filter(Boolean), options }) },
  { weight: 2, arbitrary: fc.record({ theirs: fc.constantFrom(...THEIRS) }) },
);

/** By path, the id of each file of the branch. */
function filesOn(bare) {
  if (!branches(bare).includes(BRANCH)) return new Map();
  const lines = git(bare, ['ls-tree', '-r', '--format=%(path) %(objectname)', BRANCH]).split('\n');
  return new Map(lines.map((line) => line.split(' ')));
}

function difference(before, after) {
  return [...new Set([...before.keys(), ...after.keys()])]
    .filter((path) => before.get(path) !== after.get(path))
    .map((path) => `${!before.has(path) ? 'add' : after.has(path) ? 'replace' : 'delete'} ${path}`)
    .sort();
}

function play(steps) {
  const branch = startBranch();
  const { bare } = branch;
  /** By path, the target folder that published a file with content, or `null` for someone else's. */
  const owners = new Map();
  const withKeepLast = new Set();
  for (const [index, { folder, names, options, ofRun, theirs }] of steps.entries()) {
    if (theirs) {
      branch.theirs({ [theirs]: `theirs ${index}` });
      owners.set(theirs, null);
      continue;
    }
    const flags = [...options.flat(), ...(!names ? ['--remove'] : folder ? ofRun.flat() : [])];
    const contents = Object.fromEntries(names?.map((name) => [name, `${name} of step ${index}`]) ?? []);
    const files = names && { '.index.html': LINKS, ...contents };
    const before = filesOn(bare);
    const refs = git(bare, ['show-ref']);
    const dry = branch.attempt(folder, files, ...flags, '--dry-run');
    assert.equal(git(bare, ['show-ref']), refs, 'a dry run changes nothing');
    const real = branch.attempt(folder, files, ...flags);
    const after = filesOn(bare);
    assert.deepEqual([dry.status, dry.told], [real.status, real.told]);
    if (real.status !== 0) {
      assert.match(real.told.join(), /^error (publish\/irreversible|output\/empty-site)/);
      assert.equal(git(bare, ['show-ref']), refs, 'a publish that stops changes nothing');
      continue;
    }
    const [plan] = dry.plans;
    const planned = plan.steps.filter(({ action }) => action !== 'leave');
    assert.deepEqual(
      planned.map(({ action, path }) => `${action} ${path}`).sort(),
      difference(before, after),
    );

    const hasKeepLast = flags.some((flag) => flag.startsWith('--keep-last'));
    const shape = (run) => run.replace(/\d+$/, '#');
    const parent = (run) => run.replace(/[^/]*$/, '');
    const mayExpire = (run) =>
      hasKeepLast &&
      names?.length > 0 &&
      parent(run) === parent(folder) &&
      (withKeepLast.has(run) || shape(run) === shape(folder));
    const reachable = after.size > 0 ? git(bare, ['rev-list', '--objects', BRANCH]) : '';
    for (const [path, owner] of owners) {
      if (after.get(path) === before.get(path)) continue;
      owners.delete(path);
      if (owner === folder) continue;
      if (owner && mayExpire(owner)) assert.ok(real.codes.includes('publish/runs-deleted'), path);
      else {
        const isAbove = owner === null || owner === '' || folder.startsWith(`${owner}/`);
        assert.ok(names && isAbove, `${path} of ${owner} must stay`);
        assert.ok(reachable.includes(before.get(path)), `${path} of ${owner} is lost for good`);
        assert.ok(real.codes.includes('publish/replaced'), `${path} of ${owner} is deleted in silence`);
      }
    }
    const prefix = folder && `${folder}/`;
    const omitted = plan.omitted.map(({ path }) => path);
    for (const [name, text] of Object.entries(contents).filter(
      ([name]) => !omitted.includes(prefix + name),
    )) {
      assert.equal(branch.page(prefix + name), text);
      owners.set(prefix + name, folder);
    }
    const isHeld = (path) => flags.includes('--keep=*.zip') && path.endsWith('.zip');
    for (const [path, owner] of owners)
      assert.ok(
        owner !== folder || path.slice(prefix.length) in contents || isHeld(path),
        `${path} is left behind`,
      );
    withKeepLast[hasKeepLast ? 'add' : 'delete'](folder);
  }
}

test('no publish loses what it does not own, and each does just what its dry run says', () => {
  const sequences = fc.array(step, { minLength: 7, maxLength: 9 });
  const [seed, numRuns] = (process.env.MAKEINDEX_SEQUENCES ?? '1,6').split(',').map(Number);
  fc.assert(fc.property(sequences, play), { seed, numRuns, endOnFailure: true });
});
