import { documentKind } from '../labels/kinds.ts';
import type { Problem } from '../problems/problem.ts';
import type { Entry, Site } from './model.ts';
import { isReadme } from './readmes.ts';

/** A README is its folder's text, not one of its documents. */
export function isDocument(entry: Entry): boolean {
  return entry.kind === 'file' && documentKind(entry.name) !== undefined && !isReadme(entry.name);
}

/** Labels each listed document with what it says of itself, unless a sidecar describes it. */
export async function labelDocuments(site: Site, problems: Problem[]): Promise<void> {
  const documents = site.folders.flatMap((folder) =>
    folder.entries
      .filter((entry) => !entry.description && isDocument(entry))
      .map((entry) => ({ entry, path: folder.path + entry.name })),
  );
  if (documents.length === 0) return;
  const { readLabels } = await import('../labels/labels.ts');
  const read = await readLabels(
    documents.map(({ entry, path }) => ({ path, source: site.location + path, size: entry.size })),
  );
  for (const problem of read.problems) problems.push(problem);
  for (const [index, { entry }] of documents.entries()) entry.add({ labels: read.labels[index] });
}
