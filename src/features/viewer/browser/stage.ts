import { button, element } from '../../../browser/element.ts';
import { say } from './wording.ts';

/** The file did not arrive, though its plain link may still work. The message is for the reader. */
export class LoadFailure extends Error {}

/** The part of the viewer that a view fills: the content, with notes and controls above it. */
export class Stage {
  readonly #notes = element('p', { role: 'status' });
  readonly #controls = element('div');
  readonly tools = element('div', { className: 'viewer-tools' }, this.#notes, this.#controls);
  readonly area = element('section', { className: 'viewer-stage', tabIndex: 0, ariaLabel: say('content') });

  show(...content: Node[]): void {
    this.area.replaceChildren(...content);
    this.area.scrollTo(0, 0);
  }

  note(...notes: string[]): void {
    this.#notes.textContent = notes.join(' ');
  }

  addControl(control: HTMLElement): HTMLElement {
    return this.#controls.appendChild(control);
  }

  addToggle(label: string, isOn: boolean, onChange: (isOn: boolean) => void): HTMLElement {
    const toggle = button(label, () => {
      const isNowOn = toggle.ariaPressed !== 'true';
      toggle.ariaPressed = String(isNowOn);
      onChange(isNowOn);
    });
    toggle.ariaPressed = String(isOn);
    return this.addControl(toggle);
  }

  /** Empties the stage, and keeps the keyboard's focus from going with what is removed. */
  clear(note = ''): void {
    if ([this.tools, this.area].some((part) => part.contains(document.activeElement))) this.area.focus();
    this.#controls.replaceChildren();
    this.show();
    this.note(note);
  }
}
