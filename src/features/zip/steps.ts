import { marked } from '../../ownership/mark.ts';
import type { Entry, Folder } from '../../site/model.ts';
import type { SiteView } from '../../template/scope.ts';
import { scriptEscapes } from '../../template/seven-bit.ts';
import type { Planned, Steps } from '../feature.ts';
import { isLaunched, launcher, lazyScript } from '../file-list.ts';
import type { Contents } from './contents.ts';

/** A hand-written page counts as listed, because its folder's row leads to it. */
function listedFiles({ entries, ownPage }: Folder, view: SiteView): Entry[] {
  const files = entries.filter(({ kind }) => kind === 'file');
  return ownPage && view.sourceUrl === undefined ? [...files, ownPage] : files;
}

function contentsOf(view: SiteView, outputs: Planned['outputs']): Contents {
  const { site, title, sourceUrl } = view;
  const sizeOf = ({ name, size, extra }: Entry): number =>
    extra?.generated ? (outputs.get(name)?.length ?? 0) : size;
  return {
    title,
    sourceUrl,
    generated: site.root.entries.filter(({ extra }) => extra?.generated).map(({ name }) => name),
    folders: site.folders.map((folder) => {
      const files = listedFiles(folder, view);
      return [folder.path, files.map(({ name }) => name).join('/'), files.map(sizeOf)];
    }),
  };
}

/** Provides the contents to `load` in src/browser/. Escaped to ASCII, it reads the same under any charset. */
function listScript(contents: Contents): string {
  const json = JSON.stringify(contents).replace(/[^ -~]+/g, scriptEscapes);
  return marked(`(globalThis.makeIndexScripts ??= {})['zip-list'] = ${json};\n`);
}

export const steps: Steps = {
  plan: () => launcher('zip'),
  render({ view }, planned) {
    if (!isLaunched('zip', planned)) return [];
    const content = listScript(contentsOf(view, planned.outputs));
    return [lazyScript(view, 'zip', 'zip'), { path: `${view.assetPath}zip-list.js`, content }];
  },
};
