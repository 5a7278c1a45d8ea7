import type { BuildRequest, BuildResult } from './types.js';
/**
 * Builds the site in a folder. Whatever is wrong with the site, or with writing it, comes back as problems;
 * only wrong options are thrown, as a UsageError.
 */
export declare function build(options?: BuildRequest): Promise<BuildResult>;
