// The button that every list gets. The rest loads when it is pressed.
import { button, element } from '../../../browser/element.ts';
import { load } from '../../../browser/load.ts';
import { fileList, listedRows } from '../../../browser/rows.ts';
import { wording } from '../../../browser/wording.ts';

const say = wording('zip-wording', {
  open: 'Download zip',
  failed: 'The list of files could not be loaded. Try again.',
});

function addButton(list: HTMLElement): void {
  const failure = element('p', { role: 'alert' }, say('failed'));
  const toggle = button(say('open'), async () => {
    failure.remove();
    toggle.ariaExpanded = String(toggle.ariaExpanded !== 'true');
    try {
      const [showPanel, contents] = await Promise.all([load('zip'), load('zip-list')]);
      showPanel(list, contents, toggle.ariaExpanded === 'true');
    } catch {
      toggle.ariaExpanded = 'false';
      toggle.after(failure);
    }
  });
  toggle.id = 'zip-toggle';
  toggle.ariaExpanded = 'false';
  const toolbar = document.querySelector('.toolbar');
  if (toolbar) toolbar.append(toggle);
  else list.before(toggle);
}

const list = fileList('zip');
// A page that is opened from disk may not read files, and its reader has them already.
if (list && location.protocol !== 'file:' && listedRows().length > 0) addButton(list);
