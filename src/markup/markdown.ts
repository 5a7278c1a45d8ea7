import { withoutControls } from './controls.ts';
import { isolateIds } from './html/anchors.ts';
import { innerHtml } from './html/tree.ts';
import { decorate } from './markdown/decorate.ts';
import { splitFrontMatter } from './markdown/front-matter.ts';
import { markdownToHtml } from './markdown/parser.ts';
import { sanitizedTree } from './sanitize.ts';

export { TooManyTokens } from './markdown/budget.ts';

/** GitHub-flavoured Markdown as sanitised HTML. Texts that share a page each need their own `idScope`. */
export function renderMarkdown(text: string, idScope = ''): string {
  const root = sanitizedTree(markdownToHtml(splitFrontMatter(withoutControls(text)).body));
  decorate(root);
  isolateIds(root, idScope);
  return innerHtml(root).trim();
}
