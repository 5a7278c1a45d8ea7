import { nearest } from '../../problems/nearest.ts';
import { absoluteUrlFault, STRAY_PERCENT, WEB_URL } from '../absolute-url.ts';
import { calendarDay, isFuture, MINUTE } from '../calendar.ts';
import { error, type Fault, warning } from '../finding.ts';
import type { CheckContext, ValueCheck } from '../grammar.ts';

const FREQUENCIES = ['always', 'hourly', 'daily', 'weekly', 'monthly', 'yearly', 'never'];
/** XML Schema's date or dateTime. */
const DATE =
  /^(?!0000)(\d{4})-(\d\d)-(\d\d)(?:T((?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?|24:00:00(?:\.0+)?))?(?:Z|([+-])((?:0\d|1[0-3]):[0-5]\d|14:00))?$/;
/** An address that `URL` would give back unchanged, as far as its host goes. */
const PLAIN_HOST = /^https?:\/\/([a-z\d.-]+)\//;

export const lastmod: ValueCheck = (value, { now, generated }) => {
  const [, year, month, day, time = '', sign, zone = ''] = DATE.exec(value) ?? [];
  const date = year && calendarDay(Number(year), Number(month), Number(day));
  if (!date) {
    const hint = generated ? 'use @(lastmod) or @(now)' : 'write it like 2024-05-17 or 2024-05-17T09:30:00Z';
    return error('sitemap/lastmod', 'is not a date in the sitemap format', hint);
  }
  const minutes = minutesOf(time) + (sign === '-' ? 1 : -1) * minutesOf(zone);
  if (!isFuture(date.getTime() + minutes * MINUTE, now)) return undefined;
  return warning('sitemap/future-date', 'is in the future', 'search engines ignore such dates; check it');
};

function minutesOf(clock: string): number {
  return Number(clock.slice(0, 2)) * 60 + Number(clock.slice(3, 5));
}

export const changefreq: ValueCheck = (value) => {
  if (FREQUENCIES.includes(value)) return undefined;
  const likely = nearest(value.trim(), FREQUENCIES);
  const hint = likely ? `write ${likely}, with no space around it` : `write one of ${FREQUENCIES.join(', ')}`;
  return error('sitemap/changefreq', 'is not a frequency', hint);
};

export const priority: ValueCheck = (value) =>
  /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/.test(value) && Number(value) >= 0 && Number(value) <= 1
    ? undefined
    : error('sitemap/priority', 'is not a number from 0.0 to 1.0', 'write one such as 0.5');

/** A check for the addresses of one sitemap, each of which is judged against those before it. */
export function locations({ baseUrl }: CheckContext): ValueCheck {
  const base = baseUrl && URL.canParse(baseUrl) ? new URL(baseUrl).href.replace(/\/?$/, '/') : undefined;
  const seen = new Set<string>();
  let firstHost: string | undefined;

  function placeFault(url: string, generated: boolean): Fault | undefined {
    // Parsing is the slow part, and nearly every address can do without it.
    if (base && url.startsWith(base) && !/\/(?:\.|%2e)/i.test(url)) return undefined;
    if (!base && firstHost && PLAIN_HOST.exec(url)?.[1] === firstHost) return undefined;
    if (!URL.canParse(url)) return error('sitemap/loc', 'has a malformed host or port', 'correct it');
    const { host, href } = new URL(url);
    if (base) {
      if (`${href}/`.startsWith(base)) return undefined;
      const hint = generated
        ? 'start it with @(baseurl)'
        : 'search engines drop it; correct it or the base URL';
      return error('sitemap/outside-base', `is not under the base URL ${base}`, hint);
    }
    firstHost ??= host;
    if (host === firstHost) return undefined;
    return error(
      'sitemap/host',
      `is not on ${firstHost}, as the first one is`,
      'give each host its own sitemap',
    );
  }

  return (url, context) => {
    const fault = formFault(url, context) ?? placeFault(url, context.generated);
    if (fault) return fault;
    if (seen.has(url)) return warning('sitemap/duplicate', 'is listed already', 'list each address once');
    seen.add(url);
    return undefined;
  };
}

function formFault(url: string, context: CheckContext): Fault | undefined {
  const fault = absoluteUrlFault('sitemap/loc', url, context);
  if (fault) return fault;
  if (!WEB_URL.test(url)) return error('sitemap/loc', 'is not an http or https URL', 'list only web pages');
  if (STRAY_PERCENT.test(url))
    return error('sitemap/loc', 'holds a % that encodes nothing', 'write it as %25');
  if (url.indexOf('#') !== url.lastIndexOf('#'))
    return error('sitemap/loc', 'holds a second #', 'write it as %23');
  if (url.length < 12)
    return error('sitemap/loc', 'is shorter than 12 characters', 'write the whole address');
  if (url.length >= 2048) return error('sitemap/loc', 'is not under 2,048 characters', 'shorten the path');
  return undefined;
}
