export { build } from './build/build.ts';
export type { BuildOptions, BuildResult, FullHistory, Output, PublishedFile } from './build/types.ts';
export { type Problem, type Severity, UsageError } from './problems/problem.ts';
