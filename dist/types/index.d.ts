export type { FullHistory } from './git/history.js';
export type { BuildOptions } from './options/build-options.js';
export type { Plan, Step } from './ownership/plan.js';
export { build } from './pipeline/build.js';
export type { BuildRequest, BuildResult, Output, PublishedFile } from './pipeline/types.js';
export { type Problem, type Severity, UsageError } from './problems/problem.js';
export type { Counts, Fate, PathVerdict, Reason } from './site/reasons.js';
