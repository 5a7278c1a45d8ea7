import type { Feature } from '../feature.ts';
import { PREVIEW_SYMBOLS } from './symbols.ts';

/** A page `NAME.md.html` for each listed Markdown file. */
export const previews: Feature = {
  symbols: PREVIEW_SYMBOLS,
  outputNames: /.\.(?:md|markdown)\.html$/i,
  async start({ settings, templates }) {
    const page = templates.of('page');
    const uses = (symbol: string): boolean => !!page && (page.printed.has(symbol) || page.asked.has(symbol));
    const isPrepared = Object.keys(PREVIEW_SYMBOLS).some(uses);
    if (!(settings.previews ?? (isPrepared && settings.out !== undefined))) return undefined;
    // A copy of an older theme would show an empty list below each text.
    const template = isPrepared || !uses('assets') ? templates.forContent() : templates.builtInPage();
    return (await import('./plan.ts')).previewSteps(template);
  },
};
