import { RECORD_NAME } from '../../io/reserved.ts';
import { OutputRecord } from '../../ownership/record.ts';
import type { Output } from '../../pipeline/types.ts';
import type { Clone } from '../clone.ts';
import { isPlainFile, storeOutputs, type TreeEntry } from '../objects.ts';

/**
 * The record to commit, if one is needed. It is the build's `own`, and the branch's lines for the `unseen`
 * files, which reached the branch after HEAD and stay there. Without those, a racing build's JSON and pictures
 * would pass for sources from then on.
 */
export async function recordToCommit(
  { git, prefix }: Clone,
  own: Output | undefined,
  onBranch: TreeEntry | undefined,
  unseen: readonly string[],
): Promise<TreeEntry[]> {
  const record = new OutputRecord().merge(own ? Buffer.from(own.content).toString() : '');
  if (onBranch && isPlainFile(onBranch) && unseen.length > 0) {
    const theirs = new OutputRecord().merge(await git.run(['cat-file', 'blob', onBranch.id]));
    for (const path of unseen.map((path) => path.slice(prefix.length)))
      for (const fingerprint of theirs.fingerprintsOf(path) ?? []) record.add(path, fingerprint);
  }
  if (record.isEmpty) return [];
  return storeOutputs(git, [{ path: RECORD_NAME, content: Buffer.from(record.text) }], prefix);
}
