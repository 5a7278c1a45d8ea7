import { inTheWay } from '../io/faults.ts';
import { foldersOf } from '../io/paths.ts';
import { REPLACED_FOLDER } from '../io/reserved.ts';
import { filesBelow } from '../ownership/files-below.ts';
import { keyOf, Manifest } from '../ownership/manifest.ts';
import { type Occupant, ownerOfUnwanted, stepForOccupant } from '../ownership/mirror.ts';
import type { OutputNames } from '../ownership/names.ts';
import { bytesHaveMark, fileHasMark } from '../ownership/ownership.ts';
import type { Omission, Step, Withheld } from '../ownership/plan.ts';
import { replaceUnknown } from '../ownership/replacement.ts';
import type { Problem } from '../problems/problem.ts';
import { FILE_TASKS } from '../workers/file-tasks.ts';
import { isCopiedFirst, isDeleted, pathsWith, type WriteRequest } from './delivery.ts';
import { type Found, type Scan, scanFolder } from './scan.ts';
import type { SiteFile } from './transaction.ts';

export interface MirrorRequest extends WriteRequest {
  files: SiteFile[];
  names: OutputNames;
  /** The withheld thing that a file holds or names. `path` is what it was published as, and a build `isKnown` to have done so. */
  revealedBy(file: string, path: string, isKnown: boolean): Withheld | undefined;
  isWithheldCredential(path: string): Withheld | undefined;
}

export type Wanted = SiteFile & { key: string };

export interface MirrorPlan extends Scan {
  steps: Step[];
  omitted: Omission[];
  obstacles: Problem[];
  wanted: Wanted[];
  /** The site's folders, each after its parent. */
  folders: string[];
  /** The files that are there already with the right bytes. */
  same: Wanted[];
  /** Deletions that must come first, since a file has become a folder or the other way round. */
  blockers: string[];
  manifest: Manifest;
}

interface Mirror extends MirrorRequest, Scan {
  manifest: Manifest;
}

/** Works out how to make an output folder hold these files, and none of ours that the site no longer has. */
export async function planMirror(request: MirrorRequest): Promise<MirrorPlan> {
  const { folder, files } = request;
  const scan = scanFolder(folder);
  const mirror = { ...request, ...scan, manifest: new Manifest(folder) };
  const wanted = files.map((file) => ({ ...file, key: keyOf(file.path) }));
  const folders = [...foldersOf(files)];
  const unwanted = await stepsForUnwanted(mirror, new Set(wanted.map(({ key }) => key)));
  const { steps, same } = await stepsForWanted(mirror, wanted);
  const kept = steps.filter(({ action, owner }) => action === 'leave' && owner !== 'site');
  for (const step of [...kept, ...steps.filter(isCopiedFirst)])
    step.reveals = request.revealedBy(step.path, step.path, step.owner === 'edited');
  return {
    ...scan,
    ...findMisfits(mirror, wanted, folders, new Set(pathsWith(unwanted, isDeleted))),
    steps: steps.concat(unwanted, revealingCopies(request)),
    omitted: kept.map(({ path, owner }) => ({ path, owner, isGenerated: true })),
    wanted,
    folders,
    same,
    manifest: mirror.manifest,
  };
}

/** Only a file that the manifest has is read. */
async function occupantsAt({ folder, manifest, pool }: Mirror, files: { path: string; key: string }[]) {
  const occupants = files.map(
    ({ path, key }): Occupant => ({
      out: folder,
      path,
      recorded: manifest.fingerprints.get(key),
      actual: undefined,
    }),
  );
  const known = occupants.filter(({ recorded }) => recorded !== undefined);
  const actual = await pool.map(
    FILE_TASKS.fingerprint,
    known.map(({ path }) => folder + path),
  );
  for (const [index, occupant] of known.entries()) occupant.actual = actual[index];
  return occupants;
}

async function stepsForUnwanted(mirror: Mirror, wantedKeys: Set<string>): Promise<Step[]> {
  const { names, existing, revealedBy } = mirror;
  const found = [...existing]
    .filter(([key, { kind }]) => kind !== 'folder' && !wantedKeys.has(key))
    .map(([key, each]) => ({ ...each, key }));
  return (await occupantsAt(mirror, found)).map((occupant, index): Step => {
    const { path, recorded } = occupant;
    const { kind, site } = found[index] ?? {};
    if (kind !== 'file') return { path, action: 'leave', owner: 'other' };
    const owner = ownerOfUnwanted(occupant, names, site !== undefined);
    if (owner === 'site')
      return { path, action: 'delete', owner, reveals: mirror.isWithheldCredential(path) };
    if (owner === 'other-site') return { path, action: 'leave', owner, site };
    return { path, action: 'leave', owner, reveals: revealedBy(path, path, recorded !== undefined) };
  });
}

async function stepsForWanted(mirror: Mirror, wanted: Wanted[]): Promise<{ steps: Step[]; same: Wanted[] }> {
  const { folder, existing, manifest, compares, force, overwrite, pool } = mirror;
  const isThere = ({ key }: Wanted): boolean => existing.get(key)?.kind === 'file';
  const asUnknown = ({ path, key, content }: Wanted) => {
    const unknown = manifest.fingerprints.has(key) ? undefined : mirror.asUnknown(path);
    const isUnmarked = () => typeof content !== 'string' && !bytesHaveMark(path, content);
    return unknown && isUnmarked() && !fileHasMark(folder + path) ? unknown : [];
  };
  const there = wanted.filter(isThere);
  const comparisons = await pool.map(
    FILE_TASKS.compare,
    (compares ? there : []).map(({ path, content }) => ({ target: folder + path, content })),
  );
  const same = there.filter((_, index) => comparisons[index] === 'same');
  const differing = there.filter((_, index) => comparisons[index] !== 'same');
  const claimed = await replaceUnknown(differing.flatMap(asUnknown), { folder, overwrite, forgets: false });
  const others = compares ? differing.filter(({ path }) => !claimed.has(path)) : [];
  const steps = [
    ...wanted
      .filter((file) => !isThere(file))
      .map(({ path }): Step => ({ path, action: 'add', owner: 'site' })),
    ...same.map(({ path }): Step => ({ path, action: force ? 'replace' : 'leave', owner: 'site' })),
    ...claimed.values(),
    ...(await occupantsAt(mirror, others)).map((occupant, index) =>
      stepForOccupant(occupant, typeof others[index]?.content !== 'string', overwrite),
    ),
  ];
  return { steps, same };
}

/** A server of the output folder gives out the copies of replaced files too. */
function revealingCopies({ folder, revealedBy }: MirrorRequest): Step[] {
  return filesBelow(folder, `${REPLACED_FOLDER}/`).flatMap((path): Step[] => {
    const reveals = revealedBy(path, path.split('/').slice(2).join('/'), true);
    return reveals ? [{ path, action: 'leave', owner: 'other', reveals }] : [];
  });
}

/** Where a folder stands in a file's place or the other way round, it must go with the stale files. */
function findMisfits(
  { folder, existing }: Mirror,
  wanted: Wanted[],
  folders: string[],
  stale: Set<string>,
): Pick<MirrorPlan, 'blockers' | 'obstacles'> {
  const misfits = [
    ...folders.map((path) => existing.get(keyOf(path))).filter((found) => found?.kind !== 'folder'),
    ...wanted.map(({ key }) => existing.get(key)).filter((found) => found?.kind !== 'file'),
  ].filter((found) => found !== undefined);
  const obstacles: Problem[] = [];
  const blockers = misfits.flatMap(({ path, kind }) => {
    const isInside = (found: Found): boolean => found.kind !== 'folder' && found.path.startsWith(`${path}/`);
    const inside =
      kind === 'folder' ? [...existing.values()].filter(isInside).map((each) => each.path) : [path];
    if (inside.length > 0 && inside.every((each) => stale.has(each))) return inside;
    obstacles.push(inTheWay(folder + path, kind));
    return [];
  });
  return { blockers, obstacles };
}
