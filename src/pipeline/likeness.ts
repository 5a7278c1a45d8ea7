import { isRegularFile } from '../io/inspect.ts';
import { folderOf } from '../io/paths.ts';
import type { Ownership } from '../ownership/ownership.ts';
import { hasFrame, listsFolder, type Place, resemblesPage } from '../ownership/resemblance.ts';
import type { Folder, Site } from '../site/model.ts';
import { outlineOf } from '../template/outline.ts';
import type { Prepared } from './prepare.ts';
import { templatesByOutput } from './rules.ts';

/** Whether a file's bytes, read as Latin-1, look as if a template had made them. */
export type LooksMade = (oldText: string) => boolean;

const asLatin1 = (content: Uint8Array | string): string => Buffer.from(content).toString('latin1');

/** Gives the test for the file at a path, or nothing if no template writes there in this build. */
export function likenessTests(
  site: Site,
  outputs: ReadonlyMap<string, Uint8Array>,
  { names, record }: Ownership,
  prepared: Prepared,
): (path: string) => LooksMade | undefined {
  const templates = templatesByOutput(prepared);
  const outlines = new Map(Array.from(templates, ([name, template]) => [name, outlineOf(template)]));
  // Lists in most folders were made by something, such as this template before it was rewritten.
  const areMany = record.isEmpty && site.replaced.length > Math.max(2, site.folders.length / 2);
  const tops = [site.location, prepared.settings.out].flatMap((top) => top ?? []);
  const hasPage = ({ path }: Folder): boolean => tops.some((top) => isRegularFile(top + path + names.page));
  let folders: Map<string, Folder> | undefined;

  const placeOf = (path: string, fresh: string): Place => {
    folders ??= new Map(site.folders.map((folder) => [folder.path, folder]));
    const folder = folders.get(path);
    const hasText = (folder?.content ?? folder?.readme ?? folder?.prefix ?? folder?.postfix) !== undefined;
    return {
      fresh,
      names: folder?.entries.map(({ name }) => asLatin1(name)) ?? [],
      hasParent: path !== '',
      // A build leaves a page in the root and in every other folder, and a record if it is recent.
      seemsBuilt: () =>
        record.isEmpty &&
        hasPage(site.root) &&
        (hasText || site.folders.some((other) => other.parent && hasPage(other))),
    };
  };

  return (path) => {
    const folder = folderOf(path);
    const name = names.ofTemplate(folder, path.slice(folder.length)) ?? '';
    const [outline, content] = [outlines.get(name), outputs.get(folder + name)];
    if (!outline || !content) return undefined;
    if (name !== names.page) return (old) => hasFrame(old, asLatin1(content), outline);
    return (old) => {
      const place = placeOf(folder, asLatin1(content));
      return (areMany && listsFolder(old, place)) || resemblesPage(old, outline, place);
    };
  };
}
