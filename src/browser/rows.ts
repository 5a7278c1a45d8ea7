/** A file or folder in the page's list. */
export interface Row {
  element: HTMLTableRowElement;
  link: HTMLAnchorElement;
  /** Missing if the template does not give it. */
  bytes: number | undefined;
}

/** The page's list, unless it turns the feature off, as with `data-viewer="off"`. */
export function fileList(feature: string): HTMLElement | undefined {
  const list = document.getElementById('file-list');
  return list && list.dataset[feature] !== 'off' ? list : undefined;
}

/** The rows in their present order, without the parent folder and `.link` files. */
export function listedRows(): Row[] {
  const rows = document.querySelectorAll<HTMLTableRowElement>('#file-list > tbody > tr:not(.parent, .link)');
  return [...rows].flatMap((element) => {
    const link = element.querySelector('a');
    const bytes = element.querySelector<HTMLElement>('[data-bytes]')?.dataset.bytes;
    return link ? { element, link, bytes: bytes ? Number(bytes) : undefined } : [];
  });
}

/** A path of a URL as it is written on disk. A malformed one stays as it is. */
export function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
