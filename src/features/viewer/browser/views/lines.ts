import { element } from '../../../../browser/element.ts';
import { load } from '../../../../browser/load.ts';
import { humanSize } from '../../../../text/size.ts';
import type { Language } from '../../formats.ts';
import { MOST_BYTES } from '../text/read-start.ts';
import { say } from '../wording.ts';

const MOST_LINES = 20_000;
/** The browser lays out only the blocks that are in view. The style sheet has the same number. */
const BLOCK_LINES = 200;
/** Some grammars take quadratic time on a long line, as of minified code. */
const LONGEST_COLOURED_LINE = 2000;

export interface Layout {
  content: HTMLElement;
  notes: string[];
}

/** The text shows at once, and stays plain if the colours cannot be loaded. */
async function colour(rows: HTMLElement[], lines: string[], language: Language): Promise<void> {
  const highlight = await load('viewer-code').catch(() => undefined);
  if (!highlight || !rows[0]?.isConnected) return;
  const short = lines.map((line) => (line.length > LONGEST_COLOURED_LINE ? '' : line));
  for (const [index, tokens] of highlight(short.join('\n'), language).entries()) {
    if (tokens.length === 0) continue;
    const parts = tokens.map(({ text, className }) =>
      className ? element('span', { className }, text) : text,
    );
    rows[index]?.replaceChildren(...parts, '\n');
  }
}

/** The style sheet prints the line numbers, so that copied text has no numbers in it. */
export function layOutLines(text: string, language: Language | undefined, isCut: boolean): Layout {
  const all = text.replace(/\n$/, '').split('\n');
  const lines = all.slice(0, MOST_LINES);
  const rows = lines.map((line, index) => {
    const row = element('span', { className: 'line' }, `${line}\n`);
    row.dataset.number = String(index + 1);
    return row;
  });
  const content = element('pre');
  for (let first = 0; first < rows.length; first += BLOCK_LINES)
    content.append(element('span', {}, ...rows.slice(first, first + BLOCK_LINES)));
  if (language) colour(rows, lines, language);

  const notes: string[] = [];
  if (lines.length < all.length) notes.push(say('firstLines', { count: lines.length }));
  else if (isCut) notes.push(say('firstBytes', { size: humanSize(MOST_BYTES) }));
  return { content, notes };
}
