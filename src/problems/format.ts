import type { Problem, Severity } from './problem.ts';

const EXCERPT_WIDTH = 120;
const COLOURS: Record<Severity, number> = { error: 31, warning: 33, notice: 36 };

/** One line of users' text that neither a terminal nor a CI runner can take for a command. */
export function printable(text: string): string {
  return text
    .replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, (character) =>
      character === '\t' ? ' ' : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
    )
    .replace(/^(\s*)::/, '$1\\:\\:')
    .replace(/##(?=(?:vso)?\[)/g, '##\\');
}

/** A problem as a terminal shows it: place, message, the source line and the fix. */
export function formatProblem(problem: Problem, colour = false): string {
  const { file, line, column, excerpt, hint, count } = problem;
  const place = file === undefined ? '' : `${[file, line, column].filter(Boolean).join(':')} `;
  const severity = colour
    ? `\x1b[1;${COLOURS[problem.severity]}m${problem.severity}\x1b[0m`
    : problem.severity;
  const times = count && count > 1 ? `, ${count} times` : '';
  const lines = [
    `${printable(place)}${severity} ${printable(`${problem.message}${times} (${problem.code})`)}`,
  ];
  if (excerpt !== undefined && line !== undefined) {
    const at = (column ?? 1) - 1;
    const from = at < EXCERPT_WIDTH ? 0 : at - EXCERPT_WIDTH / 2;
    const rest = excerpt.length > from + EXCERPT_WIDTH ? '…' : '';
    const lead = from > 0 ? '…' : '';
    const indent = ' '.repeat(printable(lead + excerpt.slice(from, at)).length);
    lines.push(`  ${line} | ${printable(lead + excerpt.slice(from, from + EXCERPT_WIDTH) + rest)}`);
    lines.push(`  ${' '.repeat(String(line).length)} | ${indent}^ ${printable(hint ?? '')}`.trimEnd());
  } else if (hint) {
    lines.push(`  fix: ${printable(hint)}`);
  }
  return lines.join('\n');
}
