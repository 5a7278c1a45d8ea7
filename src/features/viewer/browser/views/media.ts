import { element } from '../../../../browser/element.ts';
import type { ListedFile } from '../files.ts';
import { LoadFailure, type Stage } from '../stage.ts';
import { say } from '../wording.ts';

/** Loads `src`, and stops the transfer when the reader moves on. */
async function loadInto(target: HTMLImageElement | HTMLMediaElement, src: string, signal: AbortSignal) {
  signal.addEventListener('abort', () => {
    target.removeAttribute('src');
    if (target instanceof HTMLMediaElement) target.load();
  });
  await new Promise((resolve, reject) => {
    target.onload = target.onloadedmetadata = resolve;
    target.onerror = () => reject(new LoadFailure(say('unsupported')));
    target.src = src;
  });
  signal.throwIfAborted();
}

/** In an `<img>`, an SVG file can neither run a script nor load anything. */
export async function showPicture(file: ListedFile, stage: Stage, signal: AbortSignal): Promise<void> {
  const picture = element('img', { alt: file.name });
  const figure = element('figure', {}, picture);
  const description = file.element.querySelector('td > div')?.textContent.trim();
  if (description) figure.append(element('figcaption', {}, description));
  stage.show(figure);
  stage.addToggle(say('actualSize'), false, (isOn) => figure.classList.toggle('actual-size', isOn));
  await loadInto(picture, file.link.href, signal);
  stage.note();
}

export async function showPlayer(file: ListedFile, stage: Stage, signal: AbortSignal): Promise<void> {
  const player = element(file.kind === 'video' ? 'video' : 'audio', {
    controls: true,
    autoplay: true,
    preload: 'metadata',
    ariaLabel: file.name,
  });
  player.setAttribute('playsinline', '');
  stage.show(player);
  await loadInto(player, file.link.href, signal);
  stage.note();
}
