import { element } from '../../../browser/element.ts';
import { leadToIndex } from './links.ts';
import { showCount } from './page.ts';
import { addressOf, type Findable, loadIndex, locationOf } from './site-index.ts';

const HITS_AT_ONCE = 50;

function highlighted(text: string, words: string[]): (string | Node)[] {
  const anyWord = words.map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|');
  const parts = text.split(new RegExp(`(${anyWord})`, 'i'));
  return parts.map((part, index) => (index % 2 ? element('mark', {}, part) : part));
}

function hitItem(hit: Findable, words: string[]): HTMLLIElement {
  const link = leadToIndex(element('a', { href: addressOf(hit) }, ...highlighted(hit.name, words)));
  const item = element('li', { className: hit.type }, link);
  if (locationOf(hit)) item.append(' ', element('code', {}, locationOf(hit)));
  if (hit.text) item.append(element('div', {}, ...highlighted(hit.text, words)));
  return item;
}

/** Gives a function that fills a `.hits` element with what `find` takes from the index. */
export function hitList(container: HTMLElement, find: (all: Findable[], words: string[]) => Findable[]) {
  const status = container.querySelector<HTMLElement>('[role=status]') ?? element('p');
  const list = container.querySelector('ol') ?? element('ol');
  const more = container.querySelector('button') ?? element('button');
  let latest: string[];
  return async (words: string[]): Promise<void> => {
    latest = words;
    if (!globalThis.makeIndexSearch) status.textContent = status.dataset.loading ?? '';
    const all = await loadIndex();
    if (words !== latest) return;
    const hits = find(all ?? [], words);
    const showMore = (): HTMLLIElement[] => {
      const next = hits.slice(list.children.length, list.children.length + HITS_AT_ONCE);
      const items = next.map((hit) => hitItem(hit, words));
      list.append(...items);
      more.hidden = list.children.length === hits.length;
      return items;
    };
    list.replaceChildren();
    showMore();
    more.onclick = () => showMore()[0]?.querySelector('a')?.focus();
    if (all) showCount(status, hits.length);
    else status.textContent = status.dataset.failed ?? '';
  };
}
