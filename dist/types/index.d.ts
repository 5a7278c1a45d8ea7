export { build } from './build/build.js';
export type { BuildOptions, BuildResult, FullHistory, Output, PublishedFile } from './build/types.js';
export { type Problem, type Severity, UsageError } from './problems/problem.js';
