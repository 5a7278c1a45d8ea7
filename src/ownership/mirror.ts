import { existsSync } from 'node:fs';
import { isRegularFile } from '../io/inspect.ts';
import { keyOf, Manifest } from './manifest.ts';
import { bytesHaveMark, fileHasMark } from './ownership.ts';

/** The outputs without the mark in whose place an output folder has a file that no build is known to have put there. */
export function findUnknownInMirror(out: string, outputs: ReadonlyMap<string, Uint8Array>): string[] {
  if (!existsSync(out)) return [];
  const { fingerprints } = new Manifest(out);
  return Array.from(outputs)
    .filter(
      ([path, content]) =>
        !fingerprints.has(keyOf(path)) && isRegularFile(out + path) && !bytesHaveMark(path, content),
    )
    .map(([path]) => path)
    .filter((path) => !fileHasMark(out + path));
}

/** Someone's own list for programs may be signed or relied on, so not even `overwrite` replaces it with ours. */
export function outlastsOverwrite(path: string): boolean {
  return /(?:^|\/)(?:index\.json|SHA256SUMS)$/.test(path);
}

/** What a mirror does with a file that differs from the one which the site has for its place. */
export type Clash = 'replace' | 'copy and replace' | 'keep' | 'refuse';

export interface Occupant {
  /** Absolute. */
  path: string;
  /** Whether the manifest has it, and as it is now. */
  history: 'unknown' | 'changed' | 'unchanged';
  /** The build makes the file that would replace it, as opposed to copying it. */
  isOutput: boolean;
  /** A template without the mark makes that file, and the user has been told. */
  isClaimed: boolean;
}

export function settleClash({ path, history, isOutput, isClaimed }: Occupant): Clash {
  if (history === 'unchanged' || isClaimed || (isOutput && fileHasMark(path))) return 'replace';
  if (history === 'changed') return 'copy and replace';
  return isOutput ? 'keep' : 'refuse';
}
