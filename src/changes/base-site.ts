import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathInside, realPathSoFar } from '../io/paths.ts';
import type { BuildOptions } from '../options/build-options.ts';
import type { OptionRow } from '../options/row.ts';
import { BUILD_OPTIONS } from '../options/table.ts';
import { build } from '../pipeline/build.ts';
import { Contents } from './contents.ts';

/** Builds the base's copy of the root in memory, with the options that the root at `location` was built with. */
export async function buildBase(root: string, options: BuildOptions, location: string): Promise<Contents> {
  const result = await build({
    ...options,
    ...pathOptionsFor(root, options, location),
    root,
    write: false,
    checkOnly: true,
    failOn: 'never',
    fullHistory: undefined,
    substitutes: undefined,
    onFolder: undefined,
  });
  if (result.ok) return new Contents(root, result);
  const [first] = result.problems;
  throw new Error(`its site cannot be built: ${[first?.file, first?.message].filter(Boolean).join(' ')}`);
}

/** The options that name something in the root, changed to name the base's. A file that it lacks is left out. */
function pathOptionsFor(root: string, options: BuildOptions, location: string): BuildOptions {
  const changed: Record<string, string | undefined> = {};
  const given: Record<string, unknown> = { ...options };
  for (const [key, row] of Object.entries<OptionRow>(BUILD_OPTIONS)) {
    const value = given[key];
    if (typeof value !== 'string' || (row.value !== 'FILE' && key !== 'out')) continue;
    const isInRoot = key !== 'out' && existsSync(resolve(location, value));
    const path = realPathSoFar(isInRoot ? resolve(location, value) : resolve(value));
    const inside = pathInside(location, path);
    const moved = inside === undefined ? path : join(root, inside);
    changed[key] = key === 'out' || existsSync(moved) ? moved : undefined;
  }
  return changed;
}
