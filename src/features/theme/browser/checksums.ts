import { button } from '../../../browser/element.ts';
import { byId, entryRows, nameOf } from './page.ts';

const MESSAGE_MS = 2000;

async function copy(sum: Element): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(sum.textContent);
    return true;
  } catch {
    // Only a secure page has a clipboard. Elsewhere the sum is left selected, for the reader to copy.
    getSelection()?.selectAllChildren(sum);
    return false;
  }
}

/** Adds a button that copies it to each checksum. */
export function startChecksums(): void {
  const status = byId('copy-status');
  if (!status) return;
  const { copy: caption = '', label = '', done = '', failed = '' } = status.dataset;
  for (const row of entryRows()) {
    const sum = row.querySelector('.checksum > samp');
    if (!sum) continue;
    const copier = button(caption, async () => {
      copier.textContent = status.textContent = (await copy(sum)) ? done : failed;
      setTimeout(() => {
        copier.textContent = caption;
        status.textContent = '';
      }, MESSAGE_MS);
    });
    copier.ariaLabel = label.replace('#', () => nameOf(row));
    sum.after(copier);
  }
}
