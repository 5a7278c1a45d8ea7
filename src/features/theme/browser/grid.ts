import { element } from '../../../browser/element.ts';
import { unlessRefused } from './address.ts';
import { byId } from './page.ts';

function showOriginals(list: HTMLElement): void {
  for (const link of list.querySelectorAll<HTMLAnchorElement>('.image > td > a:not(:has(img))')) {
    const picture = element('img', { className: 'picture', alt: '', loading: 'lazy', src: link.href });
    picture.onerror = () => picture.remove();
    link.prepend(picture);
  }
}

/** The button that turns the list into tiles, and back. */
export function startGrid(): void {
  const [list, button] = ['file-list', 'grid-toggle'].map(byId);
  if (!list || !button) return;
  const isGallery = list.matches('.grid');
  // A reader who wants a folder of code as a list may still want a folder of photos as a grid.
  const key = isGallery ? 'makeindex-gallery' : 'makeindex-grid';
  const show = (isGrid: boolean): void => {
    button.ariaPressed = String(isGrid);
    list.classList.toggle('grid', isGrid);
    // Where thumbnails are made, a picture without one is damaged or too large to load unasked.
    if (isGrid && !('thumbnails' in button.dataset)) showOriginals(list);
  };
  button.hidden = false;
  button.addEventListener('click', () => {
    const isGrid = !list.matches('.grid');
    show(isGrid);
    unlessRefused(() => localStorage.setItem(key, String(isGrid)));
  });
  show((unlessRefused(() => localStorage.getItem(key)) ?? String(isGallery)) === 'true');
}
