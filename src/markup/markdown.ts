import type { Problem } from '../problems/problem.ts';
import type { Source } from '../problems/source.ts';
import type { WrittenLink } from '../problems/written-link.ts';
import { urlsIn } from '../text/html.ts';
import { hasScheme } from '../text/url.ts';
import { withoutControls } from './controls.ts';
import { isolateIds } from './html/anchors.ts';
import { descendants, type Element, innerHtml, isHeading, textOf } from './html/tree.ts';
import { decorate } from './markdown/decorate.ts';
import { splitFrontMatter } from './markdown/front-matter.ts';
import { highlightCode } from './markdown/highlight.ts';
import { parseMarkdown } from './markdown/parser.ts';
import { placeFormula, placeLinks, type UnplacedLink } from './markdown/places.ts';
import { type BadFormula, typesetFormulas } from './markdown/typeset.ts';
import { sanitizedTree } from './sanitize.ts';

export { TooManyTokens } from './markdown/budget.ts';

export interface Heading {
  /** From 1 to 6. */
  level: number;
  id: string;
  text: string;
}

export interface RenderedMarkdown {
  html: string;
  headings: Heading[];
  /** Every id in `html`. */
  ids: Set<string>;
  /** Those that stay within the site. */
  links: WrittenLink[];
  problems: Problem[];
}

/** GitHub-flavoured Markdown as sanitised HTML. Texts that share a page each need their own `idScope`. */
export async function renderMarkdown(source: Source, idScope = ''): Promise<RenderedMarkdown> {
  const text = withoutControls(source.text);
  const { body } = splitFrontMatter(text);
  const { html, codeLines } = parseMarkdown(body);
  const root = sanitizedTree(html);
  decorate(root);
  const elements = descendants(root);
  const links = localLinks(elements);
  const ids = isolateIds(root, idScope);
  const headings = elements.flatMap(toHeading);
  const badFormulas = await typesetFormulas(elements);
  await highlightCode(elements);
  const firstLine = text.slice(0, text.length - body.length).split('\n').length - 1;
  const skipped = codeLines.map(([start, end]): [number, number] => [start + firstLine, end + firstLine]);
  skipped.push([0, firstLine]);
  return {
    html: innerHtml(root).trim(),
    headings,
    ids,
    links: placeLinks(links, source, skipped),
    problems: formulaProblems(badFormulas, source, skipped),
  };
}

function localLinks(elements: Element[]): UnplacedLink[] {
  return elements
    .filter(({ tagName }) => tagName === 'a' || tagName === 'img' || tagName === 'source')
    .flatMap(({ properties }) => Object.entries(properties))
    .flatMap(([attribute, value]) => urlsIn(attribute, value).map((url) => ({ url, attribute })))
    .filter(({ url }) => url !== '' && !url.startsWith('//') && !hasScheme(url));
}

function toHeading(node: Element): Heading[] {
  const { id } = node.properties;
  if (!id || !isHeading(node.tagName)) return [];
  return [{ level: Number(node.tagName[1]), id, text: textOf(node).replace(/\s+/g, ' ').trim() }];
}

/** Only a notice, as dollars may stand around something that is no formula. */
function formulaProblems(bad: BadFormula[], source: Source, skipped: [number, number][]): Problem[] {
  const [first] = bad;
  if (!first) return [];
  return [
    {
      severity: 'notice',
      code: 'markdown/bad-formula',
      ...source.placeAt(placeFormula(first.formula, source, skipped)),
      message: `the formula cannot be typeset, and is shown as it is written: ${first.reason}`,
      hint: 'if it is no formula, write its dollars as \\$',
      ...(bad.length > 1 && { count: bad.length }),
    },
  ];
}
