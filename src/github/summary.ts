import { conclusionsOf, introductionOf, type Section, sectionsOf } from '../changes/describe.ts';
import type { Changes } from '../changes/types.ts';
import type { Plan } from '../ownership/plan.ts';
import { placeOf, planRows, summarizePlan } from '../ownership/words/plan.ts';
import type { BuildResult } from '../pipeline/types.ts';
import { printable } from '../problems/format.ts';
import { countSeverity, type Problem } from '../problems/problem.ts';
import { describeCounts } from '../site/inventory.ts';
import { escapeText } from '../text/escape.ts';

// GitHub drops a summary over 1 MiB. The rest is for the lines after the table.
const BUDGET = 1024 * 1024 - 1024;
const CELL_LENGTH = 2000;
const SECTION_BUDGET = 48 * 1024;
const MOST_CONCLUSIONS = 20;
/** A longer list starts folded. */
const MOST_OPEN_ROWS = 50;

type Figures = Pick<BuildResult, 'pages' | 'items' | 'bytes'> & Partial<Pick<BuildResult, 'counts'>>;

/**
 * The job summary. Users' text stands only inside HTML blocks, where Markdown has no meaning, and holds no line
 * break that could end one.
 */
export function renderSummary(
  outcome: string,
  result: Figures | undefined,
  problems: readonly Problem[],
  changes?: Changes,
  plans: readonly Plan[] = [],
): string {
  const figures = {
    ...(result && { Pages: result.pages, 'Feed items': result.items, 'Bytes generated': result.bytes }),
    Errors: countSeverity(problems, 'error'),
    Warnings: countSeverity(problems, 'warning'),
  };
  let summary = `## MakeIndex\n\n<p>${text(outcome)}</p>\n\n<table>\n`;
  summary += `${row('th', Object.keys(figures))}${row('td', Object.values(figures).map(String))}</table>\n\n`;
  if (result?.counts) summary += `<p>${text(describeCounts(result.counts, plans.length > 0))}</p>\n\n`;
  if (changes) summary += changesPart(changes);
  for (const plan of plans) summary += planPart(plan);
  if (problems.length === 0) return summary;
  if (changes || plans.length > 0) summary += '### Problems\n\n';

  summary += `<table>\n${row('th', ['Severity', 'Where', 'Problem', 'Code'])}`;
  let bytes = Buffer.byteLength(summary);
  let shown = 0;
  for (const problem of problems) {
    const line = problemRow(problem);
    bytes += Buffer.byteLength(line);
    if (bytes > BUDGET) break;
    summary += line;
    shown++;
  }
  const rest = problems.length - shown;
  return `${summary}</table>\n\n${rest > 0 ? `${rest} more did not fit; the log has them all.\n\n` : ''}`;
}

function changesPart(changes: Changes): string {
  const paragraph = (sentence: string): string => `<p>${text(sentence)}</p>\n\n`;
  return [
    '### What merging would do to the site\n\n',
    paragraph(introductionOf(changes)),
    ...sectionsOf(changes).map(sectionList),
    ...conclusionsOf(changes).slice(0, MOST_CONCLUSIONS).map(paragraph),
  ].join('');
}

function planPart(plan: Plan): string {
  const sections = planRows(plan).map(([action, rows]) => sectionList({ heading: `To ${action}`, rows }));
  const introduction = `For ${placeOf(plan)}: ${summarizePlan(plan)}`;
  return `### The plan\n\n<p>${text(introduction)}</p>\n\n${sections.join('')}`;
}

function sectionList({ heading, rows }: Omit<Section, 'sign'>): string {
  let items = '';
  let shown = 0;
  for (const { path, note } of rows) {
    if (Buffer.byteLength(items) > SECTION_BUDGET) break;
    items += `<li><code>${text(path)}</code>${note ? ` (${text(note)})` : ''}</li>\n`;
    shown++;
  }
  if (shown < rows.length)
    items += `<li>${rows.length - shown} more did not fit; the log has them all.</li>\n`;
  const open = rows.length <= MOST_OPEN_ROWS ? ' open' : '';
  return `<details${open}><summary>${text(heading)}</summary>\n<ul>\n${items}</ul>\n</details>\n\n`;
}

function problemRow({ severity, code, message, hint, file, line, column, excerpt, count }: Problem): string {
  const place =
    file === undefined ? '' : `<code>${text([file, line, column].filter(Boolean).join(':'))}</code>`;
  const lines = [
    text(message) + (count && count > 1 ? `, ${count} times` : ''),
    excerpt?.trim() && `<code>${text(excerpt.trim(), 200)}</code>`,
    hint && `Fix: ${text(hint)}`,
  ];
  return row('td', [severity, place, lines.filter(Boolean).join('<br>'), `<code>${text(code)}</code>`]);
}

function row(tag: 'th' | 'td', cells: readonly string[]): string {
  return `<tr>${cells.map((cell) => `<${tag}>${cell}</${tag}>`).join('')}</tr>\n`;
}

function text(value: string, length = CELL_LENGTH): string {
  return escapeText(printable(value.length > length ? `${value.slice(0, length)}…` : value));
}
