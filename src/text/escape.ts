/** `replace` would give a tree of strings, with some 100 bytes for each match. */
const swap = (text: string, character: string, reference: string): string =>
  text.split(character).join(reference);

/** For text between tags, in HTML or XML. */
export function escapeText(text: string): string {
  return /[&<>]/.test(text) ? swap(swap(swap(text, '&', '&amp;'), '<', '&lt;'), '>', '&gt;') : text;
}

/** For a quoted attribute value, in HTML or XML. */
export function escapeAttribute(text: string): string {
  return /[&<>"']/.test(text) ? swap(swap(escapeText(text), '"', '&quot;'), "'", '&#39;') : text;
}
