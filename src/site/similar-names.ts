/** The characters in which a slip may be made. `v1` and `v2` are no slip apart. */
const SLIPPERY = /[\p{L} _-]+/gu;
/** To index the names costs about as much as this many searches through all of them. */
const SEARCHES_WITHOUT_INDEX = 30;

/** The names in a site, with a way to find one that was mistyped. */
export class SimilarNames {
  readonly #places = new Map<string, number>();
  readonly #byLength: string[][] = [];
  readonly #byHalf: Map<string, string[]>[] = [];
  readonly #found = new Map<string, string | undefined>();

  constructor(names: Iterable<string>) {
    for (const name of names) {
      if (this.#places.has(name)) continue;
      this.#places.set(name, this.#places.size);
      this.#byLength[name.length] ??= [];
      this.#byLength[name.length]?.push(name);
    }
  }

  has(name: string): boolean {
    return this.#places.has(name);
  }

  /** The first name that is one slip away. */
  nearest(typed: string): string | undefined {
    if (!this.#found.has(typed)) {
      const [first] = [typed.length - 1, typed.length, typed.length + 1]
        .flatMap((length) => this.#candidates(typed, length))
        .flatMap((names) => names?.find((name) => isOneSlipApart(typed, name)) ?? [])
        .sort((a, b) => Number(this.#places.get(a)) - Number(this.#places.get(b)));
      this.#found.set(typed, first);
    }
    return this.#found.get(typed);
  }

  #candidates(typed: string, length: number): (string[] | undefined)[] {
    if (this.#found.size < SEARCHES_WITHOUT_INDEX) return [this.#byLength[length]];
    return halvesOf(typed, length).map((half) => this.#withLength(length).get(half));
  }

  #withLength(length: number): Map<string, string[]> {
    const known = this.#byHalf[length];
    if (known) return known;
    const byHalf = new Map<string, string[]>();
    for (const name of this.#byLength[length] ?? []) {
      for (const half of halvesOf(name, length)) {
        if (!byHalf.has(half)) byHalf.set(half, []);
        byHalf.get(half)?.push(name);
      }
    }
    this.#byHalf[length] = byHalf;
    return byHalf;
  }
}

/** A slip in a name of this length spares its digits and dots, and also its start or its end. */
function halvesOf(text: string, length: number): string[] {
  const spared = text.replace(SLIPPERY, '');
  const half = Math.ceil(length / 2) - 1;
  return [`${text.slice(0, half)}//${spared}`, `/${text.slice(text.length - half)}/${spared}`];
}

/** One letter or separator is added, lost, changed or swapped. `a.c` and `a.o` are no slip apart. */
function isOneSlipApart(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 1 || (a[0] !== b[0] && a.at(-1) !== b.at(-1))) return false;
  const shorter = Math.min(a.length, b.length);
  let start = 0;
  while (start < shorter && a[start] === b[start]) start++;
  let end = 0;
  while (start + end < shorter && a.at(-1 - end) === b.at(-1 - end)) end++;
  const inA = a.slice(start, a.length - end);
  const inB = b.slice(start, b.length - end);
  const isSwap = inA.length === 2 && inB === `${inA[1]}${inA[0]}`;
  const isChange = inA.length === 1 && inB.length === 1 && a[start - 1] !== '.';
  return (isSwap || isChange || (inA + inB).length === 1) && (inA + inB).replace(SLIPPERY, '') === '';
}
