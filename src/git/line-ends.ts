import { runGit } from './run.ts';

const MOST_SUSPECTS = 50;
/** Git reads a whole file into memory to tell its line ends. */
const MOST_BYTES = 64 * 1024 * 1024;
/** A partial clone must not fetch anything for this. */
const OFFLINE = ['-c', 'protocol.allow=never', '--literal-pathspecs'];

/** One of these files that git stores with LF and the disk holds with CRLF. `sizes` is by path within `cwd`. */
export async function findConvertedFile(
  cwd: string,
  sizes: ReadonlyMap<string, number>,
): Promise<string | undefined> {
  const tree = await runGit([...OFFLINE, 'ls-tree', '-r', '-l', '-z', 'HEAD'], { cwd });
  const suspects: string[] = [];
  for (const [, stored, path = ''] of tree.stdout.matchAll(/ (\d+)\t([^\0]+)\0/g)) {
    const size = sizes.get(path) ?? 0;
    // Adding a CR to each line at most doubles a file.
    if (size > Number(stored) && size <= Math.min(2 * Number(stored), MOST_BYTES)) suspects.push(path);
    if (suspects.length === MOST_SUSPECTS) break;
  }
  if (suspects.length === 0) return undefined;
  const { stdout } = await runGit([...OFFLINE, 'ls-files', '--eol', '-z', '--', ...suspects], { cwd });
  return /(?:^|\0)i\/lf +w\/crlf [^\t]*\t([^\0]+)/.exec(stdout)?.[1];
}
