import { escapeText } from '../../text/escape.ts';
import type { Formula } from './math.ts';

/** An inline element, such as `em`, or `a` with its attributes. */
export interface Style {
  tag: string;
  attributes?: string;
}

/**
 * What a block holds: `paragraphs`; an `item`'s text, whose first paragraph has no tags; one `line`;
 * or only other blocks, of which the first is `implied` if text comes before any.
 */
export type Content = 'paragraphs' | 'item' | 'line' | { implied: string };

interface Block {
  tag: string;
  content: Content;
  isEmpty: boolean;
}

export type Part = string | Formula;

/** Writes balanced HTML from a stream in which styles may span paragraphs and paragraphs start unannounced. */
export class Output {
  /** The styles in force, outermost first. They are opened only when there is text for them. */
  styles: readonly Style[] = [];
  readonly #parts: Part[] = [];
  readonly #root: Block = { tag: '', content: 'paragraphs', isEmpty: true };
  readonly #blocks: Block[] = [];
  readonly #openStyles: Style[] = [];
  /** A link ends with its paragraph. */
  readonly #usedLinks = new Set<Style>();
  /** What ends the paragraph that is open. */
  #paragraphEnd: string | undefined;
  /** A space or line break, written only if more text follows in the paragraph. */
  #gap = '';

  get depth(): number {
    return this.#blocks.length;
  }

  get #block(): Block {
    return this.#blocks.at(-1) ?? this.#root;
  }

  addStyle(style: Style): void {
    const isSame = ({ tag, attributes }: Style): boolean =>
      tag === style.tag && (tag === 'a' || attributes === style.attributes);
    if (!this.styles.some(isSame)) this.styles = [...this.styles, style];
  }

  text(text: string): void {
    if (text) this.inline(escapeText(text));
  }

  inline(part: Part): void {
    const gap = this.#paragraphEnd === undefined ? '' : this.#gap;
    this.#startParagraph();
    const isOpen = (style: Style): boolean => this.#openStyles.includes(style);
    const wanted = this.styles.filter((style) => isOpen(style) || !this.#usedLinks.has(style));
    const stale = this.#openStyles.findIndex((style, index) => style !== wanted[index]);
    if (stale >= 0) this.#closeStyles(stale);
    if (gap) this.#parts.push(gap);
    for (const style of wanted.slice(this.#openStyles.length)) {
      this.#parts.push(`<${style.tag}${style.attributes ?? ''}>`);
      this.#openStyles.push(style);
      if (style.tag === 'a') this.#usedLinks.add(style);
    }
    this.#parts.push(part);
    this.#gap = '';
  }

  space(): void {
    this.#gap ||= ' ';
  }

  dropSpace(): void {
    if (this.#gap === ' ') this.#gap = '';
  }

  lineBreak(): void {
    this.#gap = '<br>\n';
  }

  endParagraph(): void {
    if (this.#block.content === 'line') this.space();
    else this.#closeParagraph();
  }

  /** Starts a block, unless none can stand here. `closeTo` the earlier `depth` ends it. */
  open(tag: string, content: Content, attributes = ''): void {
    if (this.#block.content === 'line') return;
    this.#enterImplied();
    this.openChild(tag, content, attributes);
  }

  /** Starts an item, row or cell directly in the current block. */
  openChild(tag: string, content: Content, attributes = ''): void {
    this.#closeParagraph();
    this.#separate();
    this.#parts.push(`<${tag}${attributes}>`);
    this.#blocks.push({ tag, content, isEmpty: true });
  }

  closeTo(depth: number): void {
    while (this.depth > depth) {
      this.#closeParagraph();
      this.#parts.push(`</${this.#blocks.pop()?.tag}>`);
    }
  }

  /** The depth just inside the innermost block with one of `tags`, or 0. */
  depthOf(...tags: string[]): number {
    return this.#blocks.findLastIndex(({ tag }) => tags.includes(tag)) + 1;
  }

  finish(): Part[] {
    this.closeTo(0);
    this.#closeParagraph();
    return this.#parts;
  }

  #enterImplied(): void {
    for (let { content } = this.#block; typeof content === 'object'; { content } = this.#block) {
      this.openChild(content.implied, content.implied === 'tr' ? { implied: 'td' } : 'item');
    }
  }

  #separate(): void {
    if (!this.#block.isEmpty) this.#parts.push('\n');
    this.#block.isEmpty = false;
  }

  #startParagraph(): void {
    if (this.#paragraphEnd !== undefined) return;
    this.#enterImplied();
    const { content, isEmpty } = this.#block;
    const isBare = content === 'line' || (content === 'item' && isEmpty);
    this.#separate();
    if (!isBare) this.#parts.push('<p>');
    this.#paragraphEnd = isBare ? '' : '</p>';
  }

  #closeParagraph(): void {
    this.#closeStyles(0);
    if (this.#paragraphEnd) this.#parts.push(this.#paragraphEnd);
    this.#paragraphEnd = undefined;
  }

  #closeStyles(keep: number): void {
    for (const { tag } of this.#openStyles.splice(keep).reverse()) this.#parts.push(`</${tag}>`);
  }
}
