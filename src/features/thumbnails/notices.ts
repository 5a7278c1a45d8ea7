import { describeBytes } from '../../limits.ts';
import type { Problem } from '../../problems/problem.ts';
import { namedUpTo } from '../../problems/summarize.ts';
import { type Failure, PICTURE_LIMITS } from './recipe.ts';

/** A listed picture that gets no thumbnail. */
export interface Missed {
  path: string;
  reason: Failure | 'unavailable';
}

const { bytes, pixels, memoryBytes, seconds } = PICTURE_LIMITS;
const OWN_ICON = 'to show it all the same, put a small copy beside it as NAME.d.jpg';

const REASONS: Record<Missed['reason'], { code: string; cause: string; hint: string }> = {
  damaged: {
    code: 'thumbnail/damaged',
    cause: 'it is damaged, or is not a JPEG, PNG, WebP or GIF',
    hint: 'see whether it opens, and save it again',
  },
  unreadable: {
    code: 'thumbnail/damaged',
    cause: 'it cannot be read',
    hint: 'make it readable, or exclude it',
  },
  enormous: {
    code: 'thumbnail/too-large',
    cause: `it is past the limit of ${describeBytes(bytes)}, ${pixels / 1e6} megapixels or ${describeBytes(memoryBytes)} of memory`,
    hint: OWN_ICON,
  },
  slow: { code: 'thumbnail/too-large', cause: `it takes more than ${seconds} s to read`, hint: OWN_ICON },
  unavailable: {
    code: 'thumbnail/unavailable',
    cause: 'the process that makes them could not start',
    hint: 'raise any limit on memory or processes, such as ulimit -v, or turn thumbnails off',
  },
};

/** One notice for each reason. */
export function failureNotices(missed: Missed[]): Problem[] {
  return Object.entries(REASONS).flatMap(([reason, { code, cause, hint }]) => {
    const [file, ...others] = missed.filter((picture) => picture.reason === reason).map(({ path }) => path);
    if (file === undefined) return [];
    const likewise = others.length > 0 ? `; the same goes for ${someOf(others)}` : '';
    return {
      severity: 'notice',
      code,
      file,
      message: `gets no thumbnail, because ${cause}${likewise}`,
      hint,
    };
  });
}

function someOf(paths: string[]): string {
  const quoted = paths.map((path) => JSON.stringify(path));
  return namedUpTo(3, quoted);
}
