import type { Problem } from '../problems/problem.ts';
import type { Lookup } from '../site/lookup.ts';
import type { Folder } from '../site/model.ts';
import type { Listener, SiteView } from '../template/scope.ts';
import type { Template } from '../template/tree.ts';
import { LinkChecker } from './links.ts';

/** Hands the links that pages print to a LinkChecker. */
export class PageLinks {
  readonly #baseUrl: string | undefined;
  readonly #checker: LinkChecker;
  readonly #problems: Problem[];

  constructor(view: SiteView, lookup: Lookup, problems: Problem[]) {
    this.#baseUrl = view.baseUrl;
    this.#checker = new LinkChecker(view, lookup);
    this.#problems = problems;
  }

  listener({ source }: Template): Listener {
    const problem = (found: Problem): void => void this.#problems.push(found);
    // With a <base>, relative links start from somewhere that we cannot know.
    if (/<base\s[^<>]*href/i.test(source.text)) return { problem };
    const baseUrl = this.#baseUrl;
    return {
      problem,
      prose: (prose, folder) => this.#checker.checkProse(prose, folder),
      link: (url, offset, folder, fromBaseUrl) => {
        const local = fromBaseUrl && baseUrl ? new URL(baseUrl).pathname + url.slice(baseUrl.length) : url;
        this.#checker.check(local, folder, () => source.placeAt(offset));
      },
    };
  }

  /** Checks where a folder's `.link` files lead. */
  checkShortcuts(folder: Folder): void {
    for (const { role, name, subject } of folder.sidecars) {
      if (role === 'link')
        this.#checker.check(subject?.extra?.target ?? '', folder, () => ({
          file: folder.path + name,
          line: 1,
        }));
    }
  }

  /** Adds the dead links to the problems, given the paths of all outputs. */
  report(outputs: Set<string>): void {
    for (const problem of this.#checker.problems(outputs)) this.#problems.push(problem);
  }
}
