import { isRegularFile } from '../io/inspect.ts';
import { folderOf, spellingOnDisk } from '../io/paths.ts';
import { RECORD_NAME } from '../io/reserved.ts';
import { writeInPlace } from '../output/in-place.ts';
import type { WriteResult } from '../output/transaction.ts';
import { findUnknownInMirror } from '../ownership/mirror.ts';
import type { Ownership } from '../ownership/ownership.ts';
import { reviewReplacement, type Unknown } from '../ownership/replacement.ts';
import type { Site } from '../site/model.ts';
import type { Pool } from '../workers/pool.ts';
import { likenessTests } from './likeness.ts';
import { oldPagesInUnlisted } from './old-pages.ts';
import type { Prepared } from './prepare.ts';
import type { PublishedFile } from './types.ts';

type Outputs = ReadonlyMap<string, Uint8Array>;

/** What writing a site will do beyond putting its files in place. */
export interface WritePlan {
  /** What earlier builds made in the root and this one does not. */
  obsolete: string[];
  /** The text of the root's record, if it needs one. */
  record: string | undefined;
  /** In the folder that is written to, what must be copied before it is replaced. */
  copies: string[];
  /** In a mirror, the files of unknown origin that templates replace. */
  unknown: string[];
}

/** Tells of all that writing would replace, so that a check says the same as a build. */
export async function planWrite(
  site: Site,
  outputs: Outputs,
  ownership: Ownership,
  prepared: Prepared,
): Promise<WritePlan> {
  const { settings, problems } = prepared;
  const { out, classic, overwrite, sourceUrl, location } = settings;
  const made = new Set(Array.from(outputs.keys(), spellingOnDisk));
  const obsolete = site.earlierOutputs.filter((path) => !made.has(spellingOnDisk(path)));
  const likenessAt = likenessTests(site, outputs, ownership, prepared);
  const asUnknown = (path: string): Unknown[] => {
    const folder = folderOf(path);
    const name = ownership.names.ofTemplate(folder, path.slice(folder.length)) ?? '';
    const [looksMade, content] = [likenessAt(path), outputs.get(folder + name)];
    return looksMade && content ? [{ path, content, looksMade }] : [];
  };
  const review = async (paths: string[], folder: string, overwrites: boolean): Promise<string[]> => {
    const circumstances = {
      folder,
      shownAs: folder === location ? '' : folder,
      overwrites,
      forgets: classic && !out,
    };
    const replacement = await reviewReplacement(overwrite ? [] : paths.flatMap(asUnknown), circumstances);
    for (const problem of replacement.problems) problems.push(problem);
    return replacement.copies;
  };

  const { page } = ownership.names;
  problems.push(...oldPagesInUnlisted(site, outputs, ownership, prepared));

  const copies = await review(sourceUrl ? [] : site.replaced, location, out === undefined);
  if (out !== undefined) {
    const unknown = findUnknownInMirror(out, outputs).filter((path) => asUnknown(path).length > 0);
    return { obsolete, record: undefined, copies: await review(unknown, out, true), unknown };
  }
  if (classic) return { obsolete, record: undefined, copies, unknown: [] };
  const emptyFolders = site.emptyFolders.filter((path) => outputs.has(path + page));
  const record = ownership.nextRecord(outputs, obsolete, emptyFolders);
  if (record.isEmpty && isRegularFile(location + RECORD_NAME)) obsolete.push(RECORD_NAME);
  return { obsolete, record: record.isEmpty ? undefined : record.text, copies, unknown: [] };
}

export async function writeSite(
  site: Site,
  made: Outputs,
  files: () => PublishedFile[],
  plan: WritePlan,
  { settings }: Prepared,
  pool: Pool,
): Promise<WriteResult> {
  const outputs = Array.from(made, ([path, content]) => ({ path, content }));
  const { leftovers, emptiedFolders } = site;
  if (settings.out === undefined)
    return writeInPlace(site.location, { ...plan, outputs, leftovers, emptiedFolders }, settings, pool);
  const { writeMirror } = await import('../output/mirror.ts');
  const copied = files().map(({ path, source }) => ({ path, content: source }));
  return writeMirror(settings.out, { ...plan, files: [...outputs, ...copied] }, settings, pool);
}
