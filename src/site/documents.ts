import { acceptText, readTextFile } from '../io/read.ts';
import { documentKind } from '../labels/kinds.ts';
import { LIMITS } from '../limits.ts';
import type { Problem } from '../problems/problem.ts';
import type { Entry, Site } from './model.ts';
import { toProse } from './prose.ts';

const README = /^readme\.(?:md|markdown)$/i;

/** A README is its folder's text, not one of its documents. */
export function isDocument(entry: Entry): boolean {
  return entry.kind === 'file' && documentKind(entry.name) !== undefined && !README.test(entry.name);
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

/** Reads the README of each folder that has no text of its own. */
export async function readReadmes(site: Site, problems: Problem[]): Promise<void> {
  for (const folder of site.folders) {
    if (folder.content?.html.trim()) continue;
    const entry = folder.entries
      .concat(folder.unlisted)
      .find(({ kind, name }) => kind === 'file' && README.test(name));
    if (!entry) continue;
    const file = folder.path + entry.name;
    // A README is an ordinary file, so one that cannot be shown must not fail the build.
    const faults: Problem[] = [];
    const text = acceptText(readTextFile(site.location + file, LIMITS.sidecarBytes), file, faults);
    for (const fault of faults) problems.push({ ...fault, severity: 'warning' });
    if (text !== undefined) folder.readme = await toProse(folder, entry.name, text, 'md', problems);
  }
}
