import { existsSync } from 'node:fs';
import { writeFileAtomically } from '../io/atomic.ts';
import { inTheWay } from '../io/faults.ts';
import { removeIfEmpty, removeQuietly } from '../io/files.ts';
import { isRegularFile } from '../io/inspect.ts';
import { folderOf, spellingOnDisk } from '../io/paths.ts';
import { LOCK_NAME, RECORD_NAME } from '../io/reserved.ts';
import { keepCopies } from '../ownership/copies.ts';
import { isAssetFolder } from '../ownership/names.ts';
import type { Step } from '../ownership/plan.ts';
import { OutputRecord } from '../ownership/record.ts';
import { replaceUnknown } from '../ownership/replacement.ts';
import type { Problem } from '../problems/problem.ts';
import { FILE_TASKS } from '../workers/file-tasks.ts';
import {
  type Delivery,
  isCopiedFirst,
  isDeleted,
  isWritten,
  pathsWith,
  type WriteRequest,
} from './delivery.ts';
import { withLock } from './lock.ts';
import { type SiteFile, Transaction, type WriteResult } from './transaction.ts';

export interface InPlaceRequest extends WriteRequest {
  outputs: SiteFile[];
  /** An earlier build's files that the site no longer has. */
  obsolete: string[];
  /** Files that no build is known to have made, where a template's output goes in any case. */
  unknown: string[];
  /** Someone's own files that outputs have given way to, or that `overwrite` replaces. */
  own: string[];
  leftovers: string[];
  /** The record's text, if the root needs one. */
  record: string | undefined;
  /** The build leaves no record. */
  forgets: boolean;
  /** Folders that held only an earlier build's files. */
  emptiedFolders: string[];
}

/** Works out how to write the outputs into the root itself. */
export async function inPlaceDelivery(request: InPlaceRequest): Promise<Delivery> {
  const { folder, outputs, obsolete, record, compares, force, pool } = request;
  const comparisons = await pool.map(
    FILE_TASKS.compare,
    (compares ? outputs : []).map(({ path, content }) => ({ target: folder + path, content })),
  );
  const claimed = await replaceUnknown(
    request.unknown.flatMap((path) => request.asUnknown(path) ?? []),
    request,
  );
  const unknown = new Map(Array.from(claimed, ([path, step]) => [spellingOnDisk(path), step]));
  const own = new Map(request.own.map((path) => [spellingOnDisk(path), path]));
  const obstacles: Problem[] = [];
  const steps = outputs.map(({ path }, index): Step => {
    const spelling = spellingOnDisk(path);
    const found = comparisons[index] ?? (unknown.has(spelling) ? 'different' : 'same');
    const isOwn = own.delete(spelling);
    if (found === 'missing') return { path, action: 'add', owner: 'site' };
    if (found === 'same') return { path, action: force ? 'replace' : 'leave', owner: 'site' };
    if (found !== 'different') obstacles.push(inTheWay(path, found));
    if (isOwn) return { path, action: 'replace', owner: 'other', cause: 'overwrite' };
    return { action: 'replace', owner: 'site', ...unknown.get(spelling), path };
  });
  for (const path of own.values()) steps.push({ path, action: 'leave', owner: 'other' });
  for (const path of obsolete) steps.push({ path, action: 'delete', owner: 'site' });
  if (record !== undefined && record !== OutputRecord.read(folder).text) {
    const action = isRegularFile(folder + RECORD_NAME) ? 'replace' : 'add';
    steps.push({ path: RECORD_NAME, action, owner: 'site' });
  }
  return { steps, omitted: [], obstacles, carryOut: () => writeInPlace(request, steps) };
}

/** If nothing has changed, the root is not touched. */
async function writeInPlace(request: InPlaceRequest, steps: Step[]): Promise<WriteResult> {
  const { folder: root, outputs, leftovers, emptiedFolders, groupWritable, pool } = request;
  const transaction = new Transaction(root, pool, groupWritable);
  const { result } = transaction;
  const written = new Set(pathsWith(steps, isWritten));
  const obsolete = pathsWith(steps, isDeleted);
  const changed = outputs.filter(({ path }) => written.has(path));
  const record = written.has(RECORD_NAME) ? request.record : undefined;
  if (written.size + obsolete.length + leftovers.length === 0 && !existsSync(root + LOCK_NAME)) return result;

  await withLock(root, async () => {
    for (const leftover of leftovers) removeQuietly(root + leftover);
    const assetFolders = new Set(changed.map(({ path }) => folderOf(path)).filter(isAssetFolder));
    if (![...assetFolders].every((folder) => transaction.makeFolder(folder))) return;
    if (!(await transaction.stage(changed))) return;
    const saveRecord = (text: string): void =>
      writeFileAtomically(root + RECORD_NAME, text, { groupWritable });
    try {
      keepCopies(root, pathsWith(steps, isCopiedFirst));
      // Until all is in place, the record vouches for the old files and the new alike.
      if (record) saveRecord(OutputRecord.read(root).merge(record).text);
    } catch (thrown) {
      transaction.abandon();
      throw thrown;
    }
    await transaction.commit();
    for (const path of obsolete.filter((path) => path !== RECORD_NAME))
      transaction.remove(path, isAssetFolder(folderOf(path)));
    for (const folder of emptiedFolders) removeIfEmpty(root + folder);
    if (result.problems.length > 0) return;
    if (record) saveRecord(record);
    if (obsolete.includes(RECORD_NAME)) removeQuietly(root + RECORD_NAME);
  });
  return result;
}
