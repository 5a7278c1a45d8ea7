// Checksums of 1 GB, against GNU's sha256sum.
import { execFileSync } from 'node:child_process';
import { randomFillSync } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { makeTree } from '../../test/support/tree.ts';
import { compare, makeIndex } from './measure.ts';

/** It is all one file, so that threads are no help. The build is in place, so that it copies nothing. */
export function benchChecksums(): ReturnType<typeof compare> {
  const root = makeTree();
  const block = randomFillSync(Buffer.alloc(10_000_000));
  for (let n = 0; n < 100; n++) fs.appendFileSync(join(root, 'large.bin'), block);
  const sha256sum = { argv: ['sha256sum', 'large.bin'], cwd: root };
  const figures = compare({ argv: makeIndex(root, '--checksums') }, sha256sum, 3);
  execFileSync('sha256sum', ['--check', '--strict', 'SHA256SUMS'], { cwd: root });
  fs.rmSync(root, { recursive: true });
  return figures;
}
