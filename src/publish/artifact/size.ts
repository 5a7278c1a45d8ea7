import { type Problem, ProblemError } from '../../problems/problem.ts';
import { type SiteFile, sizeOf } from '../site.ts';
import { TAR_BLOCK } from './tar.ts';

const GIB = 2 ** 30;

/** Throws if Pages would refuse a site of this size, and warns if it might. */
export function checkPagesSize(files: readonly SiteFile[]): Problem[] {
  const bytes = files.reduce((sum, file) => sum + TAR_BLOCK * (1 + Math.ceil(sizeOf(file) / TAR_BLOCK)), 0);
  if (bytes <= GIB) return [];
  const largest = files.reduce((a, b) => (sizeOf(b) > sizeOf(a) ? b : a));
  const size = `the site takes ${(Math.ceil((bytes / GIB) * 100) / 100).toFixed(2)} GB`;
  const hint = `exclude large files (the largest is ${largest.path}), or link to them with source-url`;
  if (bytes > 10 * GIB) {
    throw new ProblemError({
      code: 'pages/too-large',
      message: `${size}; Pages refuses more than 10 GB`,
      hint,
    });
  }
  return [{ severity: 'warning', code: 'pages/large', message: `${size}; Pages supports 1 GB`, hint }];
}
