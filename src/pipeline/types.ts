import type { FullHistory } from '../git/history.ts';
import type { SiteOptions } from '../options/table.ts';
import type { Problem } from '../problems/problem.ts';

export type { FullHistory };

/** Options that are not given come from the root's `.makeindex.yml`, then from their defaults. */
export interface BuildOptions extends Omit<SiteOptions, 'out'> {
  /** The folder to publish. Default: the current folder. */
  root?: string;
  /** The output folder. `false` builds in place even if the config names one. */
  out?: string | false;
  /** `false` checks everything and writes nothing. */
  write?: boolean;
  /** What `@(now)` prints. Default: the start of the build. */
  now?: Date;
  /** Used where neither an option nor the config gives a value. */
  fallback?: {
    title?: string;
    baseUrl?: () => Promise<string | undefined> | string | undefined;
  };
  /** Called if dates are needed and the root is in a shallow clone. Without a result, the build warns. */
  fullHistory?: () => Promise<FullHistory | undefined>;
  /** Called with the path of each folder that is read; the root's is empty. */
  onFolder?: (path: string) => void;
}

/** A file that the build makes. */
export interface Output {
  /** Relative to the site, with forward slashes. */
  path: string;
  readonly content: Uint8Array;
}

/** A file that is published as it is. */
export interface PublishedFile {
  /** Relative to the site, with forward slashes. */
  path: string;
  /** Where to read it. It may pass through a symbolic link that stays inside the root. */
  source: string;
  size: number;
}

export interface BuildResult {
  /** No problem stopped the build, and no write failed. */
  ok: boolean;
  /** Worst first. */
  problems: Problem[];
  /** Set when problems stopped the build that `failOn: 'never'` would let pass. */
  stoppedBy?: 'error' | 'warning';
  /** The absolute path of the site: the output folder, or the root. */
  path: string;
  baseUrl?: string;
  /** How many HTML pages were made. */
  pages: number;
  /** How many items the feed has. */
  items: number;
  /** The size of all `outputs`. */
  bytes: number;
  outputs: Output[];
  /** With `outputs`, the whole site. */
  files(): PublishedFile[];
  /** What an earlier build generated in the root and this one does not. */
  obsolete: string[];
  /** How many files were written or copied. */
  written: number;
  /** How many files of an earlier build were deleted. */
  removed: number;
}
