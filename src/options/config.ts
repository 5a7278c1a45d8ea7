import { posix, resolve, win32 } from 'node:path';
import { isMap, isNode, isScalar, isSeq, parseDocument } from 'yaml';
import { pathInside, realPathSoFar } from '../io/paths.ts';
import { isOffLimits, isReserved } from '../io/reserved.ts';
import { nearest } from '../problems/nearest.ts';
import { type Problem, UsageError } from '../problems/problem.ts';
import type { Source } from '../problems/source.ts';
import { COMMIT_OPTIONS } from './publishing.ts';
import { type OptionRow, type OptionValue, optionName, parseOption } from './row.ts';
import { BUILD_OPTIONS, type SiteOptions } from './table.ts';

const KEYS = new Map<string, [string, OptionRow]>(
  Object.entries(BUILD_OPTIONS).map(([key, row]) => [optionName(key), [key, row]]),
);
const PUBLISHING_KEYS = [
  'token',
  'checkout',
  'lfs',
  'submodules',
  ...Object.keys(COMMIT_OPTIONS).map(optionName),
];

/** The options in a `.makeindex.yml`. It may come from a pull request, so its paths must stay in the root. */
export function parseConfig(source: Source, location: string, problems: Problem[]): SiteOptions {
  const fail = (offset: number, code: string, message: string, hint?: string): void => {
    problems.push({ severity: 'error', code, message, hint, ...source.placeAt(offset) });
  };
  // The failsafe schema keeps `title: 007` as it was typed.
  const { contents, errors } = parseDocument(source.text, { schema: 'failsafe', prettyErrors: false });
  const [error] = errors;
  if (error)
    fail(
      error.pos[0],
      'config/syntax',
      `is not valid YAML: ${error.message}`,
      'indent with spaces, and quote a value that holds ": " or starts with a sign such as *',
    );
  if (error || contents === null || (isScalar(contents) && contents.value === '')) return {};
  if (!isMap(contents)) {
    fail(contents.range[0], 'config/syntax', 'must be lines of the form "key: value"');
    return {};
  }
  const values: Record<string, OptionValue> = {};
  for (const pair of contents.items) {
    const name = String(pair.key).trim();
    const keyOffset = pair.key?.range[0] ?? 0;
    const [key, row] = KEYS.get(name) ?? [];
    if (!key || !row) {
      const guess = nearest(name, KEYS.keys());
      if (PUBLISHING_KEYS.includes(name))
        fail(
          keyOffset,
          'config/publishing',
          `${name} cannot be set here, since a pull request can change this file`,
          'give it as an input or a flag',
        );
      else if (name === 'root' || name === 'directory')
        fail(
          keyOffset,
          'config/unknown-key',
          `${name} cannot be set here, since this file is read from the root`,
          'give it as DIR or as the root input, and move this file into that folder',
        );
      else
        fail(keyOffset, 'config/unknown-key', `${name} is not an option`, guess && `did you mean ${guess}?`);
      continue;
    }
    if (pair.value === null || (isScalar(pair.value) && pair.value.value === '')) continue;
    try {
      if (row.type === 'list') unfoldLines(name, pair.value, source, problems);
      const value = parseOption(name, row, plainValue(name, pair.value));
      if (
        (row.value === 'FILE' || row.value === 'DIR') &&
        !staysInRoot(location, String(value), row.value === 'FILE')
      ) {
        throw new UsageError(`${name} must be a path inside the root, not "${value}"`);
      }
      values[key] = value;
    } catch (thrown) {
      if (!(thrown instanceof UsageError)) throw thrown;
      const item = isSeq(pair.value) ? pair.value.items.find((each) => !isScalar(each)) : undefined;
      fail(
        (isNode(item) ? item.range?.[0] : undefined) ?? pair.value.range[0],
        'config/value',
        thrown.message,
      );
    }
  }
  return values;
}

/** YAML joins the lines of a list whose dashes are missing or misplaced. This parts them again. */
function unfoldLines(name: string, node: unknown, source: Source, problems: Problem[]): void {
  if (isSeq(node)) for (const item of node.items) unfoldLines(name, item, source, problems);
  if (!isScalar(node) || !node.range || (node.type !== 'PLAIN' && node.type !== 'BLOCK_FOLDED')) return;
  const [start, end] = node.range;
  const lines = source.text
    .slice(start, end)
    .split('\n')
    .slice(node.type === 'PLAIN' ? 0 : 1)
    .map((line) => line.trim().replace(/^-\s*|,$/g, ''))
    .filter(Boolean);
  if (lines.length <= String(node.value).split('\n').filter(Boolean).length) return;
  node.value = lines.join('\n');
  problems.push({
    severity: 'notice',
    code: 'site/pattern',
    message: `YAML joins these lines of ${name} into one, but they were read as ${lines.join(' and ')}`,
    hint: 'start each line with a dash and a space, and indent them all alike',
    ...source.placeAt(start),
  });
}

function plainValue(name: string, node: unknown): unknown {
  if (isScalar(node)) return String(node.value).replace(/\n$/, '');
  if (isSeq(node)) return node.items.map((item) => plainValue(name, item));
  const isAlias = isNode(node) && !isMap(node);
  throw new UsageError(
    isAlias
      ? `${name} has a value that starts with *, which needs quotes`
      : `${name} takes a value, not further keys`,
  );
}

/** A template may be kept in `.github`, but nothing is written there. */
function staysInRoot(location: string, path: string, isRead: boolean): boolean {
  if (posix.isAbsolute(path) || win32.isAbsolute(path)) return false;
  const inside = pathInside(location, realPathSoFar(resolve(location, path)));
  return inside !== undefined && !inside.split('/').some(isRead ? isReserved : isOffLimits);
}
