import { hash } from 'node:crypto';
import { lstatSync, readFileSync } from 'node:fs';
import type { Entry, Site } from '../../site/model.ts';
import { threadCount } from '../../workers/threads.ts';
import { digestFiles, type ListedFile } from '../checksums/digest-files.ts';
import type { Build, Steps } from '../feature.ts';
import { failureNotices, type Missed } from './notices.ts';
import { type Outcome, PICTURE_LIMITS, RECIPE } from './recipe.ts';
import { THUMBNAILS } from './symbols.ts';
import { Thumbnailer } from './thumbnailer.ts';

const PICTURE_NAME = /.\.(?:jpe?g|png|webp|gif)$/is;
/** A process takes as long to start and warm up as it takes to shrink this many photos. */
const PICTURES_PER_PROCESS = 10;
/** Each takes about 200 MiB, so there are more only if the user asks. */
const USUAL_PROCESSES = 2;
const MOST_THUMBNAIL_BYTES = 1024 * 1024;

interface Picture extends ListedFile {
  /** Its thumbnail's path. */
  thumbnail: string;
}

/** The outcomes of the last build, by path. `serve` writes nothing, so it has no other way to reuse them. */
let lastOutcomes = new Map<string, Outcome>();

export function thumbnailSteps(): Steps {
  const made = new Map<string, Uint8Array>();
  return {
    async plan(build) {
      const paths = new Map<Entry, string>();
      const { pictures, missed } = await namePictures(
        build,
        build.isWanted ? listedPictures(build.site) : [],
      );
      const outcomes = await reuseOrMake(build, pictures);
      for (const { entry, path, thumbnail } of pictures) {
        const outcome = outcomes.get(thumbnail) ?? 'unavailable';
        if (typeof outcome === 'string') missed.push({ path, reason: outcome });
        else {
          paths.set(entry, thumbnail);
          made.set(thumbnail, outcome);
        }
      }
      build.problems.push(...failureNotices(missed));
      return { facts: [THUMBNAILS.is(paths)] };
    },
    render: () => Array.from(made, ([path, content]) => ({ path, content })),
  };
}

/** A picture that has an icon sidecar shows that instead. */
function listedPictures({ folders }: Site): ListedFile[] {
  return folders.flatMap((folder) =>
    folder.entries
      .filter(
        ({ kind, name, extra }) => kind === 'file' && PICTURE_NAME.test(name) && extra?.icon === undefined,
      )
      .map((entry) => ({ entry, path: folder.path + entry.name })),
  );
}

/** A thumbnail is named after its picture's bytes, so it is reused for those bytes and for no others. */
async function namePictures(
  build: Build,
  files: ListedFile[],
): Promise<{ pictures: Picture[]; missed: Missed[] }> {
  const fits = ({ entry }: ListedFile): boolean => entry.size <= PICTURE_LIMITS.bytes;
  const missed = files
    .filter((file) => !fits(file))
    .map(({ path }): Missed => ({ path, reason: 'enormous' }));
  const pictures: Picture[] = [];
  for (const [file, digest] of await digestFiles(build, files.filter(fits), 'Reading pictures')) {
    if (typeof digest !== 'string') missed.push({ path: file.path, reason: 'unreadable' });
    else {
      const name = hash('sha256', JSON.stringify([RECIPE, digest])).slice(0, 24);
      pictures.push({ ...file, thumbnail: `${build.view.assetPath}thumbnails/${name}.webp` });
    }
  }
  return { pictures, missed };
}

/** By the thumbnail's path. There is no outcome where the thumbnailer could not start. */
async function reuseOrMake(build: Build, pictures: Picture[]): Promise<Map<string, Outcome>> {
  const { settings, site, progress } = build;
  const outcomes = new Map<string, Outcome>();
  const toMake = new Map<string, Picture>();
  for (const picture of pictures) {
    const { thumbnail } = picture;
    const earlier = settings.force ? undefined : findEarlier(build, thumbnail);
    if (earlier) outcomes.set(thumbnail, earlier);
    else toMake.set(thumbnail, picture);
  }

  const queue = toMake.values();
  let started = 0;
  const work = async (): Promise<void> => {
    const thumbnailer = new Thumbnailer();
    try {
      for (const { entry, path, thumbnail } of queue) {
        progress(`Making thumbnail ${++started} of ${toMake.size}`);
        const outcome = await thumbnailer.make(site.sourceOf(path), entry.size);
        if (!outcome) return;
        outcomes.set(thumbnail, outcome);
      }
    } finally {
      thumbnailer.stop();
    }
  };
  const allowed = Math.min(threadCount(settings.threads), settings.threads || USUAL_PROCESSES);
  await Promise.all(
    Array.from({ length: Math.min(allowed, Math.ceil(toMake.size / PICTURES_PER_PROCESS)) }, work),
  );
  lastOutcomes = outcomes;
  return outcomes;
}

function findEarlier({ settings, site }: Build, thumbnail: string): Outcome | undefined {
  return (
    lastOutcomes.get(thumbnail) ??
    (settings.out === undefined ? undefined : readWholeWebp(settings.out + thumbnail)) ??
    readWholeWebp(site.location + thumbnail)
  );
}

/** Nothing for a file that was cut short or replaced, such as by a Git LFS pointer. */
function readWholeWebp(path: string): Uint8Array | undefined {
  try {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (!stats?.isFile() || stats.size > MOST_THUMBNAIL_BYTES) return undefined;
    const bytes = readFileSync(path);
    const isWhole = bytes.toString('latin1', 8, 12) === 'WEBP' && bytes.readUInt32LE(4) === bytes.length - 8;
    return isWhole ? bytes : undefined;
  } catch {
    return undefined;
  }
}
