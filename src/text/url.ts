import { domainToASCII } from 'node:url';

const LONE_SURROGATE = /\p{Cs}/gu;

/** A file name as one segment of a URL's path. */
export function encodeSegment(name: string): string {
  if (!/[^\w.~-]/.test(name)) return name;
  return encodeURIComponent(name.replace(LONE_SURROGATE, '\ufffd')).replaceAll("'", '%27');
}

/** A path with forward slashes as a URL's path. */
export function encodePath(path: string): string {
  return /[^\w.~/-]/.test(path) ? path.split('/').map(encodeSegment).join('/') : path;
}

/** Decodes what is percent-encoded, and leaves any other `%` as it is. */
export function decodeLeniently(text: string): string {
  if (!text.includes('%')) return text;
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
}

/** Makes a URL that someone typed 7-bit and legal, and changes nothing else. */
export function cleanUrl(url: string): string {
  return url
    .replace(
      /^((?:[a-z][a-z\d+.-]*:)?\/\/(?:[^/?#@]*@)?)([^/?#:]+)/i,
      (whole, before: string, host: string) =>
        /\P{ASCII}/u.test(host) ? before + (domainToASCII(host) || host) : whole,
    )
    .replace(/%(?![\da-f]{2})|[^\w%.~:/?#[\]@!$&'()*+,;=-]+/gi, encodeSegment);
}

/** The part of a URL before any query or fragment, and the rest. */
export function splitUrl(url: string): [address: string, rest: string] {
  const end = url.search(/[?#]|$/);
  return [url.slice(0, end), url.slice(end)];
}

export function hasScheme(url: string): boolean {
  return /^[a-z][a-z\d+.-]*:/i.test(url);
}

/** An absolute address in its plain spelling, with exactly one final slash. */
export function folderUrl(url: string): string {
  const { origin, pathname } = new URL(url.trim());
  return cleanUrl(origin + `${pathname}/`.replace(/\/+/g, '/'));
}
