import { acceptText, readTextFile } from '../io/read.ts';
import { LIMITS } from '../limits.ts';
import type { Problem } from '../problems/problem.ts';
import type { Site } from './model.ts';
import { toProse } from './prose.ts';

export function isReadme(name: string): boolean {
  return /^readme\.(?:md|markdown)$/i.test(name);
}

/** Reads the listed README of each folder that has no text of its own. */
export async function readReadmes(site: Site, problems: Problem[]): Promise<void> {
  for (const folder of site.folders) {
    if (folder.content?.html.trim()) continue;
    const entry = folder.entries.find(({ kind, name }) => kind === 'file' && isReadme(name));
    if (!entry) continue;
    const file = folder.path + entry.name;
    // A README is an ordinary file, so one that cannot be shown must not fail the build.
    const faults: Problem[] = [];
    const text = acceptText(readTextFile(site.location + file, LIMITS.sidecarBytes), file, faults);
    for (const fault of faults) problems.push({ ...fault, severity: 'warning' });
    if (text !== undefined) folder.readme = await toProse(folder, entry.name, text, 'md', problems);
  }
}
