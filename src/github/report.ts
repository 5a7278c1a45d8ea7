import { appendFileSync } from 'node:fs';
import { posix, win32 } from 'node:path';
import * as core from '@actions/core';
import { describeChanges } from '../changes/describe.ts';
import type { Changes } from '../changes/types.ts';
import type { ACTION_OUTPUTS } from '../options/publishing.ts';
import type { Plan } from '../ownership/plan.ts';
import { describePlan } from '../ownership/words/plan.ts';
import type { BuildResult } from '../pipeline/types.ts';
import { formatProblem, printable } from '../problems/format.ts';
import { countSeverity, messageOf, type Problem, sortProblems } from '../problems/problem.ts';
import { renderSummary } from './summary.ts';

const ANNOTATE = { error: core.error, warning: core.warning, notice: core.notice };
const ANNOTATIONS_PER_SEVERITY = 10;
const ANNOTATION_LENGTH = 4096;

/** What a run has come to. Each step adds to it, so a failure still reports all that went before. */
export interface Report {
  problems: Problem[];
  outputs: Partial<Record<keyof typeof ACTION_OUTPUTS, string | number | boolean>>;
  /** The root's path in the repository. */
  root: string;
  result?: BuildResult;
  /** What merging the pull request would do. */
  changes?: Changes;
  /** What a dry run would have done. */
  plans: Plan[];
  failed: boolean;
  /** One sentence on what became of the site. */
  outcome: string;
}

/** Hands the report to the runner: annotations, the log, outputs, the job summary and the exit code. */
export function sendReport(report: Report): void {
  const problems = sortProblems(report.problems).map((problem) =>
    problem.file === undefined || win32.isAbsolute(problem.file)
      ? problem
      : { ...problem, file: posix.join(report.root, problem.file) },
  );
  for (const severity of ['error', 'warning', 'notice'] as const) {
    const ofSeverity = problems.filter((problem) => problem.severity === severity);
    for (const problem of ofSeverity.slice(0, ANNOTATIONS_PER_SEVERITY)) annotate(problem);
  }
  if (problems.length > 0) {
    core.startGroup(`All problems (${problems.length})`);
    for (const problem of problems) core.info(formatProblem(problem));
    core.endGroup();
  }

  if (report.changes) {
    core.startGroup('What merging would do to the site');
    for (const line of describeChanges(report.changes)) core.info(printable(line));
    core.endGroup();
  }

  for (const plan of report.plans) for (const line of describePlan(plan)) core.info(printable(line));

  const counts = {
    pages: report.result?.pages ?? 0,
    errors: countSeverity(problems, 'error'),
    warnings: countSeverity(problems, 'warning'),
  };
  for (const [name, value] of Object.entries({ ...counts, changed: false, ...report.outputs })) {
    if (value !== undefined) core.setOutput(name, value);
  }
  writeSummary(renderSummary(report.outcome, report.result, problems, report.changes, report.plans));
  core.info(printable(report.outcome));
  // core.setFailed would add an error annotation that points nowhere.
  if (report.failed) process.exitCode = 1;
}

function annotate({ severity, code, message, hint, file, line, column, count }: Problem): void {
  const attachable = file !== undefined && file === printable(file) && !/^(\.\.|\w:)?([/\\]|$)/.test(file);
  const place = file === undefined || attachable ? '' : `${[file, line].filter(Boolean).join(':')}: `;
  const times = count && count > 1 ? `, ${count} times` : '';
  const fix = hint ? `\nFix: ${shorten(printable(hint), ANNOTATION_LENGTH / 4)}` : '';
  const text = shorten(printable(place + message + times), ANNOTATION_LENGTH - fix.length) + fix;
  ANNOTATE[severity](text, {
    title: code,
    ...(attachable && { file, startLine: line, startColumn: column }),
  });
}

function shorten(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1)}…`;
}

function writeSummary(markdown: string): void {
  const file = process.env.GITHUB_STEP_SUMMARY;
  try {
    if (file) appendFileSync(file, markdown);
  } catch (error) {
    core.info(printable(`The job summary could not be written: ${messageOf(error)}`));
  }
}
