import { judge } from '../../ownership/judge.ts';
import type { Content } from '../push.ts';
import type { Destination } from './destination.ts';
import { changedPaths, type Draft, openDraft } from './draft.ts';
import { mendLists } from './mend-lists.ts';
import { lookalikeIn, lookalikesOf, needsRecord } from './needs-record.ts';
import { noteDates, noteListed, writeRecord } from './notes.ts';
import { placeSite } from './place-site.ts';
import { planOf } from './plan.ts';
import type { Publication } from './publication.ts';
import { deleteOldRuns, deleteRun, noteRun } from './runs.ts';

/** All that the branch is to hold once a site is published, given the commit that it is at. */
export async function contentWith(
  destination: Destination,
  publication: Publication,
  tip: string | undefined,
): Promise<Content> {
  const { target } = destination;
  const { folder, keepLast } = target;
  const { facts } = publication;
  const lookalikes = lookalikesOf(publication, folder);
  const draft = await openDraft(destination, tip, { folder, pageName: facts.pageName, lookalikes });
  await placeSite(destination, draft, publication);
  noteListed(draft, target, publication);
  if (folder) noteRun(draft, target, publication);
  if (keepLast && !facts.isEmpty) await deleteOldRuns(destination, draft, keepLast);
  const lookalike = lookalikeIn(draft, folder, facts.pageName);
  if (lookalike) draft.notes.set(lookalike, { role: 'other', id: '', date: publication.run.date });
  if (needsRecord(draft, target)) await completeDraft(destination, draft, publication);
  return judged(destination, draft, publication);
}

/** The same once the run in the target folder is taken down. */
export async function contentWithout(destination: Destination, tip: string | undefined): Promise<Content> {
  const { folder } = destination.target;
  const draft = await openDraft(destination, tip, { folder, pageName: 'index.html', lookalikes: new Set() });
  deleteRun(draft, folder.slice(0, -1), 'remove');
  const wasDeletedByHand = draft.isTargetRecorded && !draft.owners.notes.has(folder.slice(0, -1));
  const isGoneAlready = changedPaths(draft).size === 0 && !wasDeletedByHand;
  if (!isGoneAlready && needsRecord(draft, destination.target))
    await completeDraft(destination, draft, undefined);
  return { ...(await judged(destination, draft, undefined)), isIdle: isGoneAlready };
}

async function completeDraft(destination: Destination, draft: Draft, publication: Publication | undefined) {
  await noteDates(draft, destination.target);
  await mendLists(destination, draft, publication);
  await writeRecord(destination, draft);
}

async function judged(
  destination: Destination,
  draft: Draft,
  publication: Publication | undefined,
): Promise<Content> {
  const plan = await planOf(destination, draft, publication);
  return { files: draft.files, plan, problems: judge(plan, destination.target.dryRun) };
}
