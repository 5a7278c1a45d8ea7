import fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { type Added, noticesFor } from '../licences/notices.ts';

const project = fileURLToPath(new URL('../..', import.meta.url));
const ENTRY = /^[^/]+\/browser\/[^/]+\.entry\.ts$/;

/** Each site that gets a script redistributes the libraries in it, so their licences go inside. */
function licenceComments(sources: string[]): string {
  return noticesFor(sources)
    .map(({ title, text }) => `/*! ${title}\n\n${text.replaceAll('*/', '* /')}\n*/\n`)
    .join('');
}

/**
 * Bundles each `src/features/FEATURE/browser/NAME.entry.ts` as `features/FEATURE/browser/NAME.js`.
 * They are classic scripts, because a page opened from disk may not load a module.
 */
export default async function bundleBrowserScripts(target: string): Promise<Added> {
  const sources: string[] = [];
  const features = join(project, 'src', 'features');
  const paths = fs.readdirSync(features, { recursive: true, encoding: 'utf8' });
  for (const entry of paths.map((path) => path.replaceAll('\\', '/')).filter((path) => ENTRY.test(path))) {
    const outfile = join(target, 'features', entry.replace(/\.entry\.ts$/, '.js'));
    const { metafile } = await build({
      absWorkingDir: project,
      entryPoints: [join(features, entry)],
      outfile,
      bundle: true,
      format: 'iife',
      target: 'es2023',
      minify: true,
      legalComments: 'none',
      metafile: true,
    });
    const inputs = Object.keys(metafile.inputs).map((path) => join(project, path));
    fs.appendFileSync(outfile, licenceComments(inputs));
    sources.push(...inputs);
  }
  return { sources };
}
