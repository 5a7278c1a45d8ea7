import { headOrNothing } from '../io/inspect.ts';
import { LIMITS } from '../limits.ts';

// The lists for programs, index.json and SHA256SUMS, cannot hold the mark.

const OUR_JSON = /^\{\r?\n {2}"version": 1,\r?\n {2}"title": .*\r?\n {2}"entries": \[/;
const FIRST_SUM = /^\\?([\da-f]{64}) {2}/;

/** Someone's own may be signed or relied on, so not even `overwrite` replaces it with ours. */
export function isListForPrograms(path: string): boolean {
  return /(?:^|\/)(?:index\.json|SHA256SUMS)$/.test(path);
}

/** Whether such a list, in an absolute folder, looks like a build's. That is too little to delete it for, and enough for a warning. */
export function listLooksMade(text: string, folder: string, pageName: string): boolean {
  if (OUR_JSON.test(text)) return true;
  const [, sum] = FIRST_SUM.exec(text) ?? [];
  const isShownBy = (name: string): boolean =>
    headOrNothing(folder + name, LIMITS.validatedBytes).includes(sum ?? '');
  return sum !== undefined && [pageName, 'index.json'].some(isShownBy);
}
