import type { Setup, Steps } from '../features/feature.ts';
import { FEATURES, ROOT_TEMPLATES, SYMBOLS } from '../features/list.ts';
import { Templates } from '../features/templates.ts';
import type { Settings } from '../options/settings.ts';
import type { Problem } from '../problems/problem.ts';

export interface Prepared extends Setup {
  /** Those of the features that are on. */
  steps: Steps[];
}

/** Loads the templates and starts the features. */
export async function prepare(settings: Settings, problems: Problem[]): Promise<Prepared> {
  const setup = { settings, templates: new Templates(ROOT_TEMPLATES, SYMBOLS, settings, problems), problems };
  const steps: Steps[] = [];
  for (const feature of FEATURES) {
    const started = await feature.start(setup);
    if (started) steps.push(started);
  }
  return { ...setup, steps };
}
