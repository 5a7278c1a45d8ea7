import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { cleanEnv, cli } from '../../test/support/bundle.ts';
import { makeTree, readText } from '../../test/support/tree.ts';

export interface Program {
  argv: string[];
  cwd?: string;
  env?: Record<string, string>;
  /** Runs before each timed run. */
  prepare?: () => void;
}

const usage = join(makeTree(), 'usage');
// Extra certificates add the same tens of milliseconds to every start of Node, which would flatter a ratio to Node.
const usualEnv = cleanEnv({ NODE_EXTRA_CA_CERTS: undefined });

export const makeIndex = (...args: string[]): string[] => [process.execPath, cli, ...args];

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

function runOnce({ argv, cwd, env, prepare }: Program): { seconds: number; peakMiB: number } {
  prepare?.();
  const start = performance.now();
  const run = spawnSync('/usr/bin/time', ['--format', '%M', '--output', usage, ...argv], {
    cwd,
    env: { ...usualEnv, ...env },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const seconds = (performance.now() - start) / 1000;
  if (run.status !== 0) throw new Error(`${argv.join(' ')} failed: ${run.error ?? run.stderr}`);
  return { seconds, peakMiB: Number(readText(usage)) / 1024 };
}

/** Runs a program and its peer in turn, after one round to warm the caches. `ratio` is the median of each round's. */
export function compare(program: Program, peer: Program | undefined, rounds: number) {
  const runs = Array.from({ length: rounds + 1 }, () => ({
    peer: peer && runOnce(peer),
    own: runOnce(program),
  })).slice(1);
  return {
    seconds: median(runs.map(({ own }) => own.seconds)),
    peakMiB: Math.max(...runs.map(({ own }) => own.peakMiB)),
    peerSeconds: peer && median(runs.map((run) => run.peer.seconds)),
    ratio: peer && median(runs.map((run) => run.own.seconds / run.peer.seconds)),
  };
}
