import { readStaticFile } from '../../install.ts';
import { readNamedFile } from '../../io/root-file.ts';
import { LIMITS } from '../../limits.ts';
import { marked } from '../../ownership/mark.ts';
import { type Build, type Output, type Planned, pagesUse } from '../feature.ts';
import { readScript } from '../file-list.ts';
import { adaptStyles } from './own-styles.ts';

/** In the order of the cascade. */
const STYLES = ['page', 'controls', 'lists', 'grid', 'prose', 'icons', 'media'];

/** The theme's style sheet and script, each followed by those of other features. The user's styles come last. */
export function renderAssets({ settings, view, problems }: Build, planned: Planned): Output[] {
  if (!pagesUse(planned, 'assets')) return [];
  const { location, css } = settings;
  const own =
    css === undefined ? undefined : readNamedFile(location, 'css', css, LIMITS.sidecarBytes, problems);
  const { imports, rules } = own ? adaptStyles(own, view, problems) : { imports: '', rules: '' };
  const styles = [...STYLES.map((name) => readStaticFile('theme', `styles/${name}.css`)), ...planned.styles];
  const scripts = [readScript('theme', 'theme'), ...planned.scripts];
  return [
    { path: `${view.assetPath}style.css`, content: marked(imports + styles.join('\n') + rules) },
    { path: `${view.assetPath}script.js`, content: marked(scripts.join('\n')) },
  ];
}
