import type { Feature } from '../feature.ts';
import { IDL_SYMBOLS } from './symbols.ts';

/** Reference pages for a library of IDL code. */
export const idl: Feature = {
  symbols: IDL_SYMBOLS,
  outputNames: /\.(?:pro|pro\.code|idldoc)\.html$|^idl-[a-z]+\.html$/,
  assetNames: /^idl\.css$/,
  async start({ settings, templates }) {
    if (!settings.idl) return undefined;
    const template = templates.forContent();
    const { planReference, renderStyles } = await import('./plan.ts');
    return { needs: ['dates'], plan: (build) => planReference(build, template), render: renderStyles };
  },
};
