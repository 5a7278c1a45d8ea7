import { words } from '../text/words.ts';

export const WEB_SCHEMES = words('http https');
export const GITHUB_LINK_SCHEMES = words('http https mailto xmpp irc ircs github-windows github-mac');

/** Whether `url` is relative or has one of `schemes`, read as a browser reads it. */
export function hasAllowedScheme(url: string, schemes: ReadonlySet<string>): boolean {
  const scheme = /^([^/?#:]*):/.exec(url.replace(/[\p{Cc} ]/gu, ''))?.[1];
  return scheme === undefined || schemes.has(scheme.toLowerCase());
}
