import fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Added } from '../licences/notices.ts';

const features = fileURLToPath(new URL('../../src/features', import.meta.url));

/** Copies each feature's `static/` folder into the bundle. */
export default function copyStaticFiles(target: string): Added {
  for (const feature of fs.readdirSync(features)) {
    const folder = join(features, feature, 'static');
    if (fs.existsSync(folder))
      fs.cpSync(folder, join(target, 'features', feature, 'static'), { recursive: true });
  }
  return { sources: [features] };
}
