import { listCommitted } from '../git/work-tree.ts';
import { headOrNothing } from '../io/inspect.ts';
import { LIMITS } from '../limits.ts';
import type { Problem } from '../problems/problem.ts';
import type { Owner, Step } from './plan.ts';
import { MARK_HINT } from './words/folder.ts';

/** A file that no build is known to have made, where a template without the mark writes. */
export interface Unknown {
  path: string;
  /** What will take its place. */
  content: Uint8Array;
  /** Whether the file's text looks as if a template had made it. */
  looksMade: (oldText: string) => boolean;
}

function ownerOf(folder: string, { path, content, looksMade }: Unknown): Owner {
  const old = headOrNothing(folder + path, LIMITS.validatedBytes);
  if (old.replaceAll('\r', '') === Buffer.from(content).toString('latin1').replaceAll('\r', ''))
    return 'site';
  return looksMade(old) ? 'unverified' : 'other';
}

export interface Circumstances {
  /** Absolute, with a final slash. */
  folder: string;
  overwrite: boolean;
  /** The build leaves no record, so every rebuild meets its own pages as unknown. */
  forgets: boolean;
}

/** The steps that replace these files, by path. Each that may be someone's own is copied first, unless git has it. */
export async function replaceUnknown(
  files: Unknown[],
  { folder, overwrite, forgets }: Circumstances,
): Promise<Map<string, Step>> {
  const steps = files.map((file): Step => {
    const owner = ownerOf(folder, file);
    return { path: file.path, action: 'replace', owner: forgets && owner === 'unverified' ? 'site' : owner };
  });
  const doubtful = steps.filter(({ owner }) => owner !== 'site');
  const committed = doubtful.length > 0 && !overwrite ? await listCommitted(folder) : undefined;
  for (const step of doubtful) {
    step.cause = committed ? 'template' : 'overwrite';
    if (committed) step.backup = committed.has(step.path) ? 'git' : 'copy';
  }
  return new Map(steps.map((step) => [step.path, step]));
}

/** Tells of the root's hand-written pages that a site which is built elsewhere leaves out for generated ones. */
export function leftOutForTemplate(files: Unknown[], location: string): Problem[] {
  return files
    .filter((file) => ownerOf(location, file) === 'other')
    .map(({ path }) => ({
      severity: 'warning',
      code: 'output/replaced',
      file: path,
      message: 'looks hand-written, and is left out of the site for a generated page',
      hint: MARK_HINT,
    }));
}
