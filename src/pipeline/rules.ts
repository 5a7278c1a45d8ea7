import { resolve } from 'node:path';
import { FEATURES, ROOT_TEMPLATES } from '../features/list.ts';
import { pathInside } from '../io/paths.ts';
import type { Settings } from '../options/settings.ts';
import { BUILD_OPTIONS } from '../options/table.ts';
import { placesOf } from '../ownership/former.ts';
import { asksForMark } from '../ownership/mark.ts';
import { OutputNames } from '../ownership/names.ts';
import { Ownership } from '../ownership/ownership.ts';
import { Filter } from '../site/filter.ts';
import type { Claim, WalkRules } from '../site/rules.ts';
import type { Template } from '../template/tree.ts';
import type { Prepared } from './prepare.ts';

export function ownershipOf(settings: Settings): Ownership {
  const others = ROOT_TEMPLATES.filter(({ kind }) => kind !== 'page').map(({ output }) => output);
  const names = new OutputNames(
    settings.outputIndex,
    others.map((output) => settings[output]),
    FEATURES,
  );
  const usual = placesOf({
    page: BUILD_OPTIONS.outputIndex.default,
    inRoot: others.map((output) => BUILD_OPTIONS[output].default),
  });
  const templates = ROOT_TEMPLATES.map(({ input }) => settings[input]);
  return new Ownership(settings.location, names, { usual, templates });
}

/** The templates that this build uses, by the name of their output. */
export function templatesByOutput({ settings, templates }: Prepared): Map<string, Template> {
  return new Map(
    templates.declared.flatMap(({ kind, output }) => {
      const template = templates.of(kind);
      return template && !templates.waitsForBaseUrl(template) ? [[settings[output], template] as const] : [];
    }),
  );
}

export function walkRules(prepared: Prepared): WalkRules {
  const { settings, templates, problems } = prepared;
  const { location, out, hidden, classic } = settings;
  const inRoot = (path: string): string | undefined => pathInside(location, resolve(location, path));
  // With a source URL no file is copied, so no hand-written page can be overwritten.
  const claimOf = ({ source }: Template): Claim =>
    asksForMark(source.text) && !settings.overwrite && !settings.sourceUrl ? 'keeps' : 'replaces';
  const outInRoot = out && inRoot(out);
  return {
    location,
    filter: new Filter(settings, problems),
    ownership: ownershipOf(settings),
    order: settings,
    classic,
    hidden,
    inPlace: out === undefined,
    out: outInRoot && `${outInRoot}/`,
    templates: templates.declared.flatMap(({ input }) => inRoot(settings[input]) ?? []),
    outputs: new Map([...templatesByOutput(prepared)].map(([name, template]) => [name, claimOf(template)])),
    repairsMarkup: asksForMark(templates.of('page')?.source.text ?? ''),
    dated: false,
  };
}
