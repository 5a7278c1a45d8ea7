import { nameInAddress, PARAMETER } from './files.ts';

/** Marks a step of the history that has the list just before it. */
const OPENED_FROM_LIST = 'makeindex-viewer';

function change(method: 'pushState' | 'replaceState', state: unknown, name?: string): void {
  const url = new URL(location.href);
  if (name === undefined) url.searchParams.delete(PARAMETER);
  else url.searchParams.set(PARAMETER, name);
  try {
    history[method](state, '', url);
  } catch {
    // A browser may refuse, and then the viewer works without an address.
  }
}

/** Only the first file adds a step to the history, so one Back closes the viewer. */
export function enterAddress(name: string): void {
  if (nameInAddress()) change('replaceState', history.state, name);
  else change('pushState', OPENED_FROM_LIST, name);
}

/** Resolves when the address is the list's again. */
export async function leaveAddress(): Promise<void> {
  if (!nameInAddress()) return;
  if (history.state !== OPENED_FROM_LIST) return change('replaceState', history.state);
  history.back();
  await new Promise((arrived) => addEventListener('popstate', arrived, { once: true }));
}
