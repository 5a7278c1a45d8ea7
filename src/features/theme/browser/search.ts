import { hitList } from './hits.ts';
import { byId, settings } from './page.ts';
import { bestFirst, loadIndex } from './site-index.ts';
import { followBox } from './words.ts';

/** The box that searches the whole site. Its results take the place of the page. */
export function startSearch(): void {
  const [box, results, page] = ['site-search', 'search-results', 'page-body'].map(byId);
  if (!(box instanceof HTMLInputElement && results && page && settings.search)) return;
  const search = hitList(results, bestFirst);
  box.addEventListener('focus', loadIndex);
  followBox(box, 'q', (words) => {
    page.hidden = words.length > 0;
    results.hidden = !page.hidden;
    if (page.hidden) search(words);
  });
  document.addEventListener('keydown', (event) => {
    const next = nextFocus(event, box, results);
    if (!next) return;
    event.preventDefault();
    next.focus();
  });
  // A hit may be a heading of this very page. Following it loads nothing, so the page must come back first.
  results.addEventListener('click', ({ target, ctrlKey, metaKey, shiftKey }) => {
    const link = target instanceof Element ? target.closest('a') : null;
    if (ctrlKey || metaKey || shiftKey || !link?.hash || link.pathname !== location.pathname) return;
    box.value = '';
    box.dispatchEvent(new Event('input'));
  });
}

function nextFocus(event: KeyboardEvent, box: HTMLElement, results: HTMLElement): HTMLElement | undefined {
  const { key, target } = event;
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return undefined;
  if (!(target instanceof HTMLElement) || document.querySelector('dialog:modal')) return undefined;
  if (key === '/') return target.matches(':read-write, select') ? undefined : box;
  if (key === 'Escape') return results.contains(target) ? box : undefined;
  const stops = [box, ...(results.hidden ? [] : results.querySelectorAll('a'))];
  const step = { ArrowDown: 1, ArrowUp: -1, Enter: target === box ? 1 : 0 }[key];
  return step && stops.includes(target) ? stops[stops.indexOf(target) + step] : undefined;
}
