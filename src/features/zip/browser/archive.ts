import { downloadZip } from 'client-zip';
import type { Plan, PlannedFile } from './plan.ts';
import { say } from './wording.ts';

/** Requests under way at once. A browser opens six connections to a host, and the page may need one. */
const AHEAD = 4;

export interface Archive {
  blob: Blob;
  /** The paths of the files that the server refused, which the zip lacks. */
  missing: string[];
  /** Of another size than the site lists: perhaps a Git LFS pointer, or a page that asks for a password. */
  changed: string[];
}

/** Each file with its response, in order. There is no response if the request failed altogether. */
async function* responses(files: PlannedFile[], signal: AbortSignal) {
  // The site may have changed since the browser stored a file, so it must ask.
  const request = ({ url }: PlannedFile) => fetch(url, { signal, cache: 'no-cache' }).catch(() => undefined);
  const pending = files.slice(0, AHEAD).map(request);
  for (const [index, file] of files.entries()) {
    yield { file, response: await pending.shift() };
    const next = files[index + AHEAD];
    if (next) pending.push(request(next));
  }
}

/** Fetches the files into a zip. An error's message is for the reader. */
export async function makeArchive(
  plan: Plan,
  signal: AbortSignal,
  onBytes: (count: number) => void,
): Promise<Archive> {
  const missing: string[] = [];
  const changed: string[] = [];
  // A browser replaces the error of a stream with one of its own, so the cause is kept here.
  let unreachable: string | undefined;
  const lose = ({ path }: PlannedFile): never => {
    unreachable = path;
    throw new Error(path);
  };
  // Windows would take a backslash for the end of a folder's name.
  const entryName = (path: string): string => `${plan.name}/${path.replaceAll('\\', '_')}`;

  async function* chunks(file: PlannedFile, response: Response) {
    const reader = response.body?.getReader();
    let bytes = 0;
    while (reader) {
      const { value } = await reader.read().catch(() => lose(file));
      if (!value) break;
      bytes += value.length;
      onBytes(value.length);
      yield value;
    }
    if (bytes !== file.bytes) changed.push(file.path);
  }

  async function* entries() {
    for (const path of plan.bareFolders) yield { name: entryName(path) };
    for await (const { file, response = lose(file) } of responses(plan.files, signal)) {
      if (response.ok) {
        const lastModified = dateOf(response);
        yield { name: entryName(file.path), input: chunks(file, response), lastModified };
      } else {
        missing.push(file.path);
        await response.body?.cancel();
      }
    }
  }

  try {
    return { blob: await downloadZip(entries()).blob(), missing, changed };
  } catch {
    throw new Error(unreachable === undefined ? say('noRoom') : say('unreachable', { name: unreachable }));
  }
}

/** A zip cannot hold a date before 1980. */
function dateOf({ headers }: Response): Date {
  const date = new Date(headers.get('Last-Modified') ?? '');
  return date.getFullYear() >= 1980 ? date : new Date();
}
