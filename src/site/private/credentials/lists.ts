import { isOpaque, isPlaceholder, isScrambled, isToken, readsAsWords } from './values.ts';

// Secrets that have no setting's name beside them: in a table, in a list, or alone in a file.

export const linesOf = (text: string): string[] => text.match(/^[^#\s].*/gm) ?? [];

const CELL = /(?:^|[,;\t]) *(?:"((?:[^"]|"")*)"|([^,;\t]*))/g;
/** The space keeps an empty first cell from being an empty match. */
const cellsOf = (line: string): string[] =>
  Array.from(` ${line}`.matchAll(CELL), ([, quoted, bare = '']) => quoted ?? bare.trim());

/** The passwords in a table whose header has each of these. A list of common passwords names no owner. */
function passwordsInTable(text: string, owners: RegExp[]): string[] {
  const [firstLine = ''] = /^[^#\s].{0,500}/m.exec(text) ?? [];
  if (!/password|secret access key/i.test(firstLine)) return [];
  const header = cellsOf(firstLine);
  const column = header.findIndex((name) => /^(?:(?:login_)?password|secret access key)$/i.test(name));
  if (column < 0 || !owners.every((owner) => header.some((name) => owner.test(name)))) return [];
  return linesOf(text)
    .slice(1)
    .map((line) => cellsOf(line)[column] ?? '')
    .filter((value) => !isPlaceholder(value));
}

export const hasColumnOfSecrets = (text: string): boolean =>
  passwordsInTable(text, [/user|login|url|mail|key id/i]).length > 0;

/** AWS, browsers and password managers also say where each login is used. */
export const exportedPasswords = (text: string): string[] =>
  passwordsInTable(text, [/user|login|key id/i, /ur[li]$|web ?site|key id/i]);

/** A table of test users has such columns too, but only words in them. */
export const isExportOfPasswords = (text: string): boolean =>
  exportedPasswords(text).some((value) => !readsAsWords(value.replace(/!$/, '')));

/** `ann:hunter2` or `Router: admin / hunter2`. */
const LOGIN = /^(?:[A-Za-z][\w@.+-]{1,80}:(?!\/\/)|(?!#).{0,80}[\w.] [/|] )(\S{6,100})[ \t]*$/gm;
/** `mail: hunter22`, `mail hunter22`, or the value alone. */
const NOTE = /^(?:[\w @.-]{1,60}(?:[:=\t][ \t]{0,40}| ))?(\S{7,400})[ \t]*$/gm;
const ABOUT_NO_SECRET = /^[^:=]*\b(?:id|sha\d*|md5|commit|hash|checksum|fingerprint|public|ssh-\w+)\b|_id\b/i;

/** A setting is judged by its name. */
const SETTING = /^(?:export )?[\w.-]+(?:=[^=]|: +\S+$)/;

/** Whether a list has a login with a strong password. */
export function hasListedLogin(text: string): boolean {
  return Array.from(text.matchAll(LOGIN)).some(([line, value = '']) => {
    const isStrong = /^(?=.*[a-z])(?=.*[A-Z])(?=.*[^A-Za-z]).{8}/.test(value) && !readsAsWords(value);
    return !ABOUT_NO_SECRET.test(line) && (isOpaque(value) || (isStrong && !isPlaceholder(value)));
  });
}

/** Whether a list has a random value after a word, as in `weather 0a1b…`, or nothing but random values. */
export function hasListedToken(text: string): boolean {
  const lines = linesOf(text).map((line) => line.trim());
  const isNamedToken = (line: string): boolean =>
    !ABOUT_NO_SECRET.test(line) && isOpaque(/^\w[\w .:-]{0,60}\s(\S+)$/.exec(line)?.[1] ?? '');
  const others = lines.filter((line) => !SETTING.test(line));
  return (
    others.some(isNamedToken) ||
    (others.length > 0 && others.length === lines.length && lines.every(isOpaque))
  );
}

/** Where the first line starts that may note a password, or -1. */
export function findNotedPassword(text: string): number {
  const login = Array.from(text.matchAll(LOGIN)).find(
    ([, value = '']) => /[a-z]/.test(value) && !/^[A-Z][A-Za-z]+$/.test(value) && !isPlaceholder(value),
  );
  const note = Array.from(text.matchAll(NOTE)).find(([line, value = '']) => {
    const isChosen = /[:=\t]/.test(line) && /^(?=.*\d)(?=.*[a-z])[^/]+$/.test(value);
    return !ABOUT_NO_SECRET.test(line) && (isOpaque(value) || (isChosen && !isPlaceholder(value)));
  });
  return (login ?? note)?.index ?? -1;
}

/** Whether all of a text is one random value, which may be wrapped as OpenSSL wraps Base64. */
export function isLoneToken(text: string): boolean {
  const lines = linesOf(text).map((line) => line.trim().replace(/^Bearer /, ''));
  const isWrapped = lines.slice(0, -1).every((line) => /^[A-Za-z\d+/]{60,80}$/.test(line));
  const value = lines.join('');
  const isSetting = /^(?:[a-z_]{3,}|[A-Z_]{3,})[=:][^=]|^[[{]"/.test(value);
  return isWrapped && !isSetting && (isToken(value) || (isScrambled(value) && !isPlaceholder(value)));
}

/** The same, or one password that a person chose. */
export function isLoneSecret(text: string): boolean {
  const [line = '', ...others] = linesOf(text).map((each) => each.trim());
  const isChosen = /^(?=.*\d)(?=.*[A-Za-z])[!#-&(-9;<>-~]{8,}$/.test(line) && !isPlaceholder(line);
  return (isChosen && others.length === 0) || isLoneToken(text);
}
