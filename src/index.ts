export { build } from './pipeline/build.ts';
export type { BuildOptions, BuildResult, FullHistory, Output, PublishedFile } from './pipeline/types.ts';
export { type Problem, type Severity, UsageError } from './problems/problem.ts';
