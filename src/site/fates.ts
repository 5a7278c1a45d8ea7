import type { LinkTarget } from '../io/symlinks.ts';
import type { Meaning } from './names.ts';
import { type Fate, REASONS, type Reason } from './reasons.ts';

export interface Verdict {
  fate: Fate;
  reason: Reason;
  /** Such as the pattern that matched, and its line. */
  detail?: string;
  /** Set for a sidecar or an icon. */
  meaning?: Meaning;
  /** Set for a symbolic link that is followed. */
  target?: LinkTarget;
  /** For one that is skipped, what becomes of its target. */
  ofTarget?: Verdict;
  /** What would withhold it, had it not been included. A folder passes that on to what is not. */
  overruled?: Verdict;
}

export function because(reason: Reason, detail?: string): Verdict {
  return { fate: REASONS[reason].fate, reason, detail };
}

export const ORDINARY = because('ordinary');

export function isPublished({ fate }: Pick<Verdict, 'fate'>): boolean {
  return fate === 'listed' || fate === 'unlisted';
}
