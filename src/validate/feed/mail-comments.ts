/** Turns each RFC 822 comment, which is in round brackets and may nest, into a space. */
export function withoutComments(text: string): string {
  let kept = '';
  let from = 0;
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/\\.|[()]/g)) {
    if (token === '(' && depth++ === 0) {
      kept += `${text.slice(from, index)} `;
      from = index;
    } else if (token === ')' && depth > 0 && --depth === 0) {
      from = index + 1;
    }
  }
  return kept + text.slice(from);
}
