import type { MarkdownIt } from 'markdown-it';
import { LIMITS } from '../../limits.ts';

/** A bare address becomes this many tokens, which no state is told of. */
const TOKENS_PER_LINK = 4;

export class TooManyTokens extends Error {}

/**
 * Stops the parser once a text has made too many tokens, and returns a function that starts the count anew.
 * Size alone is no guide: each token takes some 400 bytes, and one short line of a table can make thousands.
 */
export function boundTokens(markdown: MarkdownIt): () => void {
  let tokens = 0;
  const spend = (count: number): void => {
    tokens += count;
    if (tokens > LIMITS.markdownTokens) throw new TooManyTokens();
  };
  const { block, inline } = markdown;
  block.State = class extends block.State {
    override push(...token: Parameters<InstanceType<typeof block.State>['push']>) {
      spend(1);
      return super.push(...token);
    }
  };
  inline.State = class extends inline.State {
    override push(...token: Parameters<InstanceType<typeof inline.State>['push']>) {
      // Any text before it becomes a token too.
      spend(this.pending ? 2 : 1);
      return super.push(...token);
    }
  };
  const normalizeLink = markdown.normalizeLink.bind(markdown);
  markdown.normalizeLink = (url) => {
    spend(TOKENS_PER_LINK);
    return normalizeLink(url);
  };
  return () => {
    tokens = 0;
  };
}
