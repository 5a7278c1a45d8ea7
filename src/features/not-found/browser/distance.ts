/** Names that differ only in letter case, accents or separators are taken for the same. */
const simplify = (name: string): string =>
  name
    .normalize('NFD')
    .replace(/\p{M}|\/$/gu, '')
    .toLowerCase()
    .replace(/[\s_+-]+/g, '-');

const withoutExtension = (name: string): string => name.replace(/(?<=.)\.[a-z][a-z\d]*$/, '');

/** Gives a function that says how far a name is from the asked one: 0 if the same, Infinity if unrelated. */
export function distanceFrom(asked: string): (name: string) => number {
  const simple = simplify(asked);
  const stem = withoutExtension(simple);
  // A shared extension does not make two short names alike.
  const most = Math.min(3, Math.ceil((stem.length - 1) / 4));
  return (name) => {
    if (name === asked || name === `${asked}/`) return 0;
    const other = simplify(name);
    if (other === simple) return 0.25;
    if (withoutExtension(other) === stem || withoutExtension(other) === simple) return 0.75;
    // Mail and chat programs cut links short, or take in the punctuation after them.
    if (simple.replace(/[.,;:!)\]>'"]+$/, '') === other) return 0.5;
    const edits = Math.abs(other.length - simple.length) > most ? Infinity : editDistance(simple, other);
    if (edits <= most) return edits;
    return simple.length >= 4 && other.startsWith(simple) ? 4 : Infinity;
  };
}

/** Swapping two neighbours counts as one edit. */
function editDistance(a: string, b: string): number {
  let twoAbove: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const swap = i > 0 && j > 0 && a[i] === b[j - 1] && a[i - 1] === b[j] ? twoAbove[j - 1] : undefined;
      const cheapest = Math.min(above[j + 1] ?? 0, row[j] ?? 0, swap ?? Infinity) + 1;
      row.push(Math.min(cheapest, (above[j] ?? 0) + Number(a[i] !== b[j])));
    }
    [twoAbove, above] = [above, row];
  }
  return above[b.length] ?? 0;
}
