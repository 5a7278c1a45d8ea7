import { readStaticFile } from '../../install.ts';
import { readNamedFile } from '../../io/root-file.ts';
import { LIMITS } from '../../limits.ts';
import { marked } from '../../ownership/mark.ts';
import { type Build, type Output, type Planned, pagesUse } from '../feature.ts';

/** In the order of the cascade. */
const STYLES = ['page', 'controls', 'lists', 'prose', 'icons', 'media'];

/** The theme's style sheet and script, each followed by those of other features. The user's styles come last. */
export function renderAssets({ settings, view, problems }: Build, planned: Planned): Output[] {
  if (!pagesUse(planned, 'assets')) return [];
  const { location, css } = settings;
  const own =
    css === undefined ? '' : readNamedFile(location, 'css', css, LIMITS.sidecarBytes, problems).text;
  const styles = [...STYLES.map((name) => readStaticFile('theme', `styles/${name}.css`)), ...planned.styles];
  const scripts = [readStaticFile('theme', 'script.js'), ...planned.scripts];
  // A browser ignores an @import that follows other rules.
  const imports = own.match(/^@import\b.*;[ \t]*$/gm)?.map((line) => `${line}\n`) ?? [];
  return [
    { path: `${view.assetPath}style.css`, content: marked(imports.join('') + styles.join('\n') + own) },
    { path: `${view.assetPath}script.js`, content: marked(scripts.join('\n')) },
  ];
}
