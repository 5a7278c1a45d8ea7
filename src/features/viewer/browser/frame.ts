import { button, element } from '../../../browser/element.ts';
import { humanSize } from '../../../text/size.ts';
import type { ListedFile } from './files.ts';
import { stepByKey, stepBySwipe } from './gestures.ts';
import { Stage } from './stage.ts';
import { say } from './wording.ts';

/** An SVG file that is opened as a page runs its scripts, so the viewer never leads to one. */
export const mayOpenAsPage = ({ name }: ListedFile): boolean => !/\.svg$/i.test(name);

/** The dialog around the stage: the file's name, its links, and the way to its neighbours. */
export class Frame {
  readonly stage = new Stage();
  readonly dialog = element('dialog', { id: 'viewer' });
  readonly #pageTitle = document.title;
  readonly #name = element('h2', { id: 'viewer-name', ariaLive: 'polite' });
  readonly #size = element('span');
  readonly #original = element('a', {}, say('original'));
  readonly #download = element('a', {}, say('download'));
  readonly #position = element('span');
  readonly #steps = element('div', { className: 'viewer-steps' });

  constructor(step: (by: 1 | -1) => void, onClose: () => void) {
    const { dialog, stage } = this;
    const title = element('div', {}, this.#name, this.#size);
    const close = button(say('close'), () => dialog.close());
    const bar = element('div', { className: 'viewer-bar' }, title, this.#download, close);
    const previous = button(say('previous'), () => step(-1));
    const next = button(say('next'), () => step(1));
    this.#steps.append(previous, this.#position, next);
    const foot = element('div', { className: 'viewer-foot' }, this.#original, stage.controls, this.#steps);
    dialog.append(bar, stage.notes, stage.area, foot);
    dialog.setAttribute('aria-labelledby', this.#name.id);
    dialog.addEventListener('close', () => {
      // The event comes late, so another file may be open by now.
      if (dialog.open) return;
      document.title = this.#pageTitle;
      stage.clear();
      onClose();
    });
    dialog.addEventListener('keydown', ({ key }) => key === 'Tab' && dialog.classList.add('tabbed'));
    stepByKey(dialog, stage.area, step);
    stepBySwipe(stage.area, step);
    document.body.append(dialog);
  }

  /** Opens for the file of this name, which the page may not list. */
  open(name: string, file: ListedFile | undefined, neighbours: ListedFile[]): void {
    document.title = `${name} · ${this.#pageTitle}`;
    this.#name.textContent = name;
    this.#size.textContent = file?.bytes === undefined ? '' : humanSize(file.bytes);
    this.#download.hidden = !file;
    this.#original.hidden = !file || !mayOpenAsPage(file);
    if (file) {
      this.#original.href = this.#download.href = file.link.href;
      this.#download.download = name.slice(name.lastIndexOf('/') + 1);
    }
    const number = neighbours.findIndex(({ link }) => link === file?.link) + 1;
    this.#position.textContent = say('position', { number, count: neighbours.length });
    this.#steps.hidden = neighbours.length < 2;
    this.stage.clear();
    if (file) this.stage.noteLoading();
    else this.stage.note(say('unlisted'));
    if (this.dialog.open) return;
    this.dialog.showModal();
    this.stage.area.focus();
  }
}
