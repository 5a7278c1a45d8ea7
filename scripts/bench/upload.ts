// Sends sites through the bundled Action to a loopback server. Needs GNU time and GNU tar.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { project } from '../../test/support/bundle.ts';
import { LoopbackGitHub } from '../../test/support/github.ts';
import { actionScript, stepEnvironment } from '../../test/support/runner.ts';
import { listTree, makeTree, readText, writeTree } from '../../test/support/tree.ts';
import { median } from './measure.ts';

const MB = 1_000_000;
const FILE_SIZE = MB / 2;
const officialScript = join(project, 'scripts', 'bench', 'official-upload.js');

/** Like an archive or a photo, this does not compress. */
const noise = () => randomBytes(FILE_SIZE);

/** Real prose, source code and JSON, from the installed packages. It repeats far beyond the reach of deflate. */
function textSource(): () => Buffer {
  const folder = join(project, 'node_modules', '@actions');
  const names = listTree(folder).filter((name) => /\.(md|js|ts|json|map)$/.test(name));
  const corpus = Buffer.concat(names.map((name) => fs.readFileSync(join(folder, name))));
  let start = 0;
  return () => {
    start = (start + FILE_SIZE) % (corpus.length - FILE_SIZE);
    return corpus.subarray(start, start + FILE_SIZE);
  };
}

/** The kinds of file that each site has, in turn. */
const SITES = {
  'archives and photos': () => [noise],
  text: () => [textSource()],
  'half of each': () => [noise, textSource()],
};

function makeSite(megabytes: number, sources: (() => Buffer)[]): string {
  const root = makeTree({ '.index.html': '@(files){<p>@(filename)</p>}' });
  for (let index = 0; index < (megabytes * MB) / FILE_SIZE; index++) {
    const name = `folder-${Math.floor(index / 50)}/file-${index}.bin`;
    writeTree(root, { [name]: sources[index % sources.length]() });
  }
  return root;
}

/** Runs a script that uploads `workspace`, as a step of a new job. */
async function upload(script: string, workspace: string) {
  const github = await new LoopbackGitHub().start();
  github.storage.keepUploads = false;
  const inputs = { publish: 'artifact', checkout: false };
  const { env, runner } = stepEnvironment(github, { workspace, inputs, sha: '0'.repeat(40) });
  try {
    const timing = join(runner, 'timing');
    const args = ['--format', '%M %e', '--output', timing, process.execPath, script];
    const child = spawn('/usr/bin/time', args, { cwd: workspace, env, stdio: ['ignore', 'pipe', 'inherit'] });
    const [log, [status]] = await Promise.all([text(child.stdout), once(child, 'close')]);
    assert.equal(status, 0, log);
    assert.equal(github.storage.artifacts.length, 1);
    const [peakKiB, seconds] = readText(timing).split(' ').map(Number);
    return { peakMiB: peakKiB / 1024, seconds, bytes: github.storage.uploadedBytes };
  } finally {
    github.close();
    fs.rmSync(runner, { recursive: true });
  }
}

/** One file of 500 MB and 1,000 of 0.5 MB, none of which compresses. */
export async function benchUpload(): Promise<{ peakMiB: number; seconds: number }> {
  const workspace = makeSite(500, [noise]);
  for (let index = 0; index < 1000; index++) fs.appendFileSync(join(workspace, 'large.bin'), noise());
  const result = await upload(actionScript, workspace);
  assert.ok(result.bytes >= 1000 * MB, 'the whole site arrived');
  fs.rmSync(workspace, { recursive: true });
  return result;
}

/** Uploads each site with the Action and with GNU tar and GitHub's client, in turn. Ratios are medians of the rounds. */
export async function* compareUploads(megabytes = 300, rounds = 3) {
  for (const [content, sources] of Object.entries(SITES)) {
    const workspace = makeSite(megabytes, sources());
    const runs = [];
    while (runs.length < rounds)
      runs.push({
        peer: await upload(officialScript, workspace),
        own: await upload(actionScript, workspace),
      });
    fs.rmSync(workspace, { recursive: true });
    const ratioOf = (key: string) => median(runs.map(({ own, peer }) => own[key] / peer[key]));
    yield {
      name: `Uploading ${megabytes} MB, ${content}`,
      seconds: median(runs.map(({ own }) => own.seconds)),
      peakMiB: Math.max(...runs.map(({ own }) => own.peakMiB)),
      peerSeconds: median(runs.map(({ peer }) => peer.seconds)),
      ratio: ratioOf('seconds'),
      bytesRatio: ratioOf('bytes'),
    };
  }
}
