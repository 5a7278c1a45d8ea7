import type { Omission, Step } from '../ownership/plan.ts';
import type { Unknown } from '../ownership/replacement.ts';
import type { Problem } from '../problems/problem.ts';
import type { Pool } from '../workers/pool.ts';
import type { WriteResult } from './transaction.ts';

/** What writing to a folder needs to know, whether that is the root or a mirror. */
export interface WriteRequest {
  /** Absolute, with a final slash. */
  folder: string;
  force: boolean;
  overwrite: boolean;
  groupWritable: boolean;
  /** False for a check, which takes the site's own files at the destination to be up to date. */
  compares: boolean;
  /** Gives nothing unless a template writes at the path. */
  asUnknown(path: string): Unknown | undefined;
  pool: Pool;
}

/** A write that is worked out, and of which nothing has happened yet. */
export interface Delivery {
  steps: Step[];
  omitted: Omission[];
  /** What makes the write impossible, such as a folder where a file must go. */
  obstacles: Problem[];
  /** Takes exactly the `steps`. */
  carryOut(): Promise<WriteResult>;
}

export const pathsWith = (steps: readonly Step[], test: (step: Step) => boolean): string[] =>
  steps.filter(test).map(({ path }) => path);

export const isWritten = ({ action }: Step): boolean => action === 'add' || action === 'replace';
export const isDeleted = ({ action }: Step): boolean => action === 'delete';
export const isCopiedFirst = ({ backup }: Step): boolean => backup === 'copy';
