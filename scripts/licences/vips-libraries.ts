import type { Notice } from './notices.ts';

/** These are in the modules for AVIF, JPEG XL and SVG, which are not shipped. */
const NOT_SHIPPED = ['aom', 'brotli', 'libheif', 'libjxl', 'resvg'];

/** The SPDX id for each name that wasm-vips gives to a licence. */
const SPDX_IDS: Record<string, string> = {
  'BSD 2-Clause': 'BSD-2-Clause',
  'BSD 3-Clause': 'BSD-3-Clause',
  'New BSD License': 'BSD-3-Clause',
  'IJG License': 'IJG',
  LGPLv3: 'LGPL-3.0-or-later',
  'libpng License': 'libpng-2.0',
  'libtiff License': 'libtiff',
  'MIT License': 'MIT',
  'zlib License': 'Zlib',
};

const IJG_CREDIT = '\nThis software is based in part on the work of the Independent JPEG Group.';

/** The libraries that are compiled into vips.wasm, from the table in wasm-vips's THIRD-PARTY-NOTICES.md. */
export function vipsLibraries(table: string): Notice[] {
  const rows = [...table.matchAll(/^\| ([a-z]\S*) +\| (.*?) *\|\r?$/gm)];
  if (rows.length === 0) throw new Error("wasm-vips's table of libraries cannot be read");
  return rows
    .filter(([, name]) => !NOT_SHIPPED.includes(name))
    .map(([, name, terms]) => {
      const ids = terms
        .replace(/\(.*?\)|[[\]]/g, '')
        .trim()
        .split(', ')
        .map((each) => {
          if (!SPDX_IDS[each])
            throw new Error(`vips.wasm holds ${name} under ${each}, which has no SPDX id here`);
          return SPDX_IDS[each];
        });
      const text = `Used under the terms of: ${terms}. See vips/README.md.${ids.includes('IJG') ? IJG_CREDIT : ''}`;
      return { title: `${name}, in vips/vips.wasm`, licence: ids.join(' AND '), text };
    });
}
