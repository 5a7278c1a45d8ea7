import { existsSync } from 'node:fs';
import { inTheWay } from '../io/faults.ts';
import { removeQuietly } from '../io/files.ts';
import { folderOf } from '../io/paths.ts';
import { LOCK_NAME } from '../io/reserved.ts';
import { isAssetFolder } from '../site/generated.ts';
import { FILE_TASKS } from '../workers/file-tasks.ts';
import type { Pool } from '../workers/pool.ts';
import { withLock } from './lock.ts';
import { type SiteFile, Transaction, type WriteResult, type WriteSettings } from './transaction.ts';

export interface InPlaceChanges {
  outputs: SiteFile[];
  /** An earlier build's files that the site no longer has. */
  obsolete: string[];
  leftovers: string[];
}

/** Writes the outputs into the root itself. If nothing has changed, the root is not touched. */
export async function writeInPlace(
  root: string,
  { outputs, obsolete, leftovers }: InPlaceChanges,
  { force, groupWritable }: WriteSettings,
  pool: Pool,
): Promise<WriteResult> {
  const transaction = new Transaction(root, pool, groupWritable);
  const { result } = transaction;
  const comparisons = await pool.map(
    FILE_TASKS.compare,
    outputs.map(({ path, content }) => ({ target: root + path, content })),
  );
  const changed = outputs.filter(({ path }, index) => {
    const found = comparisons[index] ?? 'missing';
    if (found !== 'missing' && found !== 'same' && found !== 'different')
      result.problems.push(inTheWay(path, found));
    return force || found !== 'same';
  });
  const hasWork = changed.length + obsolete.length + leftovers.length > 0 || existsSync(root + LOCK_NAME);
  if (result.problems.length > 0 || !hasWork) return result;

  await withLock(root, async () => {
    for (const leftover of leftovers) removeQuietly(root + leftover);
    const assetFolders = new Set(changed.map(({ path }) => folderOf(path)).filter(isAssetFolder));
    if (![...assetFolders].every((folder) => transaction.makeFolder(folder))) return;
    if (!(await transaction.stage(changed))) return;
    await transaction.commit();
    for (const path of obsolete) transaction.remove(path, isAssetFolder(folderOf(path)));
  });
  return result;
}
