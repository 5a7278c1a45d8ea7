import type { HLJSApi } from 'highlight.js';
import { type Element, isElement } from '../html/tree.ts';

// Some grammars take quadratic time on data that is not what they expect.
const LONGEST_BLOCK = 50_000;
const MOST_CHARACTERS = 500_000;
const LONG_LINE = /^.{2000}/m;

/** Usual after a fence, and not worth loading a highlighter for. */
const UNCOLOURED = /^(?:csv|math|mermaid|none|output|plain|plaintext|text|txt)$/;

/** Colours each block of code among `elements` that names its language. */
export async function highlightCode(elements: Element[]): Promise<void> {
  let allowance = MOST_CHARACTERS;
  for (const { tagName, children } of elements) {
    const [code] = children;
    if (tagName !== 'pre' || !isElement(code, 'code')) continue;
    const language = code.properties.class?.slice('language-'.length).toLowerCase();
    const [text] = code.children;
    if (!language || UNCOLOURED.test(language) || text?.type !== 'text') continue;
    if (text.value.length > Math.min(allowance, LONGEST_BLOCK) || LONG_LINE.test(text.value)) continue;
    allowance -= text.value.length;
    const highlighter = await highlighterOf(language);
    text.html = highlighter?.highlight(text.value, { language, ignoreIllegals: true }).value;
  }
}

let loaded: HLJSApi | undefined;

/** The common languages load in a fifth of the time that all of them take. */
async function highlighterOf(language: string): Promise<HLJSApi | undefined> {
  loaded ??= (await import('highlight.js/lib/common')).default;
  if (!loaded.getLanguage(language)) loaded = (await import('highlight.js')).default;
  return loaded.getLanguage(language) && loaded;
}
