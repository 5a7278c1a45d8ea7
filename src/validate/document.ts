import type { Problem } from '../problems/problem.ts';
import type { Finding, ValidationContext } from './finding.ts';

// Signatures only: the checks follow.
export function validateGenerated(
  _kind: 'feed' | 'sitemap',
  _text: string,
  _context: ValidationContext,
): Finding[] {
  return [];
}

export function validateFile(path: string, _context: ValidationContext): Problem[] {
  throw new Error(`cannot validate ${path} yet`);
}
