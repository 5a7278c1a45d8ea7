import { existsSync } from 'node:fs';
import { headOrNothing, isRegularFile } from '../io/inspect.ts';
import { folderOf, spellingOnDisk } from '../io/paths.ts';
import { MANIFEST_NAME, RECORD_NAME } from '../io/reserved.ts';
import { LIMITS } from '../limits.ts';
import type { Delivery, WriteRequest } from '../output/delivery.ts';
import { inPlaceDelivery } from '../output/in-place.ts';
import { nextCopyFolder } from '../ownership/copies.ts';
import { emptinessOf } from '../ownership/emptiness.ts';
import { fileHasMark, type Ownership } from '../ownership/ownership.ts';
import type { Plan } from '../ownership/plan.ts';
import { leftOutForTemplate, type Unknown } from '../ownership/replacement.ts';
import type { Site } from '../site/model.ts';
import { oldLists } from '../site/old-lists.ts';
import type { Pool } from '../workers/pool.ts';
import { likenessTests } from './likeness.ts';
import { oldPagesInUnlisted } from './old-pages.ts';
import type { Prepared } from './prepare.ts';
import type { PublishedFile, SiteFacts } from './types.ts';

/** A site that is ready to be written. */
export interface Built {
  site: Site;
  outputs: ReadonlyMap<string, Uint8Array>;
  ownership: Ownership;
  prepared: Prepared;
}

/** What a build means for the root's own files, wherever it writes. */
export interface RootState {
  /** What earlier builds made in the root and this one does not. */
  obsolete: string[];
  /** The text of the root's record, if it needs one. */
  record: string | undefined;
  asUnknown: WriteRequest['asUnknown'];
}

export function reviewRoot({ site, outputs, ownership, prepared }: Built): RootState {
  const { settings, problems } = prepared;
  const { out, classic, overwrite, sourceUrl, location } = settings;
  const { page } = ownership.names;
  const made = new Set(Array.from(outputs.keys(), spellingOnDisk));
  const obsolete = site.earlierOutputs.filter((path) => !made.has(spellingOnDisk(path)));
  const likenessAt = likenessTests(site, outputs, ownership, prepared);
  const asUnknown = (path: string): Unknown | undefined => {
    const folder = folderOf(path);
    const name = ownership.names.ofTemplate(folder, path.slice(folder.length));
    const content = name && outputs.get(folder + name);
    const looksMade = content && likenessAt(path);
    return content && looksMade ? { path, content, looksMade } : undefined;
  };
  problems.push(
    ...oldPagesInUnlisted(site, outputs, ownership, prepared),
    ...oldLists(site, ownership, outputs),
  );
  if (out !== undefined && !overwrite && !sourceUrl) {
    const unknown = site.replaced.flatMap((path) => asUnknown(path) ?? []);
    for (const problem of leftOutForTemplate(unknown, location)) problems.push(problem);
  }
  if (out !== undefined || classic) return { obsolete, record: undefined, asUnknown };
  const emptyFolders = site.emptyFolders.filter((path) => outputs.has(path + page));
  const record = ownership.nextRecord(outputs, obsolete, emptyFolders);
  if (record.isEmpty && isRegularFile(location + RECORD_NAME)) obsolete.push(RECORD_NAME);
  return { obsolete, record: record.isEmpty ? undefined : record.text, asUnknown };
}

export interface Writing extends Built, RootState {
  files(): PublishedFile[];
  facts: SiteFacts;
  compares: boolean;
  pool: Pool;
}

/** Plans the write to the output folder, or else to the root. */
export async function planWrite(writing: Writing): Promise<{ plan: Plan; delivery: Delivery }> {
  const { facts } = writing;
  const { out, location } = writing.prepared.settings;
  const folder = out ?? location;
  const delivery = await deliveryTo(folder, writing);
  const { steps, omitted } = delivery;
  const plan: Plan = { destination: out ? 'mirror' : 'root', name: folder, steps, omitted };
  if (steps.some(({ backup }) => backup === 'copy')) plan.backups = nextCopyFolder(folder);
  if (facts.isEmpty) {
    const before = headOrNothing(folder + facts.pageName, LIMITS.validatedBytes);
    const after = writing.outputs.get(facts.pageName);
    const isReplaced = before && after && !omitted.some(({ path }) => path === facts.pageName);
    const pages = isReplaced ? { before, after: Buffer.from(after).toString('latin1') } : undefined;
    plan.emptySite = emptinessOf(steps, facts.isOfEverySite, pages);
  }
  return { plan, delivery };
}

async function deliveryTo(folder: string, writing: Writing): Promise<Delivery> {
  const { site, ownership, prepared, obsolete, record, asUnknown, facts, compares, pool } = writing;
  const { out, classic, force, overwrite, groupWritable } = prepared.settings;
  const request = { folder, force, overwrite, groupWritable, compares, asUnknown, pool };
  const outputs = Array.from(writing.outputs, ([path, content]) => ({ path, content }));
  if (out === undefined) {
    const { leftovers, emptiedFolders, replaced: unknown } = site;
    const own = [...site.keptOwn.values()];
    const rest = { outputs, obsolete, unknown, own, leftovers, record, forgets: classic, emptiedFolders };
    return inPlaceDelivery({ ...request, ...rest });
  }
  const { mirrorDelivery } = await import('../output/mirror.ts');
  const { revealedBy } = await import('../site/remains.ts');
  // Where nothing is there yet, a check has nothing to find.
  const copied = compares || existsSync(out) ? writing.files() : [];
  const isManifestLost = !isRegularFile(out + MANIFEST_NAME) && fileHasMark(out + facts.pageName);
  const mirror = {
    isManifestLost,
    out,
    site,
    names: ownership.names,
    outputs: writing.outputs,
    withholds: facts.withholds,
  };
  return mirrorDelivery({
    ...request,
    files: [...outputs, ...copied.map(({ path, source }) => ({ path, content: source }))],
    names: ownership.names,
    revealedBy: (file, path, isKnown) => revealedBy(mirror, file, path, isKnown),
    isWithheldCredential: facts.withholdsCredential,
  });
}
