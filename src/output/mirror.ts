import { posix } from 'node:path';
import { removeQuietly } from '../io/files.ts';
import { IGNORES_CASE } from '../io/paths.ts';
import { keepCopies } from '../ownership/copies.ts';
import { ADOPTED, keyOf, PENDING } from '../ownership/manifest.ts';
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
import { type MirrorPlan, type MirrorRequest, planMirror, type Wanted } from './mirror-plan.ts';
import { Transaction, type WriteResult } from './transaction.ts';

/** Runs `work` while the output folder is there and no other build writes to it. If it stays empty, it goes again. */
export async function holdingMirror(
  { folder, pool, groupWritable }: Pick<WriteRequest, 'folder' | 'pool' | 'groupWritable'>,
  work: () => Promise<WriteResult | undefined>,
): Promise<WriteResult | undefined> {
  const transaction = new Transaction(folder, pool, groupWritable);
  if (!transaction.makeFolder('')) return transaction.result;
  try {
    return await withLock(folder, work);
  } finally {
    transaction.abandon();
  }
}

/** It may only be carried out within the same `holdingMirror`. */
export async function mirrorDelivery(request: MirrorRequest): Promise<Delivery> {
  const plan = await planMirror(request);
  const { steps, omitted, obstacles } = plan;
  return { steps, omitted, obstacles, carryOut: () => writeMirror(request, plan) };
}

async function writeMirror(request: WriteRequest, plan: MirrorPlan): Promise<WriteResult> {
  const { folder, pool, groupWritable } = request;
  const { steps, wanted, folders, manifest } = plan;
  const { fingerprints } = manifest;
  const transaction = new Transaction(folder, pool, groupWritable);
  const written = new Set(pathsWith(steps, isWritten));
  const changed = wanted.filter(({ path }) => written.has(path));
  const stale = new Set(pathsWith(steps, isDeleted));
  const drop = (path: string): void => {
    stale.delete(path);
    if (transaction.remove(path, true)) fingerprints.delete(keyOf(path));
  };
  const record = async (files: Wanted[], sign: string, otherwise: string): Promise<void> => {
    const taken = await pool.map(
      FILE_TASKS.fingerprint,
      files.map(({ path }) => folder + path),
    );
    for (const [index, { key }] of files.entries()) fingerprints.set(key, sign + (taken[index] || otherwise));
  };

  for (const path of plan.leftovers) removeQuietly(folder + path);
  forgetUnwanted(plan);
  const isNew = ({ key }: Wanted): boolean => (fingerprints.get(key) ?? ADOPTED) === ADOPTED;
  await record(plan.same.filter(isNew), ADOPTED, '');
  for (const path of plan.blockers) drop(path);
  if (!folders.every((path) => transaction.makeFolder(`${path}/`))) transaction.abandon();
  if (transaction.result.problems.length > 0 || !(await transaction.stage(changed)))
    return transaction.result;
  try {
    keepCopies(folder, pathsWith(steps, isCopiedFirst));
    for (const { key } of changed) fingerprints.set(key, PENDING);
    manifest.save(groupWritable);
  } catch (thrown) {
    transaction.abandon();
    throw thrown;
  }
  await transaction.commit();
  for (const path of [...stale]) drop(path);
  if (IGNORES_CASE) respell(plan, transaction);
  await record(
    wanted.filter(({ key }) => fingerprints.get(key) === PENDING),
    '',
    PENDING,
  );
  manifest.save(groupWritable);
  return transaction.result;
}

/** A file that stays is someone's own from now on. One that gives something away is remembered, to warn of it again. */
function forgetUnwanted({ steps, wanted, manifest: { fingerprints } }: MirrorPlan): void {
  const leaks = pathsWith(
    steps,
    ({ action, reveals }) => action === 'leave' && !!reveals && !reveals.mayBeMeant,
  );
  const wantedKeys = new Set(wanted.map(({ key }) => key));
  const needed = new Set([...pathsWith(steps, isDeleted), ...leaks].map(keyOf));
  for (const key of fingerprints.keys())
    if (!wantedKeys.has(key) && !needed.has(key)) fingerprints.delete(key);
  // No file has this fingerprint, so a later build neither deletes nor simply replaces it.
  for (const key of needed)
    if (!wantedKeys.has(key) && !fingerprints.has(key)) fingerprints.set(key, `${ADOPTED}?`);
}

/** A name that changed only in case would keep its old spelling here, and its links would fail on most hosts. */
function respell({ folders, wanted, manifest, existing }: MirrorPlan, transaction: Transaction): void {
  const ours = wanted.filter(({ key }) => manifest.fingerprints.has(key));
  for (const path of [...folders, ...ours.map(({ path }) => path)]) {
    const found = existing.get(keyOf(path))?.path ?? path;
    if (posix.basename(found).normalize() !== posix.basename(path).normalize())
      transaction.respell(found, path);
  }
}
