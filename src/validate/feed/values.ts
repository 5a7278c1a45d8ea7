import { hasScheme } from '../../text/url.ts';
import { absoluteUrlFault, STRAY_PERCENT, WEB_URL } from '../absolute-url.ts';
import { error, notice, quote, warning } from '../finding.ts';
import type { ValueCheck } from '../grammar.ts';
import { withoutComments } from './mail-comments.ts';

const USUAL_SCHEME = /^(?:https?|s?ftp|mailto|news|nntp|tag|urn|tel|ircs?|xmpp|gopher|gemini|magnet|doi):/i;
const MALFORMED_NAME = /^(?:tag:(?![\w.@-]+,\d{4}(?:-\d\d){0,2}:)|urn:(?![a-z\d][a-z\d-]{1,31}:.))/i;
const ADDRESS = /^[\w.!#$%&'*+/=?^`{|}~-]+@(?:[a-z\d][\w.-]*|\[[\d.]+\])$/i;
const CONTACT_HINT = 'write it like news@example.org (News Desk)';

export const anyText: ValueCheck = () => undefined;

export const plainText: ValueCheck = (value) => {
  if (/[\x80-\x9f\ufffd]/.test(value)) {
    const hint = 'check that the text was saved in the declared encoding';
    return warning('feed/garbled-text', 'holds a control or replacement character', hint);
  }
  if (!/<\/[a-z][a-z\d]*>|&(?:#\d+|#x[\da-f]+|[a-z][a-z\d]+);/i.test(value)) return undefined;
  return notice('feed/html-in-text', 'looks like HTML', 'readers differ on whether they show it as written');
};

export const label: ValueCheck = (value, context) =>
  value === '' ? warning('feed/blank', 'is blank', 'fill it in') : plainText(value, context);

export const url: ValueCheck = (value, context) => {
  const fault = absoluteUrlFault('feed/url', value, context);
  if (fault) return fault;
  if (MALFORMED_NAME.test(value)) {
    return error('feed/url', 'is a malformed name', 'write tag:HOST,YEAR:NAME or urn:KIND:NAME');
  }
  if (STRAY_PERCENT.test(value))
    return warning('feed/url', 'holds a % that encodes nothing', 'write it as %25');
  if (USUAL_SCHEME.test(value)) return undefined;
  return warning('feed/url-scheme', 'has a scheme that readers may not open', 'use https:');
};

export const webUrl: ValueCheck = (value, context) =>
  hasScheme(value) && !WEB_URL.test(value)
    ? error('feed/url', 'is not an http or https URL', 'serve the file over https')
    : url(value, context);

export const imageUrl: ValueCheck = (value, context) => {
  const isOtherFormat = /\.(?:svg|ico|bmp|webp|avif|tiff?)$/i.test(value);
  const fault = warning('feed/image-format', 'is not a GIF, JPEG or PNG image', 'RSS allows only those');
  return url(value, context) ?? (isOtherFormat ? fault : undefined);
};

export const contact: ValueCheck = (written) => {
  const value = written.startsWith('mailto:') ? mailtoRecipient(written) : written;
  const address = withoutComments(value).trim();
  if (ADDRESS.test(address)) return undefined;
  const inAngles = /<([^<>]*)>$/.exec(address)?.[1] ?? '';
  // As at the W3C, an address in the wrong form passes, but one that is only in the comment does not.
  if (value.endsWith(')') ? ADDRESS.test(inAngles) : value.indexOf('@') > 0) {
    return warning('feed/contact', 'is not in the form that readers expect', CONTACT_HINT);
  }
  return error(
    'feed/contact',
    'does not start with an email address',
    `${CONTACT_HINT}, or use <dc:creator>`,
  );
};

function mailtoRecipient(mailto: string): string {
  const [recipient = ''] = mailto.slice('mailto:'.length).split('?', 1);
  return recipient.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
}

export function wholeNumber(least: number, most = Number.POSITIVE_INFINITY): ValueCheck {
  const range = Number.isFinite(most) ? `from ${least} to ${most}` : `of ${least} or more`;
  return (value) =>
    /^\+?\d+$/.test(value.trim()) && Number(value) >= least && Number(value) <= most
      ? undefined
      : error('feed/number', `is not a whole number ${range}`);
}

export const hour: ValueCheck = (value, context) =>
  value === '24'
    ? warning('feed/number', 'is an old way to say midnight', 'write 0')
    : wholeNumber(0, 23)(value, context);

export function oneOf(allowed: string[], fault = error): ValueCheck {
  return (value) =>
    allowed.includes(value)
      ? undefined
      : fault('feed/value', 'is not allowed', `write one of ${allowed.join(', ')}`);
}

export const mediaType: ValueCheck = (value) =>
  /^[\w!#$%&'*+.^`{|}~-]+\/[\w!#$%&'*+.^`{|}~-]+(?:\s*;\s*[\w.+-]+=.+)?$/.test(value)
    ? undefined
    : error('feed/value', 'is not a media type', 'write one such as audio/mpeg');

export const fieldName: ValueCheck = (value) =>
  /^[a-z][\w:.-]*$/i.test(value)
    ? undefined
    : error(
        'feed/value',
        'is not the name of a form field',
        'start with a letter; use letters, digits and :._-',
      );

export const story: ValueCheck = (html, { generated }) => {
  const relative = firstRelativeUrl(html);
  if (relative === undefined) return undefined;
  const hint = `a reader has no page to resolve it against; write the whole URL${generated ? ' in the story' : ''}`;
  return warning('feed/relative-url', `has the relative URL ${quote(relative)}`, hint);
};

function firstRelativeUrl(html: string): string | undefined {
  for (const [tag] of html.matchAll(/<[a-z][^<>]*>/gi)) {
    for (const [, name = '', ...forms] of tag.matchAll(
      /\s([\w:-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/g,
    )) {
      const target = forms.join('').trim();
      const isRelative = target !== '' && !target.startsWith('#') && !hasScheme(target);
      if (isRelative && /^(?:href|src|poster)$/i.test(name)) return target;
    }
  }
  return undefined;
}
