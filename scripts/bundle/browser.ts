import fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const project = fileURLToPath(new URL('../..', import.meta.url));
const ENTRY = /^[^/]+\/browser\/[^/]+\.entry\.ts$/;

/** Each site that gets a script redistributes the libraries in it, so their licences go inside. */
function licenceNotices(inputs: string[]): string {
  const folders = inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []);
  const notices = [...new Set(folders)].sort().map((path) => {
    const folder = join(project, path);
    const { name, version } = JSON.parse(fs.readFileSync(join(folder, 'package.json'), 'utf8'));
    const licence = fs.readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    if (!licence) throw new Error(`${name} has no licence file to ship with it`);
    const text = fs.readFileSync(join(folder, licence), 'utf8').replaceAll('\r', '').trim();
    return `/*! ${name} ${version}\n\n${text.replaceAll('*/', '* /')}\n*/\n`;
  });
  return notices.join('');
}

/**
 * Bundles each `src/features/FEATURE/browser/NAME.entry.ts` as `features/FEATURE/browser/NAME.js`.
 * They are classic scripts, because a page opened from disk may not load a module.
 */
export default async function bundleBrowserScripts(target: string): Promise<void> {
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
    fs.appendFileSync(outfile, licenceNotices(Object.keys(metafile.inputs)));
  }
}
