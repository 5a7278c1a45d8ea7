import type { Look, Note } from '../../ownership/branch-record.ts';
import type { BuildResult, SiteFacts } from '../../pipeline/types.ts';
import type { TreeEntry } from '../objects.ts';

/** What one build brings to a branch. */
export interface Publication {
  result: BuildResult;
  facts: SiteFacts;
  /** Its files, by their paths on the branch. */
  site: TreeEntry[];
  /** The paths of those that the build made, and did not copy. */
  generated: ReadonlySet<string>;
  /** `.nojekyll`, and perhaps `CNAME`. */
  settings: TreeEntry[];
  /** These stay, unless the site has its own. */
  domainFiles: string[];
  run: Pick<Note, 'date' | 'title' | 'description'>;
  /** Set under index-parents. */
  look?: Look;
}
