import { withheldTest } from '../site/concealed.ts';
import { type Entry, foldersBelow, type Site } from '../site/model.ts';
import type { SiteFacts } from './types.ts';
import type { Built } from './write.ts';

const THEME_FILE =
  /\.(?:css|m?js|svg|ico|woff2?|ttf|otf)$|^(?:favicon|apple-touch-icon|dir|file|logo)\b|^(?:robots\.txt|404\.html)$/i;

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

/** Folders alone are nothing to read, and neither are a server's settings or the unlisted files of a theme. */
function hasContent({ root }: Site): boolean {
  const isFile = ({ name, kind, extra }: Entry): boolean =>
    kind !== 'folder' && name !== 'CNAME' && !extra?.generated;
  const isForReaders = (entry: Entry): boolean =>
    isFile(entry) &&
    !['for-servers', 'earlier-output', 'icon'].includes(entry.extra?.verdict?.reason ?? '') &&
    !THEME_FILE.test(entry.name);
  return foldersBelow(root, true).some(
    ({ entries, unlisted }) => entries.some(isFile) || unlisted.some(isForReaders),
  );
}
