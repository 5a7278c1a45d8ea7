import { element } from '../../../../browser/element.ts';
import { load } from '../../../../browser/load.ts';
import type { ListedFile } from '../files.ts';
import type { Stage } from '../stage.ts';
import { decode, detectEncoding, LEGACY_ENCODINGS, looksBinary } from '../text/encoding.ts';
import { indentJson, isCompactJson } from '../text/json.ts';
import { readStart } from '../text/read-start.ts';
import { say } from '../wording.ts';
import { type Layout, layOutLines } from './lines.ts';
import { layOutTable } from './table.ts';

type LayOut = (text: string) => Layout;

/** A way to show the file that is easier to read than its source, if there is one. */
async function richLayOut(file: ListedFile, sample: string, isCut: boolean): Promise<LayOut | undefined> {
  if (file.language === 'json' && isCompactJson(sample))
    return (text) => layOutLines(indentJson(text), 'json', isCut);
  if (file.kind !== 'table') return undefined;
  const readCells = await load('viewer-table').catch(() => undefined);
  return readCells && ((text) => layOutTable(readCells(text, file.name, isCut), isCut));
}

function encodingChooser(onChange: (encoding: string) => void): HTMLElement {
  const options = LEGACY_ENCODINGS.map((encoding) => new Option(encoding));
  const chooser = element('select', { ariaLabel: say('encoding') }, ...options);
  chooser.onchange = () => onChange(chooser.value);
  return chooser;
}

/** Shows text, code, JSON or a table. */
export async function showText(file: ListedFile, stage: Stage, signal: AbortSignal): Promise<void> {
  const { bytes, isCut } = await readStart(file, signal);
  const encoding = detectEncoding(bytes);
  const state = { text: decode(bytes, encoding ?? LEGACY_ENCODINGS[0], isCut), asSource: false, wraps: true };
  const rich = await richLayOut(file, state.text, isCut);
  signal.throwIfAborted();
  if (state.text === '') return stage.note(say('empty'));
  if (looksBinary(state.text)) return stage.note(say('binary'));

  const update = (change: Partial<typeof state>): void => {
    const { text, asSource, wraps } = Object.assign(state, change);
    const { content, notes } = rich && !asSource ? rich(text) : layOutLines(text, file.language, isCut);
    content.classList.toggle('wraps', wraps);
    wrapToggle.hidden = content instanceof HTMLTableElement;
    stage.show(content);
    stage.note(...notes, ...(encoding ? [] : [say('guessed')]));
  };
  const wrapToggle = stage.addToggle(say('wrap'), state.wraps, (wraps) => {
    state.wraps = wraps;
    stage.area.firstElementChild?.classList.toggle('wraps', wraps);
  });
  if (rich) stage.addToggle(say('source'), state.asSource, (asSource) => update({ asSource }));
  if (!encoding)
    stage.addControl(encodingChooser((chosen) => update({ text: decode(bytes, chosen, isCut) })));
  update({});
}
