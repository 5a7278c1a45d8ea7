// The address holds the state of the page, so that Back, a reload and a copied link keep it.

export const recall = (key: string): string => new URLSearchParams(location.search).get(key) ?? '';

export function remember(key: string, value: string): void {
  const url = new URL(location.href);
  if (value) url.searchParams.set(key, value);
  else url.searchParams.delete(key);
  unlessRefused(() => history.replaceState(history.state, '', url));
}

/** A browser may refuse storage and history, and then the page only forgets. */
export function unlessRefused<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
