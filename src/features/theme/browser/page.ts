/** What the template tells the script, in the `data-` attributes of its element. */
export const settings: DOMStringMap = document.currentScript?.dataset ?? {};

export const byId = (id: string): HTMLElement | null => document.getElementById(id);

/** The rows of the list, without the parent folder. */
export function entryRows(): HTMLTableRowElement[] {
  return [...document.querySelectorAll<HTMLTableRowElement>('#file-list > tbody > tr:not(.parent)')];
}

export const titleOf = (row: Element): string => row.querySelector('a')?.textContent ?? '';

/** A row that has a title shows its name after it. */
export const nameOf = (row: Element): string =>
  row.querySelector('td > a + code')?.textContent ?? titleOf(row);

/** The wording is in the template, where it can be translated. */
export function showCount(status: HTMLElement, count: number): void {
  const wording = status.dataset[['none', 'one'][count] ?? 'many'] ?? '#';
  status.textContent = wording.replace('#', count.toLocaleString());
}
