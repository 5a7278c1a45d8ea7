import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { describeBytes } from '../limits.ts';
import type { Problem } from '../problems/problem.ts';
import { type Decoded, decodeText } from '../text/decode.ts';
import { causeOf, codeOf } from './errors.ts';

const shared = Buffer.allocUnsafe(64 * 1024);

export function withFile<Result>(path: string, use: (descriptor: number) => Result, flags = 'r'): Result {
  const descriptor = openSync(path, flags);
  try {
    return use(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Up to `most` bytes from the start of a file. The next call may overwrite them. */
export function readHead(path: string, most: number): Buffer {
  return withFile(path, (descriptor) => headOf(descriptor, most));
}

function headOf(descriptor: number, most: number): Buffer {
  const wanted = Math.min(most, shared.length);
  const length = readSync(descriptor, shared, 0, wanted, 0);
  if (length < wanted || wanted === most) return shared.subarray(0, length);
  const whole = Buffer.allocUnsafe(Math.min(most, fstatSync(descriptor).size));
  return whole.subarray(0, readSync(descriptor, whole, 0, whole.length, 0));
}

/** A file's text; a bare string when there is nothing to report. */
export type TextResult = string | Decoded | { failure: string } | { limit: number };

/** `opened` may ask more of the file while it is open, which is cheaper than finding it again. */
export function readTextFile(path: string, limit: number, opened?: (descriptor: number) => void): TextResult {
  try {
    const bytes = withFile(path, (descriptor) => {
      opened?.(descriptor);
      return headOf(descriptor, limit + 1);
    });
    if (bytes.length > limit) return { limit };
    const decoded = decodeText(bytes);
    return decoded.guessed ? decoded : decoded.text;
  } catch (thrown) {
    return { failure: codeOf(thrown) };
  }
}

/** The text in a result, if any. What went wrong with `file` is added to `problems`. */
export function acceptText(result: TextResult, file: string, problems: Problem[]): string | undefined {
  if (typeof result === 'string') return result;
  if ('text' in result) {
    problems.push({
      severity: 'warning',
      code: 'file/encoding',
      file,
      message: 'is not UTF-8, and was read as Windows-1252',
      hint: 'save it as UTF-8',
    });
    return result.text;
  }
  problems.push(
    'failure' in result
      ? readFailure(file, result.failure)
      : {
          severity: 'error',
          code: 'file/too-large',
          file,
          message: `is larger than the limit of ${describeBytes(result.limit)} for a file of its kind`,
        },
  );
  return undefined;
}

/** The problem with a file or folder that a listing showed and that could not be read. */
export function readFailure(file: string, code: string): Problem {
  if (code !== 'ENOENT') {
    return {
      severity: 'error',
      code: 'file/unreadable',
      file,
      message: `cannot be read: ${causeOf(code)}`,
      hint: 'make it readable, or exclude it',
    };
  }
  // Node shows the bytes of a name that is not UTF-8 as U+FFFD, and no file has that name.
  return file.includes('\ufffd')
    ? {
        severity: 'warning',
        code: 'file/name-encoding',
        file,
        message: 'has a name that is not UTF-8, and was skipped',
        hint: 'rename it',
      }
    : {
        severity: 'warning',
        code: 'file/vanished',
        file,
        message: 'vanished during the build, and was skipped',
      };
}
