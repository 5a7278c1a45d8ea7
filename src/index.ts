export type { FullHistory } from './git/history.ts';
export type { BuildOptions } from './options/build-options.ts';
export type { Plan, Step } from './ownership/plan.ts';
export { build } from './pipeline/build.ts';
export type { BuildRequest, BuildResult, Output, PublishedFile } from './pipeline/types.ts';
export { type Problem, type Severity, UsageError } from './problems/problem.ts';
export type { Counts, Fate, PathVerdict, Reason } from './site/reasons.ts';
