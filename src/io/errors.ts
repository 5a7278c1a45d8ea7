import { messageOf } from '../problems/problem.ts';

const CAUSES: Record<string, string> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'no space left on the disk',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is larger than the system allows',
  ENOENT: 'no such file or folder',
  ENOTDIR: 'a part of its path is not a folder',
  EISDIR: 'it is a folder',
  EEXIST: 'something else has that name',
  EMFILE: 'too many open files',
  ENFILE: 'too many open files',
  ENAMETOOLONG: 'the path is too long',
  ELOOP: 'its symbolic links loop',
  EBUSY: 'another program is using it',
  EIO: 'the disk reported an error',
};

/** The system's code for a failed call, such as ENOENT; else the message. */
export function codeOf(thrown: unknown): string {
  return (thrown as NodeJS.ErrnoException | undefined)?.code ?? messageOf(thrown);
}

/** That code in words. */
export function causeOf(code: string): string {
  return CAUSES[code] ? `${CAUSES[code]} (${code})` : code;
}
