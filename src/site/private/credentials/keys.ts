import { isPlaceholder } from './values.ts';

// Private keys, as text and as bytes.

/** It starts with the word, which is found far sooner than the dashes before it. */
const BEGIN =
  /BEGIN (?<=---- ?BEGIN )(?:[A-Z\d]+ ){0,3}(?:PRIVATE KEY(?: BLOCK)?|OpenVPN Static key V1) ?-{4,5}/g;
/** PuTTY, age, WireGuard, and the numbers that OpenSSL prints. */
const OTHER_KEY =
  /Private-Lines: \d+\s+(\S{20,})|AGE-SECRET-KEY-1([A-Z\d]{58})|PrivateKey(?<=^PrivateKey)[ \t]*=[ \t]*([A-Za-z\d+/]{43}=)|priv(?:ateExponent)?:\s+((?:[\da-f]{2}:){14})/gm;
const BODY_CHARACTERS = 2000;
/** All of the file is one random number, as in Rails and WireGuard. */
const BARE_KEY = /^(?:[\da-f]{32,128}|[a-z\d+/]{43}=)\s*$/i;

// These four are matched against a file's first bytes in hexadecimal.
/** PKCS #1, #8 and #12 start with a version number, where a certificate or a public key has a sequence. */
const DER_KEY = /^30(?:82....|81..|[0-7].)0201(?:00|01|03)(?:02|04|30)/;
/** An encrypted PKCS #8 key starts with the name of a password-based cipher. */
const ENCRYPTED_DER_KEY = /^30(?:82....|81..|[0-7].)30(?:81)?..06..2a864886f70d01(?:05|0c01)/;
const JAVA_KEY_STORE = /^(?:feedfeed|cececece).{22}0[13]/;
const PGP_SECRET_KEY = /^(?:94..|95....|c5(?:..){1,2})0[4-6]/;
/** The start of each kind of DER key in full, which other data does not have by chance. */
const CERTAIN_DER_KEY = /^30(?:82....|81..|[0-7].)0201(?:0030..06|000282|000281|0104(?:20|30|42)|033082)/;

/** Where the first whole private key in a text starts, or -1. It may be quoted, escaped or indented. */
export function findPrivateKey(text: string): number {
  const armoured = Array.from(text.matchAll(BEGIN)).find((begin) => isKeyBody(bodyAfter(begin), 32));
  if (armoured) return armoured.index;
  for (const match of text.matchAll(OTHER_KEY))
    if (!isPlaceholder(match.slice(1).join(''))) return match.index;
  return -1;
}

/** For a file that is named like a key, even a damaged one counts. */
export function hasPartOfKey(text: string): boolean {
  if (text.startsWith('PuTTY-User-Key-File-')) return true;
  return Array.from(text.matchAll(BEGIN)).some((begin) => {
    const body = bodyAfter(begin);
    // A text about keys quotes the first line too, but does not start with it.
    const isCutAtOnce = /^\s*-+ ?$/.test(text.slice(0, begin.index)) && !/^(?![\w-]+: ).*\S/m.test(body);
    const [, firstLine = ''] = /^\s*([A-Za-z\d+/]{64,})\r?\n/.exec(body) ?? [];
    return isCutAtOnce || isKeyBody(body, 1) || !isPlaceholder(firstLine);
  });
}

function bodyAfter({ index, input, 0: line }: RegExpExecArray): string {
  return input.slice(index + line.length, index + line.length + BODY_CHARACTERS);
}

function isKeyBody(after: string, shortest: number): boolean {
  const [body = '', rest] = after
    .replace(/\\+[rn]|&#\w+;/g, '\n')
    .replaceAll('\\/', '/')
    .replace(/^[ \t]*(?:Proc-Type|DEK-Info|Version|Comment): .*/gm, '')
    .split(/-{4,5} ?(?:END|BEGIN) /);
  // A log puts a time before each line, and source code quotes each.
  const lines = body.match(/[A-Za-z\d+/=]{40,}/g) ?? [];
  const length = lines.join('').length;
  const isCut = /\.{3}|\xe2\x80\xa6/.test(body);
  if (length >= (rest === undefined || isCut ? 400 : 64) && length * 3 > body.length)
    return !lines.every(isPlaceholder);
  const bare = body.trim().replace(/\s*[\r\n]\s*/g, '');
  const isWhole = rest !== undefined || shortest === 1;
  return isWhole && bare.length >= shortest && /^[\w+/=-]+$/.test(bare) && !isPlaceholder(bare);
}

/** Whether a text has little in it but keys, certificates and comments. */
export function isLittleButKeys(text: string): boolean {
  if (/^PuTTY-User-Key-File-|^\[Interface\]|^<(?:key|tls-auth|tls-crypt)>/m.test(text)) return true;
  if (/^(?:\w+ )?Private-Key:/.test(text)) return true;
  const keyParts = /^[ \t]*(?:#|-{4}|Bag Attr|Key Attr|(?:subject|issuer)=|[A-Za-z-]+: |\S{40}).*/gm;
  return text.replace(keyParts, '').replace(/\s/g, '').length < 200;
}

export function isWebKey(text: string): boolean {
  if (!/"kty"\s*:/.test(text)) return false;
  return Array.from(text.matchAll(/"[dk]"\s*:\s*"([^"]*)"/g)).some(([, value = '']) => !isPlaceholder(value));
}

export const isBareKey = (text: string): boolean => BARE_KEY.test(text) && !isPlaceholder(text.trim());

/** `bytes` is the start of a file as Latin-1. Unless it is named like a key, only the surest signs count. */
export function isBinaryKey(bytes: string, isNamedLikeKey: boolean): boolean {
  const start = Buffer.from(bytes.slice(0, 32), 'latin1').toString('hex');
  const signs = isNamedLikeKey ? [DER_KEY, PGP_SECRET_KEY] : [CERTAIN_DER_KEY];
  return [...signs, ENCRYPTED_DER_KEY, JAVA_KEY_STORE].some((sign) => sign.test(start));
}

/** Whether a whole PKCS #12 file has certificates, which may be encrypted, and no bag of keys. */
export function isTrustStore(bytes: string): boolean {
  const has = (id: string): boolean =>
    bytes.includes(Buffer.from(`2a864886f70d01${id}`, 'hex').toString('latin1'));
  const [keyBag, shroudedKeyBag, certificateBag, encryptedPart] = [
    '0c0a0101',
    '0c0a0102',
    '0c0a0103',
    '0706',
  ].map(has);
  return Boolean(certificateBag || encryptedPart) && !keyBag && !shroudedKeyBag;
}
