// The library's public types reach this file, so it imports nothing.

/** What becomes of a path in the root. Only what is listed or unlisted is published. */
export type Fate = 'listed' | 'unlisted' | 'sidecar' | 'withheld' | 'generated';

/** Each reason has one fate. `says` explains it for one path, and `counts` names it in a total. */
export const REASONS = {
  ordinary: { fate: 'listed', says: 'no rule applies' },
  included: { fate: 'listed', says: 'matches include' },
  foreign: { fate: 'listed', says: "has a sidecar's name, but not its content" },
  'holds-included': { fate: 'listed', says: 'holds something that matches include' },

  'blank-description': { fate: 'unlisted', says: 'its description is blank' },
  'in-unlisted-folder': { fate: 'unlisted', says: 'is in an unlisted folder' },
  concealed: { fate: 'unlisted', says: 'asks not to be listed' },
  icon: { fate: 'unlisted', says: 'is an icon' },
  'own-page': { fate: 'unlisted', says: "is its folder's own page" },
  'for-servers': { fate: 'unlisted', says: 'is a dotfile that servers use' },
  classic: { fate: 'unlisted', says: 'has .d in its name, under classic' },
  'earlier-output': { fate: 'unlisted', says: 'was made by an earlier build, and is not made now' },

  sidecar: { fate: 'sidecar', says: 'is read, and not published' },

  output: { fate: 'generated', says: 'was made by a build' },
  replaced: { fate: 'generated', says: 'stands where the build writes, and is replaced' },

  excluded: { fate: 'withheld', says: 'is excluded', counts: 'excluded' },
  gitignored: { fate: 'withheld', says: 'is ignored by git', counts: 'ignored by git' },
  credential: { fate: 'withheld', says: 'is a credential', counts: 'credential|s' },
  dotfile: { fate: 'withheld', says: 'its name starts with a dot', counts: 'dotfile|s' },
  template: { fate: 'withheld', says: 'is a template', counts: 'template|s' },
  git: { fate: 'withheld', says: 'belongs to git or GitHub', counts: 'git folder|s' },
  packages: { fate: 'withheld', says: 'is node_modules in the root', counts: 'node_modules' },
  litter: { fate: 'withheld', says: 'is left by a system or an editor', counts: 'system file|s' },
  orphan: { fate: 'withheld', says: 'is about something that is withheld', counts: 'orphaned sidecar|s' },
  'other-site': { fate: 'withheld', says: 'is the output of another build', counts: 'other site|s' },
  symlink: { fate: 'withheld', says: 'is a symbolic link', counts: 'symbolic link|s' },
  special: { fate: 'withheld', says: 'is a socket, pipe or device', counts: 'special file|s' },
  unreadable: { fate: 'withheld', says: 'cannot be read', counts: 'unreadable' },
  emptied: { fate: 'withheld', says: 'holds nothing of yours to publish', counts: 'emptied folder|s' },
  // These are the build's own, so counting them would make a second build differ from the first.
  'output-folder': { fate: 'withheld', says: 'is the output folder' },
  bookkeeping: { fate: 'withheld', says: "is a build's bookkeeping" },
} as const satisfies Record<string, { fate: Fate; says: string; counts?: string }>;

export type Reason = keyof typeof REASONS;

/** What becomes of one path of the root. */
export interface PathVerdict {
  /** Relative to the root. A folder's ends in a slash. */
  path: string;
  fate: Fate;
  reason: Reason;
  /** Such as the pattern that matched, and its line. */
  detail?: string;
  /** Where a symbolic link leads, relative to the root. */
  target?: string;
}

/** How many files were published, and what was not. A withheld folder counts as one. */
export interface Counts {
  published: number;
  /** Of those that were published. */
  unlisted: number;
  sidecars: number;
  withheld: Partial<Record<Reason, number>>;
}
