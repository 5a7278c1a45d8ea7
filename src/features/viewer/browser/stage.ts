import { button, element } from '../../../browser/element.ts';
import { say } from './wording.ts';

/** The file did not arrive, though its plain link may still work. The message is for the reader. */
export class LoadFailure extends Error {}

/** The part of the viewer that a view fills: the content, notes about it, and controls for it. */
export class Stage {
  readonly notes = element('p', { className: 'viewer-notes', role: 'status' });
  readonly controls = element('div', { className: 'viewer-controls' });
  readonly area = element('section', { className: 'viewer-stage', tabIndex: 0, ariaLabel: say('content') });

  show(...content: Node[]): void {
    this.area.replaceChildren(...content);
    this.area.scrollTo(0, 0);
  }

  note(...notes: string[]): void {
    this.notes.textContent = notes.join(' ');
    this.notes.classList.remove('loading');
  }

  /** Lasts until the next note. */
  noteLoading(): void {
    this.note(say('loading'));
    this.notes.classList.add('loading');
  }

  addControl(control: HTMLElement): HTMLElement {
    return this.controls.appendChild(control);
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
  clear(): void {
    if ([this.controls, this.area].some((part) => part.contains(document.activeElement))) this.area.focus();
    this.controls.replaceChildren();
    this.show();
    this.note();
  }
}
