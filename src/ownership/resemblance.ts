/** A template with less fixed text than this could be found in any page. */
const TELLING_LENGTH = 16;
const TAG = /<[a-z][a-z\d-]*/gi;

const withoutSpace = (text: string): string => text.replace(/[^!-~]+/g, '');
const tagsOf = (text: string): string[] => text.toLowerCase().match(TAG) ?? [];

/**
 * Whether a file looks as if a template without the mark had made it. `fixedTexts` are the parts that
 * the template always prints, in order, and `fresh` is what it makes now.
 */
export function resemblesOutput(old: string, fresh: string, fixedTexts: readonly string[]): boolean {
  const text = withoutSpace(old);
  const parts = fixedTexts.map(withoutSpace);
  let at = 0;
  for (const part of parts) {
    at = text.indexOf(part, at);
    if (at < 0) return false;
    at += part.length;
  }
  if (parts.join('').length >= TELLING_LENGTH) return true;
  const usual = new Set(tagsOf(fresh));
  return tagsOf(old).every((tag) => usual.has(tag));
}
