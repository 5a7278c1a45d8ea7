import { settings } from './page.ts';

/** No server is there to answer for a folder on disk. */
export function leadToIndex(link: HTMLAnchorElement): HTMLAnchorElement {
  const isFolder = link.pathname.endsWith('/') && !link.getAttribute('href')?.startsWith('#');
  if (link.protocol === 'file:' && isFolder)
    link.pathname += encodeURIComponent(settings.indexName ?? 'index.html');
  return link;
}

/** Undoes the odd spellings that src/template/client-links.ts gives some addresses, which people need not see. */
export function tidyLinks(): void {
  const links = (selector: string) =>
    document.querySelectorAll<HTMLAnchorElement>(`${selector}:not(#other-entries > *)`);
  for (const link of links('a:is([href$="#?"], [href^="%68ttp"])'))
    link.href = (link.getAttribute('href') ?? '').replace(/#\?$/, '').replace(/^%68/, 'h');
  if (location.protocol === 'file:') for (const link of links('a[href]')) leadToIndex(link);
}
