import { basename } from 'node:path';
import { escapePattern } from './patterns.ts';

/** What lies in the folder that a pattern is relative to. */
export interface Scope {
  location: string;
  hasPath(path: string): boolean;
  /** At any depth. */
  hasName(name: string): boolean;
}

const ELSEWHERE = /^(?:[a-z]:[\\/]|https?:\/\/|file:\/\/|~\/|\$|%|\.\.[\\/])/i;
// A short path such as /var/tmp is as likely to be one in the root.
const ON_ANOTHER_MACHINE =
  /^\/(?:(?:home|Users|root|tmp|mnt|srv|builds|github)\/[^/]+|var\/(?:www|lib)|workspaces?)\/./i;

/** Ways to read a pattern that gitignore lacks. Each gives patterns, or nothing new. */
const READINGS: ((text: string, scope: Scope) => string[])[] = [
  (text) => [text.replace(/[\u200b\u2060\ufeff]/g, '').replaceAll('\u00a0', ' ')],
  (text) => [text.replace(/\s+(?:#|\/\/).*/, '').trim()],
  (text) => [text.replace(/^(?:-|exclude:)\s+/, '')],
  (text) => [/^\[.*[,"'/*].*\]$/.test(text) ? text.slice(1, -1) : text],
  (text) => expandBraces(text),
  (text) => text.split(/\s*[,;|]\s*/),
  (text, scope) => (isListOfWords(text, scope) ? wordsOf(text) : [text]),
  (text) => [text.replace(/^["'“‘`](.*)["'”’`]$/, '$1')],
  (text) => [/^\^|\\\.\w+\$$|^\.\*\\\./.test(text) ? fromRegularExpression(text) : text],
  (text) => [
    text.replace(/(?:%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString()),
  ],
  (text, scope) => [withoutWayToRoot(text, scope)],
  (text, scope) => [text.replace(/[^/]+/g, (name) => (scope.hasName(name) ? escapePattern(name) : name))],
];

/** The patterns that were plainly meant, if the text is in some other syntax. */
export function otherReading(text: string, scope: Scope): string[] | undefined {
  const meant = READINGS.reduce((texts, read) => texts.flatMap((each) => read(each, scope)), [text]).filter(
    (each) => each !== '' && !/^[!#]/.test(each),
  );
  return meant.length === 0 || meant.join('\n') === text.replace(/ +$/, '') ? undefined : meant;
}

/** Without the dashes of a YAML list. */
export function wordsOf(text: string): string[] {
  return text
    .split(/(?<!\\)\s+/)
    .map((word) => word.replace(/^-/, ''))
    .filter(Boolean);
}

function isListOfWords(text: string, { hasName, hasPath }: Scope): boolean {
  const words = wordsOf(text);
  const isThere = (word: string): boolean => hasName(word) || hasPath(word.replace(/^\.?\//, ''));
  if (isThere(text.replace(/\/$/, ''))) return false;
  return words.every(isThere) || words.some((word) => /\/$|^\*/.test(word));
}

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

/** A URL, or a path from the repository's top or from another machine, ends in a path from the root. */
function withoutWayToRoot(text: string, { location, hasPath }: Scope): string {
  const names = text.split(/[\\/]/);
  const ends = names.map((_, index) => names.slice(index + 1).join('/')).filter(Boolean);
  const afterRootName = ends[names.indexOf(basename(location))];
  const isKnown = (end: string): boolean => hasPath(end) || hasPath(`${end.split('/')[0]}/`);
  const isOutside = ELSEWHERE.test(text) || ON_ANOTHER_MACHINE.test(text);
  const end = afterRootName ?? (isOutside ? ends.find(isKnown) : undefined);
  return end === undefined ? text : `/${end}`;
}
