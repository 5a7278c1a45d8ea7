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
  let html: string;
  if (markup === 'md') html = await fromMarkdown(file, text, idScope(folder, name), problems);
  else if (markup === 'txt') html = await fromPlainText(text);
  else {
    const rendered = await (await import('../markup/latex/latex.ts')).renderLatex(new Source(file, text));
    for (const problem of rendered.problems) problems.push(problem);
    html = rendered.html;
  }
  return { html, file, folder, source: text };
}

async function fromPlainText(text: string): Promise<string> {
  return (await import('../markup/plain.ts')).renderPlainText(text);
}

async function fromMarkdown(
  file: string,
  text: string,
  scope: string | undefined,
  problems: Problem[],
): Promise<string> {
  const { renderMarkdown, TooManyTokens } = await import('../markup/markdown.ts');
  try {
    const rendered = await renderMarkdown(new Source(file, text), scope);
    problems.push(...rendered.problems);
    return rendered.html;
  } catch (thrown) {
    if (!(thrown instanceof TooManyTokens)) throw thrown;
    problems.push({
      severity: 'warning',
      code: 'markdown/too-large',
      file,
      message: `has more than the limit of ${withCommas(LIMITS.markdownTokens)} tags and pieces of text, and is shown as plain text`,
      hint: 'split it, or publish its large tables as files',
    });
    return fromPlainText(text);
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
