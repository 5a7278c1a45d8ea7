// The part of the viewer that every page runs. The rest loads on first use.
import { load } from '../../../browser/load.ts';
import { fileList } from '../../../browser/rows.ts';
import { isReadable, nameInAddress, viewableFiles } from './files.ts';

function openClicked(event: MouseEvent): void {
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  const file = viewableFiles().find(({ link }) => event.composedPath().includes(link));
  if (!file || !isReadable(file)) return;
  event.preventDefault();
  load('viewer').then(
    (viewer) => viewer.open(file),
    () => location.assign(file.link.href),
  );
}

async function followAddress(): Promise<void> {
  if (nameInAddress() || document.getElementById('viewer')) (await load('viewer')).followAddress();
}

const list = fileList('viewer');
if (list) {
  list.addEventListener('click', openClicked);
  addEventListener('popstate', followAddress);
  // The browser may bring a page back as it was left, under another address.
  addEventListener('pageshow', (event) => event.persisted && followAddress());
  followAddress();
}
