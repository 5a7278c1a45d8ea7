import { element } from '../../../browser/element.ts';
import { DIRECTORY_VARIABLE, type Directory } from '../directory.ts';
import { Finder, MARKDOWN_PAGE } from './finder.ts';

const directory: Directory = Reflect.get(globalThis, DIRECTORY_VARIABLE);
const base = document.currentScript?.dataset.base ?? '/';

function decode(path: string): string {
  return path.replace(/(?:%[\da-f]{2})+/gi, (run) => {
    const bytes = Uint8Array.from(run.slice(1).split('%'), (digits) => Number.parseInt(digits, 16));
    return new TextDecoder().decode(bytes);
  });
}

function urlOf(path: string): string {
  const encode = (text: string): string => text.split('/').map(encodeURIComponent).join('/');
  const isFolder = path === '' || path.endsWith('/');
  if (isFolder) return base + encode(path + (directory.otherSuffixes[path] ?? directory.indexSuffix));
  return ((MARKDOWN_PAGE.test(path) ? undefined : directory.sourceUrl) ?? base) + encode(path);
}

function offer(finder: Finder, asked: string): void {
  const items = finder
    .nearestNames(asked)
    .map((path) => element('li', {}, element('a', { href: urlOf(path) }, path)));
  document.querySelector('#near-names ul')?.append(...items);
  document.getElementById('near-names')?.toggleAttribute('hidden', items.length === 0);
  const folder = finder.nearestFolder(asked);
  if (folder !== '')
    document
      .getElementById('near-folder')
      ?.replaceWith(element('a', { id: 'near-folder', href: urlOf(folder) }, folder));
}

function start(): void {
  const [address, root] = [decode(location.pathname).replace(/\/{2,}/g, '/'), decode(base)];
  if (!address.toLowerCase().startsWith(root.toLowerCase())) return;
  const asked = address.slice(root.length);
  const finder = new Finder(directory);
  const moved = finder.newPath(asked);
  if (moved === undefined || moved === asked) offer(finder, asked);
  else location.replace(urlOf(moved) + location.search + location.hash);
}

start();
