import { posix } from 'node:path';
import { unescape as decodeUrl } from 'node:querystring';
import { lookAt } from '../io/inspect.ts';
import { foldersAbove } from '../io/paths.ts';
import { withoutCompression } from '../io/unpack.ts';
import type { Withheld } from '../ownership/plan.ts';
import { type Folder, foldersBelow, type Site } from './model.ts';
import { isCredential } from './private/inspect.ts';
import type { Reason } from './reasons.ts';

// What the user has kept off the site, and where it may show all the same.

const CONCEALING: Partial<Record<Reason, Withheld['reason']>> = {
  excluded: 'excluded',
  gitignored: 'gitignored',
  credential: 'credential',
  orphan: 'orphan',
  'blank-description': 'unlisted',
};

/** A part of a link's path, the whole text of an element or a JSON string, or the name in a line of checksums. */
const LIKE_A_NAME = /(?<=["/>])[^"/<>]+(?=["/<])|(?<=^[\da-f]{64} [ *]).+/gm;
/** What a build adds to a file's name for its page. */
const PAGE_ENDING = /(?:\.code)?\.html$/;

/** What no page may show of a folder. */
export function concealedIn({ path, aside, unlisted }: Folder): Withheld[] {
  return [...aside, ...unlisted.map(({ name, extra }) => ({ name, verdict: extra?.verdict }))].flatMap(
    ({ name, verdict }) => {
      const reason = verdict && CONCEALING[verdict.reason];
      return reason ? { path: path + name, reason } : [];
    },
  );
}

/**
 * The first concealed thing of these folders that the text of a page, a feed or a list names. A word that the
 * `fresh` output has too is there for another reason.
 */
export function concealedNamedIn(
  read: () => string,
  folders: readonly Folder[],
  fresh?: Uint8Array,
): Withheld | undefined {
  const concealed = folders.flatMap(concealedIn);
  if (concealed.length === 0) return undefined;
  const [named, stillNamed] = [namesIn(read()), namesIn(fresh ? Buffer.from(fresh).toString() : '')];
  return concealed.find(({ path }) => {
    const name = posix.basename(path).normalize();
    return [name, `${name}.html`].some((each) => named.has(each) && !stillNamed.has(each));
  });
}

function namesIn(text: string): Set<string> {
  return new Set(
    text.match(LIKE_A_NAME)?.map((part) => decodeUrl(part.replaceAll('&amp;', '&')).normalize()),
  );
}

/**
 * Finds the withheld file that a path at a destination is a copy or a page of. Others' files may match a pattern by
 * chance, so the root must have the file, unless a build is known to have published the path.
 */
export type WithheldTest = (path: string, wasPublished: () => boolean) => Withheld | undefined;

export function withheldTest(site: Site): WithheldTest {
  let reasons: Map<string, Reason> | undefined;
  const reasonOf = (path: string): Withheld['reason'] | undefined => {
    reasons ??= withheldPaths(site);
    const reason = [path, ...foldersAbove(path)].map((each) => reasons?.get(each.normalize())).find(Boolean);
    if (reason !== 'dotfile') return reason && CONCEALING[reason];
    // A server's own dotfiles, such as .htaccess, are often copied there on purpose.
    return isCredential(site.location, path) ? 'credential' : undefined;
  };
  return (path, wasPublished) => {
    const plain = withoutCompression(path);
    const sources = [path, plain, plain.replace(PAGE_ENDING, '')];
    for (const source of new Set(sources)) {
      const reason = reasonOf(source);
      const isFile = reason && lookAt(site.location + source)?.isDirectory() === false;
      if (reason && (isFile || wasPublished())) return { path: source, reason };
    }
    const excluded = wasPublished() && sources.find((source) => site.excludes(source));
    return excluded ? { path: excluded, reason: 'excluded' } : undefined;
  };
}

function withheldPaths({ root }: Site): Map<string, Reason> {
  const reasons = new Map<string, Reason>();
  for (const { path, aside } of foldersBelow(root, true)) {
    for (const { name, verdict } of aside)
      if (verdict.reason in CONCEALING || verdict.reason === 'dotfile')
        reasons.set((path + name).normalize(), verdict.reason);
  }
  return reasons;
}
