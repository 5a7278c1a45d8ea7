import { BUILD_OPTIONS } from '../options/table.ts';
import { COMMON_SYMBOLS } from '../template/symbols/common.ts';
import type { SymbolRow } from '../template/symbols/row.ts';
import { catalog } from './catalog/index.ts';
import { checksums } from './checksums/index.ts';
import type { Feature } from './feature.ts';
import { feed } from './feed/index.ts';
import { idl } from './idl/index.ts';
import { jsonIndex } from './json-index/index.ts';
import { notFound } from './not-found/index.ts';
import { previews } from './previews/index.ts';
import { readme } from './readme/index.ts';
import { search } from './search/index.ts';
import { sitemap } from './sitemap/index.ts';
import type { RootTemplate } from './templates.ts';
import { theme } from './theme/index.ts';
import { thumbnails } from './thumbnails/index.ts';
import { viewer } from './viewer/index.ts';
import { zip } from './zip/index.ts';

/** A feature comes after those whose plans or outputs it builds on. */
export const FEATURES: readonly Feature[] = [
  idl,
  readme,
  previews,
  thumbnails,
  catalog,
  notFound,
  feed,
  sitemap,
  checksums,
  jsonIndex,
  viewer,
  zip,
  search,
  theme,
];

/** Every symbol that prints a value. docs/templates.md describes each. */
export const SYMBOLS: ReadonlyMap<string, SymbolRow> = new Map(
  [COMMON_SYMBOLS, ...FEATURES.map(({ symbols }) => symbols ?? {})].flatMap(Object.entries),
);

/** In the order in which the options table names them. */
export const ROOT_TEMPLATES: readonly RootTemplate[] = Object.keys(BUILD_OPTIONS).flatMap((option) =>
  FEATURES.flatMap(({ rootTemplate }) => (rootTemplate?.input === option ? rootTemplate : [])),
);
