import { folderOf } from '../io/paths.ts';
import { LIMITS } from '../limits.ts';
import { IGNORE_FILE, type Misnamed, notRead } from '../options/misnamed.ts';
import type { Problem } from '../problems/problem.ts';
import { isPublished } from './fates.ts';
import { readStart } from './foreign.ts';
import { inventory } from './inventory.ts';
import type { Site } from './model.ts';
import { Matcher } from './patterns.ts';

/** The value of `exclude` in YAML, JSON or TOML: a list in brackets, or a line with the indented ones after it. */
const EXCLUDE = /\bexclude["']?\s*[:=]\s*(\[[^\]]*\]|.*(?:\n+[ \t-].*)*)/;

/** A config or ignore file that is not read gets a warning if the site has something that it would exclude. */
export function unreadSettings(site: Site, files: readonly Misnamed[]): Problem[] {
  if (files.length === 0) return [];
  const published = inventory(site).filter(isPublished);
  return files.map((misnamed) => {
    const { file, proper, isCopy } = misnamed;
    const text = isCopy ? '' : (readStart(site.location + file) ?? '');
    const base = proper === IGNORE_FILE ? folderOf(file) : '';
    const patterns = (proper === IGNORE_FILE ? text.split('\n') : exclusionsIn(text))
      .filter((line) => /^\s*[^\s#]/.test(line) && line.length <= LIMITS.patternLength)
      .map((line) => ({ text: line.trim(), base }));
    const matcher = new Matcher(site.location, patterns);
    const leaked = published.find(({ path }) => path !== file && matcher.match(path));
    const problem = notRead(file, misnamed.hint);
    return leaked
      ? { ...problem, severity: 'warning', message: `is not read, so ${leaked.path} is published` }
      : problem;
  });
}

function exclusionsIn(config: string): string[] {
  const items = EXCLUDE.exec(config)?.[1]?.split(/[\n,]/) ?? [];
  return items.map((item) => item.replace(/\s#.*/, '').replace(/^[\s["']*(?:- +["']?)?|[\s\]}"']*$/g, ''));
}
