export const MANIFEST_NAME = '.makeindex-manifest';
export const RECORD_NAME = '.makeindex-record';
export const REPLACED_FOLDER = '.makeindex-replaced';
export const LOCK_NAME = '.makeindex-lock';
export const TEMPORARY_PREFIX = '.makeindex-tmp-';

const BOOKKEEPING = new Set([MANIFEST_NAME, RECORD_NAME, REPLACED_FOLDER, LOCK_NAME]);

/** A name that no option can publish: git's own folder, and a build's bookkeeping. */
export function isReserved(name: string): boolean {
  return /^\.git$/i.test(name) || BOOKKEEPING.has(name) || name.startsWith(TEMPORARY_PREFIX);
}

/** The same, or GitHub's folder. A build writes and deletes nothing under such a name. */
export function isOffLimits(name: string): boolean {
  return isReserved(name) || /^\.github$/i.test(name);
}
