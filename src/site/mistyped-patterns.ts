import { basename } from 'node:path';
import type { Problem } from '../problems/problem.ts';
import { isPublished } from './fates.ts';
import type { Filter } from './filter.ts';
import { inventory } from './inventory.ts';
import type { Site } from './model.ts';
import { guessesFor } from './pattern-guesses.ts';
import { otherReading } from './pattern-readings.ts';
import { describePattern, escapePattern, Matcher, matchesAnyOf, type Pattern } from './patterns.ts';
import type { PathVerdict } from './reasons.ts';
import { SimilarNames } from './similar-names.ts';

const ONE_ON_EACH_LINE = 'write that, with one pattern on each line';
const SOUNDS_PRIVATE =
  /priv(?:at|é|ad)|secret|geheim|confiden|sensitiv|intern(?:al|e)?\b|personal|restricted|embargo|unpublished|draft|hidden|passw|credential|salar|payroll|patient/i;

/**
 * Tells of the patterns that do not do what they seem meant to. An exclusion in another syntax is given its
 * reading as `meant`. Returns whether there were any such.
 */
export function mendPatterns(site: Site, filter: Filter, problems: Problem[]): boolean {
  const isOpen = ({ text, meant }: Pattern): boolean => !text.startsWith('!') && !meant;
  const exclusions = filter.exclusions.patterns.filter(isOpen);
  const inclusions = filter.inclusions.filter(isOpen);
  const { comments } = filter.exclusions;
  if (exclusions.length + inclusions.length + comments.length === 0) return false;
  const review = new Review(site, problems);
  for (const pattern of inclusions) review.checkInclusion(pattern);
  for (const pattern of exclusions) review.mendExclusion(pattern);
  const unmended = exclusions.filter(isOpen);
  const inOtherCase = review.checkLetterCase(unmended);
  review.guess(unmended.filter((pattern) => !inOtherCase.has(pattern)).concat(comments));
  return unmended.length < exclusions.length;
}

/** Holds patterns against the paths that a walk has seen. */
class Review {
  readonly #location: string;
  readonly #problems: Problem[];
  readonly #rows: PathVerdict[];
  readonly #published: PathVerdict[];
  readonly #paths: Set<string>;
  readonly #names: SimilarNames;
  readonly #matchesAny: (pattern: Pattern) => boolean;
  readonly #matchesPublished: (pattern: Pattern) => boolean;
  readonly #matchesUnlisted: (pattern: Pattern) => boolean;

  constructor(site: Site, problems: Problem[]) {
    this.#location = site.location;
    this.#problems = problems;
    this.#rows = inventory(site);
    this.#published = this.#rows.filter(isPublished);
    this.#paths = new Set(this.#rows.map(({ path }) => path));
    this.#names = new SimilarNames(this.#rows.map(({ path }) => basename(path)));
    this.#matchesAny = this.#testOf(this.#rows);
    this.#matchesPublished = this.#testOf(this.#published);
    this.#matchesUnlisted = this.#testOf(this.#rows.filter(({ fate }) => fate !== 'listed'));
  }

  /** Nothing is published on a guess, so its other reading is not obeyed. */
  checkInclusion(pattern: Pattern): void {
    const meant = this.#otherReading(pattern, this.#matchesUnlisted);
    if (!meant) return;
    const message = `${pattern.text} in include matches nothing as it is written, and may mean ${meant.join(' and ')}`;
    this.#tell('warning', pattern, message, ONE_ON_EACH_LINE);
  }

  mendExclusion(pattern: Pattern): void {
    pattern.meant = this.#otherReading(pattern, this.#matchesPublished);
    if (!pattern.meant) return;
    const message = `${matchesNothing(pattern)}, so it was read as ${pattern.meant.join(' and ')}`;
    this.#tell('notice', pattern, message, ONE_ON_EACH_LINE);
  }

  /** Returns the exclusions that it has told of. */
  checkLetterCase(exclusions: Pattern[]): Set<Pattern> {
    const told = new Set<Pattern>();
    const anyCase = new Matcher(this.#location, exclusions, true);
    for (const { path } of this.#published) {
      const pattern = anyCase.match(path);
      if (!pattern || told.has(pattern) || new Matcher(this.#location, [pattern]).match(path)) continue;
      told.add(pattern);
      const { text } = pattern;
      const ending = /^\*\.\w+$/.test(text) ? /\.\w+$/.exec(path) : null;
      const spelling = ending ? `*${ending[0]}` : `/${escapePattern(path.slice(pattern.base.length))}`;
      // `todo` may be meant to miss `TODO`, and so may a general pattern or one that works elsewhere.
      const mayBeMeant = !SOUNDS_PRIVATE.test(text) || /[*?[]/.test(text) || this.#matchesAny(pattern);
      const message = `the exclusion ${text} misses ${path} by its letter case, so that is published`;
      this.#tell(mayBeMeant ? 'notice' : 'warning', pattern, message, `to leave it out, exclude ${spelling}`);
    }
    return told;
  }

  guess(exclusions: Pattern[]): void {
    const atWork = new Set(
      this.#rows.filter(({ reason }) => reason === 'excluded').map(({ detail }) => detail),
    );
    const typedFor = new Map<Pattern, Pattern>();
    for (const pattern of exclusions.filter((each) => !atWork.has(describePattern(each, 'exclude'))))
      for (const text of guessesFor(pattern.text.trimEnd(), this.#names))
        typedFor.set({ ...pattern, text }, pattern);
    const guesses = new Matcher(this.#location, [...typedFor.keys()]);
    const seen = new Set<Pattern>();
    for (const { path } of this.#published) {
      const guess = guesses.match(path);
      const pattern = guess && typedFor.get(guess);
      if (!pattern || seen.has(pattern)) continue;
      seen.add(pattern);
      const isComment = pattern.text.startsWith('#');
      if (!isComment && this.#matchesAny(pattern)) continue;
      const fault = isComment ? `${pattern.text} is read as a comment` : matchesNothing(pattern);
      this.#tell(
        'notice',
        pattern,
        `${fault}, and ${path} is published`,
        `to leave it out, exclude ${guess.text}`,
      );
    }
  }

  /** Only if the pattern matches nothing as it is typed, and that reading passes `isUseful`. */
  #otherReading(pattern: Pattern, isUseful: (reading: Pattern) => boolean): string[] | undefined {
    const meant = otherReading(pattern.text, {
      location: this.#location + pattern.base,
      hasPath: (path) => this.#paths.has(pattern.base + path) || this.#paths.has(`${pattern.base}${path}/`),
      hasName: (name) => this.#names.has(name),
    });
    return meant && isUseful({ ...pattern, meant }) && !this.#matchesAny(pattern) ? meant : undefined;
  }

  #testOf(rows: PathVerdict[]): (pattern: Pattern) => boolean {
    return matchesAnyOf(
      this.#location,
      rows.map(({ path }) => path),
    );
  }

  #tell(severity: Problem['severity'], { file, line }: Pattern, message: string, hint: string): void {
    this.#problems.push({ severity, code: 'site/pattern', ...(file && { file, line }), message, hint });
  }
}

const matchesNothing = ({ text }: Pattern): string =>
  `the exclusion ${text} matches nothing as it is written`;
