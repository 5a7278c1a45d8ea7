import type { Folder } from './model.ts';

/** HTML that an author wrote, or that was made from what they wrote. */
export interface Prose {
  html: string;
  /** Its source file, relative to the root. */
  file: string;
  /** The folder that its relative links start from. */
  folder: Folder;
  /** The source's text, where that is not `html` itself. */
  source?: string;
  /** What it was before its links were changed to work from another folder. */
  original?: Prose;
}
