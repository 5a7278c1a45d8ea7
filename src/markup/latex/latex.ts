import { type Problem, ProblemError } from '../../problems/problem.ts';
import { Source } from '../../problems/source.ts';
import type { WrittenLink } from '../../problems/written-link.ts';
import { withoutControls } from '../controls.ts';
import { renderPlainText } from '../plain.ts';
import { typeset } from './math.ts';
import { Parser } from './parser.ts';
import { Report } from './report.ts';

export interface RenderedLatex {
  html: string;
  links: WrittenLink[];
  problems: Problem[];
}

/** A subset of LaTeX as HTML. A text that is refused with an error is shown as it is written. */
export async function renderLatex({ file, text }: Source): Promise<RenderedLatex> {
  const source = new Source(file, withoutControls(text));
  const report = new Report(source);
  try {
    const parser = new Parser(source, report);
    const html = await typeset(parser.parse(), report);
    return { html, links: parser.links.map((link) => ({ ...link, source })), problems: report.warnings };
  } catch (thrown) {
    if (!(thrown instanceof ProblemError)) throw thrown;
    return { html: renderPlainText(text), links: [], problems: [thrown.problem] };
  }
}
