import type { BuildResult } from '../pipeline/types.ts';
import { printable } from '../problems/format.ts';
import { countSeverity, type Problem } from '../problems/problem.ts';
import { escapeText } from '../text/escape.ts';

// GitHub drops a summary over 1 MiB. The rest is for the lines after the table.
const BUDGET = 1024 * 1024 - 1024;
const CELL_LENGTH = 2000;

type Counts = Pick<BuildResult, 'pages' | 'items' | 'bytes'>;

/**
 * The job summary. Users' text stands only inside HTML blocks, where Markdown has no meaning, and holds no line
 * break that could end one.
 */
export function renderSummary(
  outcome: string,
  counts: Counts | undefined,
  problems: readonly Problem[],
): string {
  const figures = {
    ...(counts && { Pages: counts.pages, 'Feed items': counts.items, 'Bytes generated': counts.bytes }),
    Errors: countSeverity(problems, 'error'),
    Warnings: countSeverity(problems, 'warning'),
  };
  let summary = `## MakeIndex\n\n<p>${text(outcome)}</p>\n\n<table>\n`;
  summary += `${row('th', Object.keys(figures))}${row('td', Object.values(figures).map(String))}</table>\n\n`;
  if (problems.length === 0) return summary;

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
