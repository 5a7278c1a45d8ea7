import { folderOf } from '../../io/paths.ts';
import { encodePath, hasScheme } from '../../text/url.ts';
import type { Target } from './names.ts';

export function isRelative(url: string): boolean {
  return /^[^#?/]/.test(url) && !hasScheme(url);
}

/** The way from one folder to a path, both given from the site root, as a URL. */
export function relativeUrl(folder: string, path: string): string {
  let shared = folder;
  let up = '';
  while (!path.startsWith(shared)) {
    shared = folderOf(shared.slice(0, -1));
    up += '../';
  }
  return up + encodePath(path.slice(shared.length));
}

/** The URL of `target` on the page at `page`. */
export function urlOf(target: Target, page: string): string {
  const fragment = target.id ? `#${target.id}` : '';
  if (target.page === page && fragment) return fragment;
  return (relativeUrl(folderOf(page), target.page) || './') + fragment;
}

export function linkTo(target: Target, page: string, html: string): string {
  return `<a href="${urlOf(target, page)}">${html}</a>`;
}
