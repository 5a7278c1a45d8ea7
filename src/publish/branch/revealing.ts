import { join, resolve } from 'node:path';
import { folderOf } from '../../io/paths.ts';
import type { Step } from '../../ownership/plan.ts';
import { idsOfFiles } from '../objects.ts';
import type { Destination } from './destination.ts';
import type { Draft } from './draft.ts';
import type { Publication } from './publication.ts';

/** Marks the withheld files that stay in the target folder or in a run beside it or below it, and the credentials that go. */
export async function findRevealing(
  { git, target: { folder }, request }: Destination,
  steps: Step[],
  { before, causes }: Draft,
  { facts }: Publication,
): Promise<void> {
  const parentOf = (site: string): string | undefined => (site ? folderOf(site.slice(0, -1)) : undefined);
  const ofOthers: Step[] = [];
  for (const step of steps) {
    const { path, action, owner, site = '' } = step;
    if (action === 'delete' && owner === 'site')
      step.reveals = facts.withholdsCredential(path.slice(folder.length));
    if (action !== 'leave') continue;
    const isBelow = site.length > folder.length && site.startsWith(folder);
    if (owner === 'other-site' && site && (isBelow || parentOf(site) === parentOf(folder))) {
      // Another run may well be meant to have what this one leaves out.
      const withheld = facts.withholds(path.slice((isBelow ? folder : site).length), () => false);
      step.reveals = withheld && { ...withheld, mayBeMeant: withheld.reason !== 'credential' };
    } else if (causes.get(path) === 'keep' && path.startsWith(folder)) {
      step.reveals = facts.withholds(path.slice(folder.length), () => owner !== 'other');
      if (owner === 'other' && step.reveals && step.reveals.reason !== 'credential') ofOthers.push(step);
    }
  }
  if (ofOthers.length === 0) return;

  // Someone else's file may only have the name of the withheld one.
  const root = resolve(request.options.root ?? '.');
  const ids = await idsOfFiles(
    git,
    ofOthers.map(({ reveals }) => join(root, reveals?.path ?? '')),
  );
  const onBranch = new Map(before.map(({ path, id }) => [path, id]));
  for (const [index, { path, reveals }] of ofOthers.entries())
    if (reveals && onBranch.get(path) !== ids[index]) reveals.mayBeMeant = true;
}
