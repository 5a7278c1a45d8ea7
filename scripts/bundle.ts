// Builds dist/. With a folder as argument, builds there; with --check, fails if dist/ is stale.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { transformSync } from 'esbuild';
import { licenceList } from './licences/list.ts';
import { type Notice, noticesFor } from './licences/notices.ts';

const project = fileURLToPath(new URL('..', import.meta.url));
const require = createRequire(import.meta.url);

// One bundle serves all three entry points, so that they share the core and its lazily loaded readers.
// Each front end is a chunk of its own: the command never loads the Actions toolkit.
const CORE = `export * from './index.js';
export const startCommand = () => import('./cli.js');
export const startAction = () => import('./action.js');
`;
const ENTRY_POINTS = {
  'cli.js': "#!/usr/bin/env node\nrequire('./core.js').startCommand();\n",
  'action.js': "require('./core.js').startAction();\n",
};

function write(path: string, content: string | Buffer): void {
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.writeFileSync(path, content);
}

function listFiles(folder: string): string[] {
  const entries = fs.readdirSync(folder, { recursive: true, withFileTypes: true });
  return entries
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)));
}

/**
 * ncc would minify only the main chunk. Node loads this output faster, too: it is ASCII, and CommonJS, which
 * needs no module loader in each thread and no turn of the event loop for each chunk.
 */
function minify(code: string): string {
  const ownUrl = code.includes('import.meta.url')
    ? "const MODULE_URL=require('node:url').pathToFileURL(__filename).href;"
    : '';
  return transformSync(code, {
    minify: true,
    format: 'cjs',
    target: 'node20',
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'MODULE_URL' },
    banner: `'use strict';${ownUrl}`,
    legalComments: 'none',
  }).code;
}

/** The files whose code is in any chunk of webpack's compilation. ncc's own list of licences misses some. */
function packedFiles({ chunks, chunkGraph }): string[] {
  return [...chunks]
    .flatMap((chunk) => chunkGraph.getChunkModules(chunk))
    .flatMap((packed) => packed.modules ?? packed)
    .flatMap(({ resource }) => resource ?? []);
}

/** Returns the files that went in. */
async function pack(entry: string, folder: string, name: string): Promise<string[]> {
  const { code, assets, stats } = await require('@vercel/ncc')(entry, {
    filename: `${name}.js`,
    cache: false,
    quiet: true,
    // Keeps ncc from taking the paths that the code builds for files to bundle.
    filterAssetBase: join(dirname(entry), 'no-assets'),
  });
  write(join(folder, `${name}.js`), minify(code));
  for (const [asset, { source }] of Object.entries<{ source: Buffer }>(assets)) {
    if (source.length > 0 && asset !== 'package.json')
      write(join(folder, asset), asset.endsWith('.js') ? minify(source.toString()) : source);
  }
  return packedFiles(stats.compilation);
}

/** Copies the declarations that `file` needs, and no others. */
function copyTypes(compiled: string, file: string, target: string): void {
  const copy = join(target, relative(compiled, file));
  if (fs.existsSync(copy)) return;
  const text = fs.readFileSync(file, 'utf8');
  write(copy, text.replace(/(["']\.[^"']*)\.ts(["'])/g, '$1.js$2'));
  for (const [, imported] of text.matchAll(/["'](\.[^"']*)\.ts["']/g)) {
    copyTypes(compiled, resolve(dirname(file), `${imported}.d.ts`), target);
  }
}

async function bundle(target: string, scratch: string): Promise<void> {
  // ncc's TypeScript loader cannot run TypeScript 7, so tsc compiles first.
  const compiled = join(scratch, 'compiled');
  const tsc = join(dirname(require.resolve('typescript/package.json')), 'bin', 'tsc');
  const flags = ['--noEmit', 'false', '--noCheck', '--declaration', '--outDir', compiled];
  execFileSync(process.execPath, [tsc, ...flags], { cwd: project, stdio: 'inherit' });

  write(join(compiled, 'core.js'), CORE);
  const sources = await pack(join(compiled, 'core.js'), target, 'core');
  for (const thread of fs.readdirSync(join(project, 'src', 'threads'))) {
    const name = thread.replace(/\.ts$/, '');
    sources.push(...(await pack(join(compiled, 'threads', `${name}.js`), join(target, 'threads'), name)));
  }
  for (const [name, code] of Object.entries(ENTRY_POINTS)) write(join(target, name), code);
  fs.chmodSync(join(target, 'cli.js'), 0o755);
  // Node finds the names for an `import` by reading these lines.
  const exported = Object.keys(await import('../src/index.ts')).map(
    (name) => `exports.${name} = require('./core.js').${name};\n`,
  );
  write(join(target, 'index.js'), exported.join(''));
  write(
    join(target, 'package.json'),
    `${JSON.stringify({ type: 'commonjs', version: require('../package.json').version })}\n`,
  );
  // Each script in bundle/ adds files that ncc cannot pack, and must say what it has made them from.
  const compiledIn: Notice[] = [];
  for (const step of fs.readdirSync(join(project, 'scripts', 'bundle')).sort()) {
    const added = await (await import(`./bundle/${step}`)).default(target);
    sources.push(...added.sources);
    compiledIn.push(...(added.compiledIn ?? []));
  }
  const notices = noticesFor(sources).concat(compiledIn);
  write(join(target, 'licenses.txt'), licenceList(require('../package.json').license, notices));
  copyTypes(compiled, join(compiled, 'index.d.ts'), join(target, 'types'));
}

function differences(fresh: string, committed: string): string[] {
  const read = (path: string) => (fs.existsSync(path) ? fs.readFileSync(path, 'latin1') : undefined);
  const names = new Set([...listFiles(fresh), ...listFiles(committed)]);
  return [...names].filter((name) => read(join(fresh, name)) !== read(join(committed, name)));
}

const [argument] = process.argv.slice(2);
const dist = join(project, 'dist');
// Module ids come from paths, so only a fixed folder gives the same bytes each time.
const isDist = argument === undefined || argument === '--check';
const scratch = join(project, '.cache', isDist ? 'bundle' : `bundle-${process.pid}`);
const fresh = join(scratch, 'dist');
try {
  fs.rmSync(scratch, { recursive: true, force: true });
  await bundle(fresh, scratch);
  if (argument === '--check') {
    const stale = differences(fresh, dist);
    console.log(
      stale.length ? `dist/ is stale; run npm run bundle:\n  ${stale.join('\n  ')}` : 'dist/ is fresh',
    );
    process.exitCode = stale.length ? 1 : 0;
  } else {
    if (isDist) fs.rmSync(dist, { recursive: true, force: true });
    fs.cpSync(fresh, argument ?? dist, { recursive: true });
  }
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
