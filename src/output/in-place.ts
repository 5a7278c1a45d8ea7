import { existsSync } from 'node:fs';
import { writeFileAtomically } from '../io/atomic.ts';
import { inTheWay } from '../io/faults.ts';
import { removeIfEmpty, removeQuietly } from '../io/files.ts';
import { folderOf } from '../io/paths.ts';
import { LOCK_NAME, RECORD_NAME } from '../io/reserved.ts';
import { keepCopies } from '../ownership/copies.ts';
import { isAssetFolder } from '../ownership/names.ts';
import { OutputRecord } from '../ownership/record.ts';
import { FILE_TASKS } from '../workers/file-tasks.ts';
import type { Pool } from '../workers/pool.ts';
import { withLock } from './lock.ts';
import { type SiteFile, Transaction, type WriteResult, type WriteSettings } from './transaction.ts';

export interface InPlaceChanges {
  outputs: SiteFile[];
  /** An earlier build's files that the site no longer has. */
  obsolete: string[];
  leftovers: string[];
  /** The record's text, if the root needs one. */
  record: string | undefined;
  /** What must be copied before it is replaced. */
  copies: string[];
  /** Folders that held only an earlier build's files. */
  emptiedFolders: string[];
}

/** Writes the outputs into the root itself. If nothing has changed, the root is not touched. */
export async function writeInPlace(
  root: string,
  { outputs, obsolete, leftovers, record, copies, emptiedFolders }: InPlaceChanges,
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
  const isRecorded = record === undefined || record === OutputRecord.read(root).text;
  const hasWork =
    changed.length + obsolete.length + leftovers.length > 0 || !isRecorded || existsSync(root + LOCK_NAME);
  if (result.problems.length > 0 || !hasWork) return result;

  await withLock(root, async () => {
    for (const leftover of leftovers) removeQuietly(root + leftover);
    const assetFolders = new Set(changed.map(({ path }) => folderOf(path)).filter(isAssetFolder));
    if (![...assetFolders].every((folder) => transaction.makeFolder(folder))) return;
    if (!(await transaction.stage(changed))) return;
    const saveRecord = (text: string): void =>
      writeFileAtomically(root + RECORD_NAME, text, { groupWritable });
    try {
      keepCopies(root, copies);
      // Until all is in place, the record vouches for the old files and the new alike.
      if (!isRecorded) saveRecord(OutputRecord.read(root).merge(record).text);
    } catch (thrown) {
      transaction.abandon();
      throw thrown;
    }
    await transaction.commit();
    for (const path of obsolete.filter((path) => path !== RECORD_NAME))
      transaction.remove(path, isAssetFolder(folderOf(path)));
    for (const folder of emptiedFolders) removeIfEmpty(root + folder);
    if (result.problems.length > 0) return;
    if (!isRecorded) saveRecord(record);
    if (obsolete.includes(RECORD_NAME)) removeQuietly(root + RECORD_NAME);
  });
  return result;
}
