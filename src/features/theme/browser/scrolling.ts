/** Not every browser lets the keyboard reach what scrolls sideways. */
export function focusWhatScrolls(): void {
  const observer = new ResizeObserver((changes) => {
    for (const { target } of changes)
      if (target.scrollWidth > target.clientWidth) target.setAttribute('tabindex', '0');
  });
  for (const block of document.querySelectorAll('pre, table:not(#file-list), math[display=block]'))
    observer.observe(block);
}

/** The numbers of a split list's pages may not all fit. */
export function centreCurrentPage(): void {
  const current = document.querySelector<HTMLElement>('#page-links ol [aria-current]');
  const numbers = current?.closest('ol');
  if (current && numbers)
    numbers.scrollTo(current.offsetLeft - numbers.offsetLeft - numbers.clientWidth / 2, 0);
}
