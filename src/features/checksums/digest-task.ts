import { createHash } from 'node:crypto';
import { readSync } from 'node:fs';
import { codeOf } from '../../io/errors.ts';
import { withFile } from '../../io/read.ts';
import { defineTask } from '../../workers/task.ts';

/** A file's SHA-256 in hexadecimal, or the system's code for why it cannot be read. */
export type Digest = string | { failure: string };

const chunk = Buffer.allocUnsafe(256 * 1024);

export const DIGEST = defineTask('digest', (sources: string[]) => sources.map(digestFile));

function digestFile(source: string): Digest {
  try {
    return withFile(source, (descriptor) => {
      const hash = createHash('sha256');
      for (let length = readSync(descriptor, chunk); length > 0; length = readSync(descriptor, chunk))
        hash.update(chunk.subarray(0, length));
      return hash.digest('hex');
    });
  } catch (thrown) {
    return { failure: codeOf(thrown) };
  }
}
