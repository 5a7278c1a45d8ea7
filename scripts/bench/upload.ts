// Sends a 1 GB site through the bundled Action to a loopback server. Needs GNU time.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { randomFillSync } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { LoopbackGitHub } from '../../test/support/github.ts';
import { actionScript, stepEnvironment } from '../../test/support/runner.ts';
import { makeTree, readText, writeTree } from '../../test/support/tree.ts';

const MB = 1_000_000;

/** One file of 500 MB and 1,000 of 0.5 MB, none of which compresses. */
function makeSite(): string {
  const root = makeTree({ '.index.html': '@(files){<p>@(filename)</p>}' });
  const block = Buffer.alloc(MB / 2);
  for (let index = 0; index < 1000; index++) {
    writeTree(root, { [`folder-${index % 20}/file-${index}.bin`]: randomFillSync(block) });
    fs.appendFileSync(join(root, 'large.bin'), randomFillSync(block));
  }
  return root;
}

/** The size of every file below a folder that is changing meanwhile. Hard links count in full. */
function bytesBelow(path: string): number {
  try {
    const stats = fs.lstatSync(path);
    if (!stats.isDirectory()) return stats.size;
    return fs.readdirSync(path).reduce((sum, name) => sum + bytesBelow(join(path, name)), 0);
  } catch {
    return 0;
  }
}

export async function benchUpload(): Promise<{ peakMiB: number; seconds: number; scratchBytes: number }> {
  const workspace = makeSite();
  const github = await new LoopbackGitHub().start();
  github.keepUploads = false;
  const inputs = { publish: 'artifact', checkout: false };
  const { env, runner } = stepEnvironment(github, { workspace, inputs, sha: '0'.repeat(40) });
  let scratchBytes = 0;
  const sampler = setInterval(() => {
    scratchBytes = Math.max(scratchBytes, bytesBelow(env.RUNNER_TEMP));
  }, 50);
  try {
    const timing = join(runner, 'timing');
    const args = ['--format', '%M %e', '--output', timing, process.execPath, actionScript];
    const child = spawn('/usr/bin/time', args, { cwd: workspace, env, stdio: ['ignore', 'pipe', 'inherit'] });
    const [log, [status]] = await Promise.all([text(child.stdout), once(child, 'close')]);
    assert.equal(status, 0, log);
    assert.ok(github.uploadedBytes >= 1000 * MB, 'the whole site arrived');
    const [peakKiB, seconds] = readText(timing).split(' ').map(Number);
    return { peakMiB: peakKiB / 1024, seconds, scratchBytes };
  } finally {
    clearInterval(sampler);
    github.close();
    for (const folder of [workspace, runner]) fs.rmSync(folder, { recursive: true });
  }
}
