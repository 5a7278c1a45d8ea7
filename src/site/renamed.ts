import { readUnpacked } from '../io/unpack.ts';
import { isInAnotherSite } from '../ownership/ownership.ts';
import type { Problem } from '../problems/problem.ts';
import { summarize } from '../problems/summarize.ts';
import { concealedNamedIn } from './concealed.ts';
import { because } from './fates.ts';
import { type Entry, foldersBelow, type Site } from './model.ts';
import type { WalkRules } from './rules.ts';

/**
 * Deals with what earlier builds wrote under other names. A second build with its own templates may still
 * keep those files up, so they go only if they tell of what has been taken off the site.
 */
export function settleRenamedOutputs(site: Site, { ownership, classic }: WalkRules): Problem[] {
  if (classic || ownership.former.isEmpty) return [];
  const folders = foldersBelow(site.root, true);
  const problems: Problem[] = [];
  for (const folder of folders) {
    const { path, realPath } = folder;
    const isOld = ({ name, kind, extra }: Entry): boolean =>
      kind === 'file' &&
      !extra?.realPath &&
      extra?.verdict?.reason !== 'included' &&
      ownership.isFormerOutput(realPath, name) &&
      !isInAnotherSite(site.location, realPath);
    for (const entry of folder.entries.concat(folder.unlisted).filter(isOld)) {
      const covered = ownership.former.pages.includes(entry.name) ? [folder] : folders;
      const isDropped =
        !folder.listed ||
        concealedNamedIn(() => readUnpacked(site.location + realPath + entry.name), covered);
      if (isDropped) folder.withhold(new Set([entry]), because('output'));
      else folder.unlist(new Map([[entry, because('earlier-output')]]));
      if (folder.throughLink) continue;
      if (isDropped) site.earlierOutputs.push(path + entry.name);
      problems.push(isDropped ? dropped(path + entry.name) : stays(path + entry.name));
    }
  }
  return summarize(problems);
}

function dropped(file: string): Problem {
  return {
    severity: 'notice',
    code: 'output/outdated',
    file,
    message:
      'is dropped, since this build does not make it again and it names what is now unlisted or excluded',
    hint: 'if you still want it, build again with the output names that it was made with',
  };
}

function stays(file: string): Problem {
  return {
    severity: 'notice',
    code: 'output/renamed',
    file,
    message: 'was made by a build with other output names, and is published without being brought up to date',
    hint: 'unless another build keeps it up, run make-index clean on the root and build again',
  };
}
