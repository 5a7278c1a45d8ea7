import { recall, remember } from './address.ts';

/** Text without its case and accents, and with the dashes and quotation marks that a keyboard has. */
export const simplify = (text: string): string =>
  text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/[\u2018\u2019\u02bc]/g, "'")
    .replace(/[\u201c-\u201e]/g, '"')
    .toLowerCase();

/** Shows a search box, and calls `update` with its words now and on each change. */
export function followBox(box: HTMLInputElement, key: string, update: (words: string[]) => void): void {
  const changed = (): void => {
    update(simplify(box.value).split(/\s+/).filter(Boolean));
    remember(key, box.value);
  };
  box.hidden = false;
  box.addEventListener('input', changed);
  box.addEventListener('keydown', (event) => {
    if (event.key !== 'Escape' || event.isComposing) return;
    box.value = '';
    changed();
  });
  box.value ||= recall(key);
  if (box.value) changed();
}
