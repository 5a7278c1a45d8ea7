import { element } from '../../../browser/element.ts';
import { listedRows, type Row } from '../../../browser/rows.ts';
import { say } from './wording.ts';

/** A tick box in each row, and one for all the rows that the filter shows. */
export class Ticks {
  readonly #all = element('input', { type: 'checkbox' });
  readonly allLabel = element('label', {}, this.#all, say('tickAll'));
  readonly #boxes: { row: Row; box: HTMLInputElement; label: HTMLElement }[];

  constructor(onChange: () => void) {
    const changed = (): void => {
      this.#showAll();
      onChange();
    };
    this.#boxes = listedRows().map((row) => {
      const ariaLabel = say('tick', { name: row.link.textContent.trim() });
      const box = element('input', { type: 'checkbox', ariaLabel, onchange: changed });
      return { row, box, label: element('label', { className: 'tick' }, box) };
    });
    this.#all.onchange = () => {
      const { checked } = this.#all;
      // A row that the filter hides is never ticked unseen, and never left ticked by "none".
      for (const { row, box } of this.#boxes) if (!checked || !row.element.hidden) box.checked = checked;
      changed();
    };
    const filtering = new MutationObserver(() => this.#showAll());
    for (const { row } of this.#boxes) filtering.observe(row.element, { attributeFilter: ['hidden'] });
  }

  get ticked(): Row[] {
    return this.#boxes.filter(({ box }) => box.checked).map(({ row }) => row);
  }

  show(isShown: boolean): void {
    for (const { row, label } of this.#boxes) {
      if (isShown) row.link.parentElement?.append(label);
      else label.remove();
    }
  }

  #showAll(): void {
    const shown = this.#boxes.filter(({ row }) => !row.element.hidden);
    this.#all.checked = shown.length > 0 && shown.every(({ box }) => box.checked);
    this.#all.indeterminate = !this.#all.checked && this.ticked.length > 0;
  }
}
