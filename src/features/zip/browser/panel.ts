import { button, element } from '../../../browser/element.ts';
import { humanSize } from '../../../text/size.ts';
import { type Archive, makeArchive } from './archive.ts';
import { MOST_BYTES, MOST_ENTRIES, type Plan, type Subtree } from './plan.ts';
import { Ticks } from './ticks.ts';
import { say, sayFiles, sayNames } from './wording.ts';

/** What the panel says, and what its one button is called and does. */
interface Offer {
  message: string;
  label: string;
  action: (() => void) | undefined;
}

/** The strip above the list that says what the zip will hold, and makes it. */
export class Panel {
  readonly #subtree: Subtree;
  readonly #ticks = new Ticks(() => this.#work ?? this.#offerChosen());
  readonly #status = element('p', { role: 'status' });
  readonly #bar = element('progress', { ariaLabel: say('progress') });
  readonly #amount = element('span');
  readonly #progress = element('div', { hidden: true }, this.#bar, this.#amount);
  readonly #button = button('', () => this.#action?.());
  readonly element = element('div', { id: 'zip-panel' });
  #action: Offer['action'];
  #work: AbortController | undefined;
  #savedUrl = '';

  constructor(subtree: Subtree) {
    this.#subtree = subtree;
    this.element.append(this.#ticks.allLabel, this.#status, this.#progress, this.#button);
    addEventListener('beforeunload', (event) => this.#work && event.preventDefault());
  }

  show(isShown: boolean): void {
    this.element.hidden = !isShown;
    this.#ticks.show(isShown);
    if (!isShown) this.#work?.abort();
    else if (!this.#work) this.#offerChosen();
  }

  #offer({ message, label, action }: Offer): void {
    this.#status.textContent = message;
    this.#button.textContent = label;
    // A button that is really disabled would drop the keyboard's focus.
    this.#button.ariaDisabled = String(!action);
    this.#action = action;
  }

  /** Offers the ticked rows, or else the folder. `outcome` tells how the last attempt ended. */
  #offerChosen(outcome?: string): void {
    const rows = this.#ticks.ticked;
    const label = say(rows.length > 0 ? 'downloadTicked' : 'downloadFolder');
    const paths = rows.flatMap(
      (row) => this.#subtree.pathOf(row.link.href, row.element.matches('.folder')) ?? [],
    );
    const plan = paths.length === rows.length ? this.#subtree.plan(paths) : undefined;
    if (!plan) {
      this.#offer({ message: say('outdated'), label, action: undefined });
      return;
    }
    const verdict = verdictOn(plan);
    const summary = say(verdict, {
      files: sayFiles(plan.files.length),
      size: humanSize(plan.bytes),
      limit: humanSize(MOST_BYTES),
      most: MOST_ENTRIES,
    });
    const action = verdict === 'chosen' ? () => this.#download(plan) : undefined;
    this.#offer({ message: outcome ?? summary, label, action });
  }

  async #download(plan: Plan): Promise<void> {
    const work = new AbortController();
    this.#work = work;
    this.#offer({ message: say('working'), label: say('cancel'), action: () => work.abort() });
    try {
      const archive = await makeArchive(plan, work.signal, this.#showProgress(plan.bytes));
      work.signal.throwIfAborted();
      if (archive.missing.length === 0) this.#save(plan, archive);
      else this.#offerRest(plan, archive);
    } catch (error) {
      this.#offerChosen(error instanceof Error && !work.signal.aborted ? error.message : say('cancelled'));
    } finally {
      work.abort();
      this.#work = undefined;
      this.#progress.hidden = true;
    }
  }

  /** Gives the function that counts the bytes as they arrive. */
  #showProgress(total: number): (bytes: number) => void {
    let done = 0;
    const count = (bytes: number): void => {
      done += bytes;
      this.#bar.value = done / (total || 1);
      this.#amount.textContent = say('done', { size: humanSize(done), total: humanSize(total) });
    };
    count(0);
    this.#progress.hidden = false;
    return count;
  }

  /** A zip that lacks files is saved only when the reader asks for it. */
  #offerRest(plan: Plan, archive: Archive): void {
    const { missing } = archive;
    const message = say('missing', { files: sayFiles(missing.length), names: sayNames(missing) });
    if (missing.length === plan.files.length) this.#offerChosen(message);
    else this.#offer({ message, label: say('saveAnyway'), action: () => this.#save(plan, archive) });
  }

  #save(plan: Plan, { blob, missing, changed }: Archive): void {
    const name = `${plan.name}.zip`;
    // Nothing tells when the browser has saved a zip, so each is kept until the next.
    URL.revokeObjectURL(this.#savedUrl);
    this.#savedUrl = URL.createObjectURL(blob);
    element('a', { href: this.#savedUrl, download: name }).click();
    const saved = say('saved', { name, files: sayFiles(plan.files.length - missing.length) });
    this.#offerChosen(
      changed.length > 0 ? `${saved} ${say('changed', { names: sayNames(changed) })}` : saved,
    );
  }
}

function verdictOn({ files, bareFolders, bytes }: Plan): 'chosen' | 'tooLarge' | 'tooMany' {
  if (bytes > MOST_BYTES) return 'tooLarge';
  return files.length + bareFolders.length > MOST_ENTRIES ? 'tooMany' : 'chosen';
}
