import fs from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { foldersAbove, pathInside, withFinalSlash } from '../io/paths.ts';
import type { Clone } from '../publish/clone.ts';
import { quotePath } from '../publish/git.ts';
import type { BaseCommit } from './base-commit.ts';

/** These would make git write the temporary index into the clone, or leave files out of it. */
const PLAIN_INDEX = [
  ['core.splitIndex', 'false'],
  ['core.sparseCheckout', 'false'],
  ['core.fsmonitor', 'false'],
] as const;

/** What decides the site: the root, and the `.gitignore` files above it. */
export function pathspecsOf({ prefix }: Clone): string[] {
  const above = prefix ? ['', ...foldersAbove(prefix.slice(0, -1)).map((folder) => `${folder}/`)] : [];
  return [prefix, ...above.map((folder) => `${folder}.gitignore`)].map((path) => `:(top,literal)${path}`);
}

/** Paths are relative to the top of the repository. */
export interface Layout {
  /** Taken from the work tree, with all that is below them. */
  shared: string[];
  /** Taken from the base commit. */
  differing: string[];
}

/**
 * Makes `folder` a work tree of the base commit. It is a repository too, since a build asks git what is ignored.
 * Shared files are hard links where possible, so a large site takes neither time nor space.
 */
export async function layOutBase(
  clone: Clone,
  base: BaseCommit,
  layout: Layout,
  folder: string,
): Promise<void> {
  await makeRepository(clone, base, folder);
  const top = withFinalSlash(resolve(clone.git.cwd));
  fs.mkdirSync(join(folder, clone.prefix), { recursive: true });
  for (const path of layout.shared) share(top, folder, path);

  const git = base.git.with(
    { GIT_INDEX_FILE: join(folder, '.git', 'index'), GIT_LFS_SKIP_SMUDGE: '1' },
    PLAIN_INDEX,
  );
  await git.run(['read-tree', base.commit]);
  const input = layout.differing.map((path) => `${path}\0`).join('');
  await git.run(['checkout-index', '--force', '-z', '--stdin', `--prefix=${folder}/`], input);
}

async function makeRepository({ git }: Clone, base: BaseCommit, folder: string): Promise<void> {
  const gitDir = join(folder, '.git');
  const format = await git.run(['rev-parse', '--show-object-format']);
  const unset = { GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_COMMON_DIR: undefined };
  await git.with(unset).run(['init', '--quiet', '--template=', `--object-format=${format}`, folder]);
  const own = async (name: string) => resolve(git.cwd, await git.run(['rev-parse', '--git-path', name]));
  const stores = [await own('objects'), base.fetchedObjects ?? []].flat();
  fs.writeFileSync(
    join(gitDir, 'objects/info/alternates'),
    stores.map((path) => `${quotePath(path)}\n`).join(''),
  );
  for (const name of ['HEAD', 'shallow']) fs.writeFileSync(join(gitDir, name), `${base.commit}\n`);
  const excludes = join(await own('info'), 'exclude');
  if (fs.existsSync(excludes)) fs.cpSync(excludes, join(gitDir, 'info', 'exclude'), { dereference: true });
}

function share(top: string, folder: string, path: string): void {
  const [source, target] = [join(top, path), join(folder, path)];
  const stats = fs.lstatSync(source, { throwIfNoEntry: false });
  if (!stats || fs.lstatSync(target, { throwIfNoEntry: false })?.isDirectory() === false) return;
  fs.mkdirSync(stats.isDirectory() ? target : dirname(target), { recursive: true });
  if (stats.isDirectory()) {
    for (const name of fs.readdirSync(source)) if (name !== '.git') share(top, folder, join(path, name));
  } else if (stats.isSymbolicLink()) {
    const written = fs.readlinkSync(source);
    const inside = isAbsolute(written) ? pathInside(top, written) : undefined;
    fs.symlinkSync(inside === undefined ? written : join(folder, inside), target);
  } else if (stats.isFile()) {
    try {
      fs.linkSync(source, target);
    } catch {
      fs.copyFileSync(source, target, fs.constants.COPYFILE_FICLONE);
    }
  }
}
