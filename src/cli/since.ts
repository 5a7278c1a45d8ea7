import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findChanges, noBase } from '../changes/changes.ts';
import { describeChanges } from '../changes/describe.ts';
import type { BuildOptions } from '../options/build-options.ts';
import { locateRoot } from '../options/settings.ts';
import type { BuildResult } from '../pipeline/types.ts';
import { openClone } from '../publish/clone.ts';
import { historySource } from '../publish/history.ts';
import type { Terminal } from './terminal.ts';

/** Prints how a checked site differs from that of an earlier commit. If it cannot, it adds a notice to `result`. */
export async function showChanges(
  given: BuildOptions,
  result: BuildResult,
  since: string,
  terminal: Terminal,
) {
  let scratch: string | undefined;
  try {
    const clone = await openClone(locateRoot(given.root), { env: process.env, config: [] });
    scratch = await mkdtemp(join(tmpdir(), 'make-index-'));
    const options = { ...given, fullHistory: historySource(clone, scratch) };
    const changes = await findChanges({ since, clone, options, result, scratch });
    if (!terminal.json) terminal.print(describeChanges(changes));
    return changes;
  } catch (cause) {
    result.problems.push(noBase(since, cause));
    return null;
  } finally {
    if (scratch) await rm(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}
