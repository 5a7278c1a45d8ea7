import { calendarDay, isFuture, MINUTE } from '../calendar.ts';
import { error, warning } from '../finding.ts';
import type { ValueCheck } from '../grammar.ts';
import { withoutComments } from './mail-comments.ts';

const WEEKDAYS = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'];
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const ZONE_HOURS: Record<string, number> = {
  EST: -5,
  EDT: -4,
  CST: -6,
  CDT: -5,
  MST: -7,
  MDT: -6,
  PST: -8,
  PDT: -7,
};
const EXAMPLE = 'Fri, 17 May 2024 09:30:00 GMT';

const datePattern = (year: string, letterZone: string): string =>
  `^(?:(${WEEKDAYS.join('|')}), )?(\\d\\d?) (${MONTHS.join('|')}) (${year}) (\\d\\d):(\\d\\d)(?::(\\d\\d))? ` +
  `([+-]\\d{4}|UT|GMT|[ECMP][SD]T|${letterZone})$`;
const USUAL = new RegExp(datePattern('\\d{4}', 'Z'));
/** RFC 822 also allows any letter case, short years, military zones, comments and more space. */
const OBSOLETE = new RegExp(datePattern('\\d\\d|\\d{4}', '[A-IK-Z]'), 'i');

export const rfc822Date: ValueCheck = (value, { now, generated }) => {
  const usual = USUAL.exec(value);
  const match =
    usual ?? OBSOLETE.exec(withoutComments(value).replace(/\s+/g, ' ').replace(/ ?, ?/, ', ').trim());
  const hint = generated
    ? `use @(date) in an item or @(now), or write it like ${EXAMPLE}`
    : `write it like ${EXAMPLE}`;
  if (!match) return error('feed/date', 'is not an RFC 822 date', hint);

  const [, weekday, day, monthName = '', digits = '', hours, minutes, seconds = '0', zone = ''] = match;
  const year = Number(digits) + (digits.length === 4 ? 0 : Number(digits) < 50 ? 2000 : 1900);
  const month = MONTHS.findIndex((name) => name.toLowerCase() === monthName.toLowerCase()) + 1;
  const date = calendarDay(year, month, Number(day));
  if (!date) return error('feed/date', 'names a day that its month does not have', 'correct the day');
  if (Number(hours) > 23 || Number(minutes) > 59 || Number(seconds) > 60) {
    return error('feed/date', 'names a time that no day has', 'correct the time');
  }

  const actual = WEEKDAYS[date.getUTCDay()] ?? '';
  if (weekday && weekday.toLowerCase() !== actual.toLowerCase()) {
    // In an obsolete or ancient date the century or the calendar is in doubt, and the W3C only warns.
    const fault = usual && year > 1900 ? error : warning;
    return fault('feed/weekday', 'has the wrong weekday', `that day is a ${actual}`);
  }
  const time = date.getTime() + (Number(hours) * 60 + Number(minutes) - zoneMinutes(zone)) * MINUTE;
  if (isFuture(time, now)) {
    return warning('feed/future-date', 'is in the future', 'some readers hide it until then; check the date');
  }
  return usual ? undefined : warning('feed/obsolete-date', 'is in a form that some readers misread', hint);
};

function zoneMinutes(zone: string): number {
  const offset = Number(zone);
  if (Number.isNaN(offset)) return (ZONE_HOURS[zone.toUpperCase()] ?? 0) * 60;
  return Math.trunc(offset / 100) * 60 + (offset % 100);
}
