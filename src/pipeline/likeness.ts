import { folderOf } from '../io/paths.ts';
import type { Ownership } from '../ownership/ownership.ts';
import { resemblesOutput } from '../ownership/resemblance.ts';
import type { Site } from '../site/model.ts';
import { fixedTextsOf } from '../template/fixed-texts.ts';
import type { Prepared } from './prepare.ts';
import { templatesByOutput } from './rules.ts';

/** Whether a file's bytes, read as Latin-1, look as if a template had made them. */
export type LooksMade = (oldText: string) => boolean;

/** Gives the test for the file at a path, or nothing if no template writes there in this build. */
export function likenessTests(
  site: Site,
  outputs: ReadonlyMap<string, Uint8Array>,
  ownership: Ownership,
  prepared: Prepared,
): (path: string) => LooksMade | undefined {
  const templates = templatesByOutput(prepared);
  const isFirstBuild = ownership.record.isEmpty && site.replaced.length * 2 > site.folders.length;
  const folders = new Map(
    site.replaced.length > 0 ? site.folders.map((folder) => [folder.path, folder]) : [],
  );
  const isOneOfMany = (folder: string, text: string): boolean => {
    if (!isFirstBuild || site.replaced.length <= 2) return false;
    const names =
      folders.get(folder)?.entries.map((entry) => Buffer.from(entry.name).toString('latin1')) ?? [];
    return names.filter((each) => text.includes(each)).length * 2 >= names.length;
  };
  return (path) => {
    const folder = folderOf(path);
    const name = ownership.names.ofTemplate(folder, path.slice(folder.length)) ?? '';
    const [template, content] = [templates.get(name), outputs.get(folder + name)];
    if (!template || !content) return undefined;
    return (old) =>
      resemblesOutput(old, Buffer.from(content).toString('latin1'), fixedTextsOf(template)) ||
      isOneOfMany(folder, old);
  };
}
