import { skippedLink } from '../io/symlinks.ts';
import { configBelowRoot, type Misnamed, misnamedConfigs, misnamedIgnoreFile } from '../options/misnamed.ts';
import { isSignOfBuild } from '../ownership/ownership.ts';
import type { Problem } from '../problems/problem.ts';
import { summarize } from '../problems/summarize.ts';
import { unlistedBy } from './blank.ts';
import type { Verdict } from './fates.ts';
import { foreignKind, readStart } from './foreign.ts';
import type { Item, Listing } from './listing.ts';
import type { Site } from './model.ts';
import { LIKE_OUR_SETTINGS, meaningOf, NAMES } from './names.ts';
import { failsToUnlist, nearMiss } from './near-misses.ts';
import { escapePattern } from './patterns.ts';
import { unreadSettings } from './unread-settings.ts';
import { verdictOf } from './verdict.ts';

/** A hint that names the way out of a rule. */
export const includeIt = (path: string): string => `to publish it, add /${escapePattern(path)} to include`;

/** Whether the site loses nothing with a link to this: litter, another build's output, or a text that a page shows. */
function isNoLoss({ reason, meaning }: Verdict): boolean {
  if (meaning) return meaning.markup !== 'html' || meaning.role === 'DESCRIPTION';
  return reason === 'litter' || reason === 'other-site';
}

/** Tells the user of the verdicts that they may not expect. */
export class Remarks {
  readonly #warnings: Problem[] = [];
  readonly #notices: Problem[] = [];
  readonly #ignoreFiles: Misnamed[] = [];

  /** The notices of each code are folded into one. */
  problems(site: Site): Problem[] {
    for (const problem of unreadSettings(site, misnamedConfigs(site.location).concat(this.#ignoreFiles)))
      this.add(problem);
    return this.#warnings.concat(summarize(this.#notices));
  }

  add(problem: Problem): void {
    (problem.severity === 'notice' ? this.#notices : this.#warnings).push(problem);
  }

  warn(code: string, file: string, message: string, hint: string): void {
    this.#warnings.push({ severity: 'warning', code, file, message, hint });
  }

  notice(code: string, file: string, message: string, hint: string): void {
    this.#notices.push({ severity: 'notice', code, file, message, hint });
  }

  onListing(listing: Listing): void {
    const { folder, rules } = listing;
    // Through a link, it has all been said of the folder itself.
    const isSaid = folder.path !== folder.realPath;
    let holdsBuild = false;
    for (const item of listing.items) {
      if (item.isPlain) continue;
      const verdict = verdictOf(item, listing);
      if (isSaid && verdict.reason !== 'symlink') continue;
      this.onVerdict(folder.path + item.name, verdict, rules.inPlace);
      if (folder.listed && folder.path !== '' && isSignOfBuild(item.name)) holdsBuild = true;
      if (item.kind === 'folder') continue;
      if (verdict.reason === 'excluded') this.#onExcluded(item, listing);
      if ((item.name.startsWith('.') || LIKE_OUR_SETTINGS.test(item.name)) && !folder.isForeign) {
        this.#ignoreFiles.push(...misnamedIgnoreFile(rules.location, folder.path, item.name));
        this.#notices.push(...configBelowRoot(rules.location, folder.path, item.name));
      }
      if (folder.listed && !rules.classic) this.#onName(item, verdict, listing);
    }
    if (holdsBuild)
      this.notice(
        'site/nested',
        folder.path.slice(0, -1),
        'was the root of another build, whose files are published as they are and may name what this one leaves out',
        `if that was a mistake, run make-index clean ${rules.location}${folder.path}; if not, unlist or exclude the folder`,
      );
  }

  onVerdict(file: string, { reason, detail = '', ofTarget }: Verdict, inPlace = false): void {
    const name = file.slice(file.lastIndexOf('/') + 1);
    if (reason === 'symlink')
      (ofTarget && isNoLoss(ofTarget) ? this.#notices : this.#warnings).push(skippedLink(file, detail));
    else if (reason === 'credential' && inPlace)
      this.warn(
        'file/credential',
        file,
        `is ${detail}, and in place is left off the pages only: a server or a branch that holds it still gives it out`,
        `move it out of the root, and replace it if it was ever pushed; ${includeIt(file)}`,
      );
    else if (reason === 'credential')
      this.warn(
        'file/credential',
        file,
        `is ${detail}, and is left out of the site`,
        `move it out of the root, or exclude it; ${includeIt(file)}`,
      );
    else if (reason === 'other-site')
      this.notice(
        'site/output-folder',
        file,
        'is left out, since its .makeindex-manifest marks it as the output of a build',
        `delete that file, or run make-index clean on the folder; ${includeIt(file)}`,
      );
    else if (reason === 'dotfile' && NAMES.data.test(name))
      this.notice(
        'file/data-dotfile',
        file,
        'is left out as a dotfile, and its Zarr store cannot be read without it',
        'add .z* to include',
      );
  }

  #onExcluded({ name }: Item, listing: Listing): void {
    const subject = unlistedBy(name, listing);
    if (subject && verdictOf(subject, listing).fate === 'listed')
      this.notice(
        'sidecar/blank-excluded',
        listing.folder.path + name,
        `is excluded, so it does not unlist ${subject.name}`,
        `exclude ${subject.name} too, or narrow the pattern`,
      );
  }

  #onName({ name }: Item, { reason, meaning }: Verdict, listing: Listing): void {
    const file = listing.folder.path + name;
    if (reason === 'ordinary' && NAMES.anyIndex.test(name)) {
      this.#onHiddenPage(name, listing);
      return;
    }
    const hasSubject = meaning && (meaning.subject === undefined || listing.find(meaning.subject));
    if (hasSubject || !['ordinary', 'sidecar', 'dotfile'].includes(reason)) return;
    const meant =
      reason === 'dotfile' && !/^\.(?:title|prefix|postfix)/i.test(name)
        ? undefined
        : nearMiss(name, listing);
    // News needs no subject, and a name that is taken cannot have been meant.
    if (meant && !listing.find(meant.name)) {
      const outcome = reason === 'ordinary' ? 'is published as an ordinary file' : 'does not do its job';
      this[failsToUnlist(name, meant, listing) ? 'warn' : 'notice'](
        'sidecar/misnamed',
        file,
        `is nearly the name of a sidecar, and ${outcome}`,
        `rename it to ${meant.name}; ${includeIt(file)}`,
      );
    } else if (reason === 'ordinary') this.#onSubjectless(name, listing);
  }

  #onHiddenPage(name: string, listing: Listing): void {
    const claim = listing.rules.outputs.get('index.html');
    const isOwn = (page: string): boolean => listing.find(page)?.verdict?.reason === 'own-page';
    if (!claim || isOwn('index.html') || isOwn(NAMES.shortIndex)) return;
    const collides = /l$/i.test(name) ? ', and the two collide on macOS and Windows' : '';
    const steps = [
      ...(name === NAMES.shortIndex ? [] : ['rename it to index.html']),
      ...(claim === 'keeps' ? [] : ['put the mark in the page template']),
    ];
    this.notice(
      'output/hides-page',
      listing.folder.path + name,
      `is hidden by the index.html that is written beside it${collides}`,
      `to keep it as the folder's page, ${steps.join(' and ')}`,
    );
  }

  /** `main.d` may be anything, but `tides.csv.d` was about a file. */
  #onSubjectless(name: string, listing: Listing): void {
    const meaning = meaningOf(name, false);
    if (meaning?.role !== 'entry' || !/.\.[a-z][a-z\d]{1,4}$/i.test(meaning.subject ?? '')) return;
    if (foreignKind(meaning, readStart(listing.locate(name)) ?? '')) return;
    this.notice(
      'sidecar/no-subject',
      listing.folder.path + name,
      `is published as an ordinary file, since there is no ${meaning.subject} for it to describe`,
      'rename it, delete it or exclude it',
    );
  }
}
