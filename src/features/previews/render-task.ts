import type { RenderedMarkdown } from '../../markup/markdown.ts';
import { Source } from '../../problems/source.ts';
import type { WrittenLink } from '../../problems/written-link.ts';
import { defineTask } from '../../workers/task.ts';

/** Its links have no source, which could not pass between threads. */
export interface Rendered extends Omit<RenderedMarkdown, 'links'> {
  links: Omit<WrittenLink, 'source'>[];
}

export const RENDER = defineTask('renderMarkdown', render);

/** Gives nothing for a text that cannot be rendered. */
async function render({ file, text }: { file: string; text: string }): Promise<Rendered | undefined> {
  const { renderMarkdown } = await import('../../markup/markdown.ts');
  try {
    const { links, ...rendered } = await renderMarkdown(new Source(file, text));
    return { ...rendered, links: links.map(({ source: _, ...link }) => link) };
  } catch {
    return undefined;
  }
}
