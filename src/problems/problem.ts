export type Severity = 'error' | 'warning' | 'notice';

/** Something wrong with a site, from any stage of a build. */
export interface Problem {
  severity: Severity;
  /** Stable, as `area/what`. docs/problems.md lists each one. */
  code: string;
  message: string;
  /** What to do about it. */
  hint?: string;
  /** Relative to the site root, with forward slashes. */
  file?: string;
  /** From 1. */
  line?: number;
  /** From 1, in UTF-16 code units. */
  column?: number;
  /** The text of `line`. */
  excerpt?: string;
  /** How often it happened, when more than once. */
  count?: number;
}

export type Place = Pick<Problem, 'file' | 'line' | 'column' | 'excerpt'>;

/** Stops a stage that cannot go on. The front end reports `problem` like any other. */
export class ProblemError extends Error {
  readonly problem: Problem;

  constructor(problem: Omit<Problem, 'severity'>) {
    super(problem.message);
    this.problem = { severity: 'error', ...problem };
  }
}

/** A wrong flag, input or option, as opposed to a fault in the site. */
export class UsageError extends Error {}

const RANK: Record<Severity, number> = { error: 0, warning: 1, notice: 2 };

/** Worst first, then by place. */
export function sortProblems(problems: readonly Problem[]): Problem[] {
  return problems.toSorted((a, b) => {
    const [first, second] = [a.file ?? '', b.file ?? ''];
    return (
      RANK[a.severity] - RANK[b.severity] ||
      Number(first > second) - Number(first < second) ||
      (a.line ?? 0) - (b.line ?? 0) ||
      (a.column ?? 0) - (b.column ?? 0)
    );
  });
}

export function countSeverity(problems: readonly Problem[], severity: Severity): number {
  return problems.filter((problem) => problem.severity === severity).length;
}

export type FailOn = 'error' | 'warning' | 'never';

/** The kind of problem among these that stops a build under a setting of `fail-on`. */
export function stoppedBy(problems: readonly Problem[], failOn: FailOn): 'error' | 'warning' | undefined {
  if (failOn === 'never') return undefined;
  if (countSeverity(problems, 'error') > 0) return 'error';
  return failOn === 'warning' && countSeverity(problems, 'warning') > 0 ? 'warning' : undefined;
}

/** The message of anything that was thrown. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
