import type { Problem } from '../problems/problem.ts';
import type { Folder, Site } from './model.ts';
import { findReadme } from './readmes.ts';

/** The listed folders that have neither a description nor a README. */
export function undescribedFolders(site: Site): Folder[] {
  return site.folders.filter(
    (folder) => !folder.throughLink && !folder.description?.html.trim() && !findReadme(folder),
  );
}

export function missingDescriptions(site: Site): Problem[] {
  return undescribedFolders(site).map((folder) => ({
    severity: 'warning',
    code: 'description/missing',
    file: folder.path.slice(0, -1) || '.',
    message: 'has no description',
    hint: `write ${folder.path}index.d, or run make-index describe`,
  }));
}
