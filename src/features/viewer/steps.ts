import type { Site } from '../../site/model.ts';
import type { Steps } from '../feature.ts';
import { isLaunched, launcher, lazyScript } from '../file-list.ts';
import { formatOf } from './formats.ts';

/** A site gets the highlighter and the table reader only if it lists a file for them. */
function scriptsFor(site: Site): string[] {
  let hasCode = false;
  let hasTable = false;
  for (const { entries } of site.folders) {
    for (const { kind, name } of entries) {
      const format = kind === 'file' ? formatOf(name) : undefined;
      hasCode ||= format?.language !== undefined;
      hasTable ||= format?.kind === 'table';
    }
    if (hasCode && hasTable) break;
  }
  return ['viewer', ...(hasCode ? ['viewer-code'] : []), ...(hasTable ? ['viewer-table'] : [])];
}

export const steps: Steps = {
  plan: () => launcher('viewer'),
  render: ({ site, view }, planned) =>
    isLaunched('viewer', planned) ? scriptsFor(site).map((name) => lazyScript(view, 'viewer', name)) : [],
};
