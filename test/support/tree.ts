import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, sep } from 'node:path';

const scratch = fs.realpathSync.native(fs.mkdtempSync(join(tmpdir(), 'makeindex-test-')));
fs.chmodSync(scratch, 0o755);
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 3 }));

/** Adds files to a folder. A path that ends in a slash is an empty folder. */
export function writeTree(root, files) {
  for (const [path, content] of Object.entries(files)) {
    fs.mkdirSync(path.endsWith('/') ? join(root, path) : dirname(join(root, path)), { recursive: true });
    if (!path.endsWith('/')) fs.writeFileSync(join(root, path), content);
  }
  return root;
}

/** A new folder with these files, removed when the test process ends. */
export function makeTree(files = {}) {
  return writeTree(fs.mkdtempSync(join(scratch, 'tree-')), files);
}

/** The sorted paths of every file below a folder, without `.git`. */
export function listTree(root) {
  return fs
    .readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(root, join(entry.parentPath, entry.name)).replaceAll(sep, '/'))
    .filter((path) => !path.startsWith('.git/'))
    .sort();
}

export function readText(...path) {
  return fs.readFileSync(join(...path), 'utf8');
}

/** Every file below a folder, as path and text. */
export function readTree(root) {
  return Object.fromEntries(listTree(root).map((path) => [path, readText(root, path)]));
}
