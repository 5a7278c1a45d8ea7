type Values = Record<string, string | number>;

/**
 * Gives a function that words a phrase, with values for its `{names}`. A template translates the phrase
 * `tooLarge` with `data-too-large` on the element that has this id.
 */
export function wording<Phrase extends string>(id: string, english: Record<Phrase, string>) {
  return (phrase: Phrase, values: Values = {}): string =>
    (document.getElementById(id)?.dataset[phrase] ?? english[phrase]).replace(
      /\{(\w+)\}/g,
      (whole, name: string) => values[name]?.toLocaleString() ?? whole,
    );
}
