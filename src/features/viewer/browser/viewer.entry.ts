import { provide } from '../../../browser/load.ts';
import type { Kind } from '../formats.ts';
import { enterAddress, leaveAddress } from './address.ts';
import { isReadable, type ListedFile, nameInAddress, viewableFiles } from './files.ts';
import { Frame, mayOpenAsPage } from './frame.ts';
import { LoadFailure, type Stage } from './stage.ts';
import { showPicture, showPlayer } from './views/media.ts';
import { showText } from './views/text.ts';

declare module '../../../browser/load.ts' {
  interface LazyScripts {
    viewer: { open(file: ListedFile): void; followAddress(): void };
  }
}

/** Fills the stage, and leaves it alone once `signal` says that the reader has moved on. */
type View = (file: ListedFile, stage: Stage, signal: AbortSignal) => Promise<void>;

/** Next and Previous stay within a group, so that a stray note does not interrupt an album. */
const KINDS: Record<Kind, { view: View; group: string }> = {
  picture: { view: showPicture, group: 'album' },
  video: { view: showPlayer, group: 'album' },
  audio: { view: showPlayer, group: 'sound' },
  table: { view: showText, group: 'text' },
  text: { view: showText, group: 'text' },
};

const frame = new Frame(step, closed);
let current: ListedFile | undefined;
let showing = new AbortController();

/** In the list's present order, without what the filter hides. */
function neighboursOf({ kind, link }: ListedFile): ListedFile[] {
  const isAlike = (other: ListedFile) => KINDS[other.kind].group === KINDS[kind].group && isReadable(other);
  return viewableFiles().filter((other) => other.link === link || (isAlike(other) && !other.element.hidden));
}

function neighbourOf(file: ListedFile, by: 1 | -1): ListedFile | undefined {
  const neighbours = neighboursOf(file);
  const index = neighbours.findIndex(({ link }) => link === file.link);
  return neighbours.length > 1 ? neighbours.at((index + by) % neighbours.length) : undefined;
}

async function show(name: string, file: ListedFile | undefined, onFailure?: () => void): Promise<void> {
  showing.abort();
  showing = new AbortController();
  const { signal } = showing;
  current = file;
  frame.open(name, file, file ? neighboursOf(file) : []);
  if (!file) return;
  try {
    await KINDS[file.kind].view(file, frame.stage, signal);
    const next = neighbourOf(file, 1);
    if (next?.kind === 'picture' && !signal.aborted) new Image().src = next.link.href;
  } catch (error) {
    if (signal.aborted) return;
    frame.stage.clear();
    frame.stage.note(error instanceof Error ? error.message : String(error));
    if (error instanceof LoadFailure) onFailure?.();
  }
}

/** Not `location.replace`: on Back, Firefox may restore the replaced step, with the viewer still open. */
async function followPlainLink({ link }: ListedFile): Promise<void> {
  await leaveAddress();
  frame.dialog.close();
  location.assign(link.href);
}

/** Another host may not let this page read its files. A click then does what the plain link does. */
function open(file: ListedFile): void {
  const { origin, protocol } = file.link;
  const isElsewhere = protocol !== 'file:' && origin !== location.origin;
  enterAddress(file.name);
  show(file.name, file, () => isElsewhere && mayOpenAsPage(file) && followPlainLink(file));
}

function step(by: 1 | -1): void {
  const file = current && neighbourOf(current, by);
  if (!file) return;
  enterAddress(file.name);
  show(file.name, file);
}

function closed(): void {
  showing.abort();
  leaveAddress();
  current?.link.focus();
}

function followAddress(): void {
  const name = nameInAddress();
  const file = viewableFiles().find((listed) => listed.name === name);
  if (name) show(name, file);
  else frame.dialog.close();
}

provide('viewer', { open, followAddress });
