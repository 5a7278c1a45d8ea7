import { basename } from 'node:path';
import type { Problem } from '../problems/problem.ts';
import { isPublished } from './fates.ts';
import { inventory } from './inventory.ts';
import type { Site } from './model.ts';
import { Matcher, type Pattern } from './patterns.ts';

const ON_ANOTHER_MACHINE =
  /^(?:[a-z]:[\\/]|~\/|\$|%|\.\.[\\/]|\/(?:home|Users|root|tmp|mnt|var|srv|builds|github|workspace)\/)/i;

/** Ways to read a pattern that other tools have, and gitignore lacks. Each gives patterns, or nothing new. */
const READINGS: ((text: string) => string[])[] = [
  (text) => [text.replace(/\s+(?:#|\/\/).*/, '').trim()],
  (text) => [text.replace(/^(?:-|exclude:)\s+/, '')],
  (text) => [/^\[.*[,"'/*].*\]$/.test(text) ? text.slice(1, -1) : text],
  (text) => expandBraces(text),
  (text) => text.split(/\s*[,;|]\s*/),
  (text) => (text.split(/\s+/).some((word) => /\/$|^\*/.test(word)) ? text.split(/(?<!\\)\s+/) : [text]),
  (text) => [text.replace(/^["'“‘`](.*)["'”’`]$/, '$1')],
  (text) => [/^\^|\\\.\w+\$$|^\.\*\\\./.test(text) ? fromRegularExpression(text) : text],
];

function expandBraces(text: string): string[] {
  const [, before, choices, after] = /^([^{]*)\{([^{}]*,[^{}]*)\}([^{]*)$/.exec(text) ?? [];
  return choices === undefined ? [text] : choices.split(',').map((choice) => before + choice.trim() + after);
}

function fromRegularExpression(text: string): string {
  return text
    .replace(/^\^/, '/')
    .replace(/\$$/, '')
    .replace(/^\\\./, '*.')
    .replaceAll('.*', '*')
    .replaceAll('\\.', '.');
}

/** A path from the repository's top or from another machine ends in one from the root. */
function withoutWayToRoot(text: string, location: string, known: Set<string>): string {
  const names = text.split(/[\\/]/);
  const ends = names.map((_, index) => names.slice(index + 1).join('/')).filter(Boolean);
  const afterRootName = ends[names.indexOf(basename(location))];
  const isKnown = (end: string): boolean => known.has(end) || known.has(`${end.split('/')[0]}/`);
  const end = afterRootName ?? (ON_ANOTHER_MACHINE.test(text) ? ends.find(isKnown) : undefined);
  return end === undefined ? text : `/${end}`;
}

/**
 * Finds the exclusions that match nothing as they are typed, where another reading would keep something off
 * the site. Each is given that reading as `meant`. Returns whether there were any.
 */
export function mendPatterns(site: Site, patterns: readonly Pattern[], problems: Problem[]): boolean {
  const exclusions = patterns.filter(({ text, meant }) => !text.startsWith('!') && !meant);
  if (exclusions.length === 0) return false;
  const { location } = site;
  const rows = inventory(site);
  const published = rows.filter(isPublished).map(({ path }) => path);
  const known = new Set(rows.map(({ path }) => path));
  const matchesAny = (pattern: Pattern): boolean => {
    const matcher = new Matcher(location, [pattern]);
    return rows.some(({ path }) => matcher.match(path));
  };
  for (const pattern of exclusions) {
    const meant = READINGS.reduce((texts, read) => texts.flatMap(read), [pattern.text])
      .filter((text) => text !== '' && !text.startsWith('!'))
      .map((text) => withoutWayToRoot(text, location + pattern.base, known));
    if (meant.join('\n') === pattern.text.trimEnd()) continue;
    const matcher = new Matcher(location, [{ ...pattern, meant }]);
    if (!published.some((path) => matcher.match(path)) || matchesAny(pattern)) continue;
    pattern.meant = meant;
    problems.push(
      mistyped(
        pattern,
        `so it was read as ${meant.join(' and ')}`,
        'write that, with one pattern on each line',
      ),
    );
  }
  const anyCase = new Matcher(location, exclusions, true);
  const told = new Set<Pattern>();
  for (const path of published) {
    const pattern = anyCase.match(path);
    if (!pattern || pattern.meant || told.has(pattern) || new Matcher(location, [pattern]).match(path))
      continue;
    told.add(pattern);
    problems.push(otherCase(pattern, path, matchesAny(pattern)));
  }
  return exclusions.some(({ meant }) => meant);
}

function mistyped({ text, file, line }: Pattern, outcome: string, hint: string): Problem {
  const message = `the exclusion ${text} matches nothing as it is written, ${outcome}`;
  return { severity: 'warning', code: 'site/pattern', ...(file && { file, line }), message, hint };
}

function otherCase(pattern: Pattern, path: string, matchesOthers: boolean): Problem {
  const problem = mistyped(pattern, `and ${path} is published`, 'patterns tell capitals from small letters');
  const message = `the exclusion ${pattern.text} misses ${path} by its letter case, so that is published`;
  // A general pattern, or one that works elsewhere, may be meant to miss it.
  const mayBeMeant = matchesOthers || /[*?[]/.test(pattern.text);
  return mayBeMeant ? { ...problem, severity: 'notice', message } : problem;
}
