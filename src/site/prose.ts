import { crc32 } from 'node:zlib';
import { LIMITS, withCommas } from '../limits.ts';
import type { Problem } from '../problems/problem.ts';
import { Source } from '../problems/source.ts';
import type { Folder, Markup, Prose } from './model.ts';

/** Turns a file's text into HTML. A reader is loaded only when a site has its markup. */
export async function toProse(
  folder: Folder,
  name: string,
  text: string,
  markup: Markup,
  problems: Problem[],
): Promise<Prose> {
  const file = folder.path + name;
  if (markup === 'html' || text.trim() === '') return { html: text, file, folder };
  if (markup === 'md') return markdownProse(folder, name, text, problems, idScope(folder, name));
  if (markup === 'txt') return plainProse(folder, file, text);
  const { renderLatex } = await import('../markup/latex/latex.ts');
  const { html, links, problems: found } = await renderLatex(new Source(file, text));
  for (const problem of found) problems.push(problem);
  return { html, file, folder, source: text, links };
}

async function plainProse(folder: Folder, file: string, text: string): Promise<Prose> {
  const { renderPlainText } = await import('../markup/plain.ts');
  return { html: renderPlainText(text), file, folder, source: text, links: [] };
}

export async function markdownProse(
  folder: Folder,
  name: string,
  text: string,
  problems: Problem[],
  idScope?: string,
): Promise<Prose> {
  const file = folder.path + name;
  const { renderMarkdown, TooManyTokens } = await import('../markup/markdown.ts');
  try {
    const {
      html,
      links,
      headings,
      ids,
      problems: found,
    } = await renderMarkdown(new Source(file, text), idScope);
    problems.push(...found);
    return { html, file, folder, source: text, links, markdown: { headings, ids } };
  } catch (thrown) {
    if (!(thrown instanceof TooManyTokens)) throw thrown;
    problems.push({
      severity: 'warning',
      code: 'markdown/too-large',
      file,
      message: `has more than the limit of ${withCommas(LIMITS.markdownTokens)} tags and pieces of text, and is shown as plain text`,
      hint: 'split it, or publish its large tables as files',
    });
    return plainProse(folder, file, text);
  }
}

/** Keeps apart the ids of descriptions that share a page. A folder's own text keeps the ids that GitHub gives. */
function idScope(folder: Folder, name: string): string | undefined {
  return name.endsWith('.d.md') && name !== 'content.d.md'
    ? `${crc32(folder.path + name).toString(36)}-`
    : undefined;
}

/** A description stands inside a line of a list, so one made of a single paragraph loses its `<p>`. */
export function asPhrase(prose: Prose): Prose {
  const inner = prose.source === undefined ? undefined : /^<p>(.*)<\/p>$/s.exec(prose.html.trim())?.[1];
  return inner === undefined || inner.includes('</p>') ? prose : { ...prose, html: `${inner}\n` };
}
