import type { Build, Plan, Planned, Steps } from '../features/feature.ts';
import { annotate } from '../site/annotate.ts';
import { folderPages } from '../template/pages.ts';
import type { OpenView } from './view.ts';

/** Gathers the features' plans. What they have read completes the Site, which stays as it is from here on. */
export async function planSite(
  build: Build & { view: OpenView },
  steps: Steps[],
): Promise<Omit<Planned, 'outputs'>> {
  const { view, templates, settings } = build;
  const plans: Plan[] = [];
  for (const step of steps) {
    const plan = (await step.plan?.(build)) ?? {};
    if (plan.annotations) annotate(plan.annotations);
    for (const [fact, value] of plan.facts ?? []) view.facts.set(fact, value);
    for (const [folder, name] of plan.standIns ?? []) view.standIns.set(folder, name);
    plans.push(plan);
  }
  const template = templates.of('page');
  return {
    pages: [
      { template, pages: folderPages(view, template, settings) },
      ...plans.flatMap((plan) => plan.pages ?? []),
    ],
    searchHits: plans.flatMap((plan) => plan.searchHits ?? []),
    styles: plans.flatMap((plan) => plan.styles ?? []),
    scripts: plans.flatMap((plan) => plan.scripts ?? []),
  };
}
