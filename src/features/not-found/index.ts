import type { Feature } from '../feature.ts';

/** A `404.html` that follows moves and offers near names. In place, it would be a new file among the sources. */
export const notFound: Feature = {
  assetNames: /^not-found\.js$/,
  async start({ settings: { baseUrl, out, classic, parentTitles }, templates }) {
    const hasTheme = templates.of('page')?.printed.has('assets');
    if (!hasTheme || classic || baseUrl === undefined || out === undefined) return undefined;
    // A host shows only the page at the top of the whole site.
    if (parentTitles.length > 0) return undefined;
    return (await import('./render.ts')).notFoundSteps(baseUrl);
  },
};
