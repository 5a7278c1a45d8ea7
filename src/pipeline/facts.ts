import { withheldTest } from '../site/concealed.ts';
import { type Entry, foldersBelow, type Site } from '../site/model.ts';
import type { SiteFacts } from './types.ts';
import type { Built } from './write.ts';

export function factsOf({ site, ownership: { names }, prepared }: Built, items: number): SiteFacts {
  const withholds = withheldTest(site);
  return {
    isEmpty: items === 0 && !hasContent(site),
    failOn: prepared.settings.failOn,
    pageName: names.page,
    isOfEverySite: (path) => path === 'CNAME' || names.isOfEverySite(path),
    withholds,
    withholdsCredential(path) {
      const withheld = withholds(path, () => false);
      return withheld?.reason === 'credential' && withheld.path === path ? withheld : undefined;
    },
    recheck: () => prepared.steps.flatMap((step) => step.recheck?.() ?? []),
  };
}

/** Folders alone are nothing to read, and neither are a server's settings. */
function hasContent({ root }: Site): boolean {
  const isContent = ({ name, kind, extra }: Entry): boolean =>
    kind !== 'folder' &&
    name !== 'CNAME' &&
    !extra?.generated &&
    !['for-servers', 'earlier-output'].includes(extra?.verdict?.reason ?? '');
  return foldersBelow(root, true).some(
    ({ entries, unlisted }) => entries.some(isContent) || unlisted.some(isContent),
  );
}
