import { readFileSync } from 'node:fs';
import { bundledPath, readStaticFile } from '../install.ts';
import { marked } from '../ownership/mark.ts';
import type { SiteView } from '../template/scope.ts';
import type { Output, Plan, Planned } from './feature.ts';

// What the features have in common that work on a page's `#file-list` from the theme's script.

export function readScript(feature: string, name: string): string {
  return readFileSync(bundledPath(`features/${feature}/browser/${name}.js`), 'utf8');
}

/** Adds the feature's styles, and the small script that loads the rest on first use. */
export function launcher(feature: string): Plan {
  return { styles: [readStaticFile(feature, `${feature}.css`)], scripts: [readScript(feature, 'launch')] };
}

/** Whether a page that will be made has the theme's script and a list, and does not turn the feature off. */
export function isLaunched(feature: string, planned: Planned): boolean {
  const turnedOff = new RegExp(`\\sdata-${feature}\\s*=\\s*["']?off\\b`);
  return planned.pages.some(({ template, pages }) => {
    const text = pages.length > 0 && template?.printed.has('assets') ? template.source.text : '';
    return text.includes('file-list') && !turnedOff.test(text);
  });
}

/** The script that is bundled from the feature's `browser/NAME.entry.ts`. */
export function lazyScript(view: SiteView, feature: string, name: string): Output {
  return { path: `${view.assetPath}${name}.js`, content: marked(readScript(feature, name)) };
}
