import assert from 'node:assert/strict';
import { join, posix } from 'node:path';
import { test } from 'node:test';
import { project } from './support/bundle.ts';
import { listTree, readText } from './support/tree.ts';

/** A part of src/ may import only those before it. */
const LAYERS =
  `browser limits.ts install.ts engine.ts text problems git io ownership workers options markup labels site template
  validate output features pipeline publish changes`.split(/\s+/);
/** These start a process or a thread, and may import every layer. */
const FRONT_ENDS = {
  'index.ts': [],
  'action.ts': ['github'],
  'cli.ts': ['cli'],
  cli: ['serve'],
  serve: [],
  github: [],
  threads: [],
};

const files = listTree(join(project, 'src')).filter((path) => path.endsWith('.ts'));
const imports = files.flatMap((from) =>
  Array.from(readText(project, 'src', from).matchAll(/(?:from |import\(|import )'(\.[^']*)'/g), (match) => ({
    from,
    to: posix.join(posix.dirname(from), match[1]),
  })),
);
const partOf = (path) => path.split('/')[0];
const featureOf = (path) => /^features\/([^/]+)\//.exec(path)?.[1];
const described = (list) => list.map(({ from, to }) => `${from} imports ${to}`);

test('every part of the source has its place in the layers', () => {
  assert.deepEqual(
    files.map(partOf).filter((part) => !LAYERS.includes(part) && !(part in FRONT_ENDS)),
    [],
  );
});

test('imports lead only down the layers', () => {
  const upward = imports.filter(({ from, to }) => {
    const [own, other] = [partOf(from), partOf(to)];
    if (own === other) return false;
    if (other in FRONT_ENDS) return !FRONT_ENDS[own]?.includes(other);
    return !(own in FRONT_ENDS) && LAYERS.indexOf(other) > LAYERS.indexOf(own);
  });
  assert.deepEqual(described(upward), []);
});

test('the pipeline names no feature', () => {
  assert.deepEqual(
    described(imports.filter(({ from, to }) => partOf(from) === 'pipeline' && featureOf(to))),
    [],
  );
});

test('no feature leads back to itself through others', () => {
  const between = imports.filter(
    ({ from, to }) => featureOf(from) && featureOf(to) && featureOf(from) !== featureOf(to),
  );
  const reached = (feature, seen = new Set()) => {
    for (const { from, to } of between) {
      if (featureOf(from) === feature && !seen.has(featureOf(to)))
        reached(featureOf(to), seen.add(featureOf(to)));
    }
    return seen;
  };
  assert.deepEqual(
    described(between.filter(({ from, to }) => reached(featureOf(to)).has(featureOf(from)))),
    [],
  );
});
