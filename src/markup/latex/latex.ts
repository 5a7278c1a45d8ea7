import { type Problem, ProblemError } from '../../problems/problem.ts';
import { Source } from '../../problems/source.ts';
import { withoutControls } from '../controls.ts';
import { renderPlainText } from '../plain.ts';
import { typeset } from './math.ts';
import { Parser } from './parser.ts';
import { Report } from './report.ts';

/** A subset of LaTeX as HTML. A text that is refused with an error is shown as it is written. */
export async function renderLatex({ file, text }: Source): Promise<{ html: string; problems: Problem[] }> {
  const source = new Source(file, withoutControls(text));
  const report = new Report(source);
  try {
    const html = await typeset(new Parser(source, report).parse(), report);
    return { html, problems: report.warnings };
  } catch (thrown) {
    if (!(thrown instanceof ProblemError)) throw thrown;
    return { html: renderPlainText(text), problems: [thrown.problem] };
  }
}
