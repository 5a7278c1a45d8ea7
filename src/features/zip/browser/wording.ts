import { wording } from '../../../browser/wording.ts';

export const say = wording('zip-wording', {
  tick: 'Tick {name}',
  tickAll: 'Tick all',
  downloadFolder: 'Download this folder',
  downloadTicked: 'Download the ticked rows',
  cancel: 'Cancel',
  progress: 'Progress of the zip',
  oneFile: '1 file',
  manyFiles: '{count} files',
  chosen: '{files}, {size}. A zip can hold up to {limit}.',
  tooLarge: '{files}, {size}. That is over the limit of {limit}, so tick fewer rows.',
  tooMany: '{files}, {size}. That is over the limit of {most} files, so tick fewer rows.',
  outdated: 'The site has changed since this page was loaded. Reload it and try again.',
  working: 'Making the zip…',
  done: '{size} of {total}',
  cancelled: 'Cancelled. Nothing was saved.',
  unreachable:
    'Nothing was saved, because {name} could not be fetched. The connection may be down, or its host may not let this page read it.',
  noRoom: 'Nothing was saved, because the browser has no room for the zip. Tick fewer rows.',
  missing: 'Nothing was saved, because the server did not give {files}: {names}.',
  saveAnyway: 'Save the rest',
  saved: '{name} is ready, with {files}.',
  changed: 'These are not of the size that the site lists, so check them: {names}.',
});

export const sayFiles = (count: number): string => say(count === 1 ? 'oneFile' : 'manyFiles', { count });

export function sayNames(names: string[]): string {
  const most = 5;
  return (names.length > most ? [...names.slice(0, most), '…'] : names).join(', ');
}
