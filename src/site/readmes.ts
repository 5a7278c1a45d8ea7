import { acceptText, readTextFile } from '../io/read.ts';
import { LIMITS } from '../limits.ts';
import type { Problem } from '../problems/problem.ts';
import { summarize } from '../problems/summarize.ts';
import type { Entry, Folder, Prose, Site } from './model.ts';
import { toProse } from './prose.ts';

const MARKDOWN = /^readme\.(?:md|markdown)$/i;
const INDEX = /^index\.(?:md|markdown)$/i;
const TEXT = /^readme(?:\.(?:rst|adoc|asciidoc|org|txt|text))?$/i;

/** Whether a name is that of a README in Markdown, which is its folder's text and no document of its own. */
export function isReadme(name: string): boolean {
  return MARKDOWN.test(name);
}

/** The listed file that serves as a folder's README. */
export function findReadme({ entries }: Folder): Entry | undefined {
  const candidates = entries.filter(
    ({ kind, name }) => kind === 'file' && /^(?:readme|index\.m)/i.test(name),
  );
  return [MARKDOWN, INDEX, TEXT].flatMap((names) => candidates.filter(({ name }) => names.test(name)))[0];
}

/** Reads the README of each folder with no text or page of its own. It is an ordinary file, so no fault is an error. */
export async function readReadmes(site: Site, problems: Problem[]): Promise<void> {
  const notices: Problem[] = [];
  for (const folder of site.folders) {
    const hasText = folder.ownPage || folder.content?.html.trim();
    const name = hasText ? undefined : findReadme(folder)?.name;
    if (name === undefined) continue;
    const faults: Problem[] = [];
    const file = folder.path + name;
    const text = acceptText(readTextFile(site.sourceOf(file), LIMITS.sidecarBytes), file, faults);
    // Version 1.0 read no other names, so their faults must not fail a build that passed.
    const lenient = isReadme(name) ? undefined : true;
    if (text !== undefined) folder.readme = { ...(await render(folder, name, text, faults)), lenient };
    for (const fault of faults) {
      if (fault.severity === 'notice' || lenient) notices.push(fault);
      else problems.push({ ...fault, severity: 'warning' });
    }
  }
  problems.push(...summarize(notices));
}

async function render(folder: Folder, name: string, text: string, faults: Problem[]): Promise<Prose> {
  if (!TEXT.test(name) || text.trim() === '') return toProse(folder, name, text, 'md', faults);
  const { renderPreformatted } = await import('../markup/plain.ts');
  return { html: renderPreformatted(text), file: folder.path + name, folder, source: text, links: [] };
}
