import { cleanUrl, hasScheme } from '../text/url.ts';
import { error, type Fault, quote } from './finding.ts';
import type { CheckContext } from './grammar.ts';

const ILLEGAL = /[^\w;/?:@&=+$.!~*'()%,#-]/u;
const IPV6_HOST = /^([^/]*\/\/)\[[\da-f:.]+\]/i;

export const WEB_URL = /^https?:\/\//i;
export const STRAY_PERCENT = /%(?![\da-f]{2})/i;

/** Why `url` is not an absolute, encoded URL, as an error with the caller's code. */
export function absoluteUrlFault(code: string, url: string, context: CheckContext): Fault | undefined {
  if (!hasScheme(url)) return error(code, 'is not an absolute URL', absoluteHint(context));
  if (/^(?:https?|ftp):(?!\/\/[^/?#:])/i.test(url)) {
    return error(code, 'has no host', 'write it as https://HOST/PATH');
  }
  return illegalCharacterFault(code, url);
}

export function illegalCharacterFault(code: string, url: string): Fault | undefined {
  const illegal = ILLEGAL.exec(url.includes('[') ? url.replace(IPV6_HOST, '$1') : url)?.[0];
  if (illegal === undefined) return undefined;
  const mended = url.length <= 200 ? cleanUrl(url) : url;
  const hint = mended === url ? 'percent-encode it' : `write ${mended}`;
  return error(code, `holds ${quote(illegal)}, which a URL must encode`, hint);
}

function absoluteHint({ generated, baseUrl }: CheckContext): string {
  if (!generated) return 'start it with https:// and the host';
  return baseUrl ? 'start it with @(baseurl)' : 'start it with @(baseurl), and set base-url';
}
