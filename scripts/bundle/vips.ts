import fs from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Added } from '../licences/notices.ts';
import { vipsLibraries } from '../licences/vips-libraries.ts';

const library = dirname(createRequire(import.meta.url).resolve('wasm-vips/versions'));
const licences = fileURLToPath(new URL('../licences/texts', import.meta.url));

const FILES = ['lib/vips-node.js', 'lib/vips.wasm', 'LICENSE', 'THIRD-PARTY-NOTICES.md', 'versions.json'];

const readme = (version: string): string => `# wasm-vips ${version}

make-index makes thumbnails with these files, which are unchanged from the npm package wasm-vips.

vips.wasm holds libvips, GLib and libexif, which are used under the GNU Lesser General Public License, version 3.
LGPL-3.0.txt and GPL-3.0.txt hold its terms. THIRD-PARTY-NOTICES.md names every library and its licence, and
versions.json gives their versions.

The source, with the script that fetches and builds each library, is at https://github.com/kleisauke/wasm-vips
under the tag v${version}. You may replace vips.wasm and vips-node.js with a build of your own.
`;

/** Copies wasm-vips as it is. ncc would break it, and the LGPL asks that users can replace it. */
export default function copyVips(target: string): Added {
  const folder = join(target, 'vips');
  for (const text of ['LGPL-3.0.txt', 'GPL-3.0.txt']) fs.cpSync(join(licences, text), join(folder, text));
  for (const file of FILES)
    fs.writeFileSync(join(folder, basename(file)), fs.readFileSync(join(library, file)));
  const { version, type } = JSON.parse(fs.readFileSync(join(library, 'package.json'), 'utf8'));
  fs.writeFileSync(join(folder, 'package.json'), `${JSON.stringify({ type })}\n`);
  fs.writeFileSync(join(folder, 'README.md'), readme(version));
  return {
    sources: FILES.map((file) => join(library, file)),
    compiledIn: vipsLibraries(fs.readFileSync(join(library, 'THIRD-PARTY-NOTICES.md'), 'utf8')),
  };
}
