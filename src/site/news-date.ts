export interface NewsDate {
  time: number;
  /** No time of day was given. */
  dayOnly: boolean;
}

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const CLOCK =
  /(?:t|,? (?:at )?)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? ?(?:([ap])\.?m\.?)? ?(?:z|ut|utc|gmt)? ?(?:([+-])(\d\d):?(\d\d)?)?$/;
const COMPACT_CLOCK = /t(\d\d)(\d\d)(\d\d)?(?=z|[+-]|$)/;
const YEAR_FIRST = /^(\d{4}) ?[-/. 年] ?(\d{1,2}|[a-z]+) ?[-/. 月] ?(\d{1,2})[.日]?$|^(\d{4})(\d\d)(\d\d)$/;
const DAY_FIRST = /^(\d{1,2})(?:st|nd|rd|th|\.)?[ /-]?(?:of )?([a-z]+)\.?,?[ /-]?(\d{4})$/;
const MONTH_FIRST = /^([a-z]+)\.?[ -](\d{1,2})(?:st|nd|rd|th)?,?[ -](\d{4})$/;
const YEAR_LAST = /^(\d{1,2})[-/.] ?(\d{1,2})[-/.] ?(\d{4})$/;

/** Reads a date in any spelling that has one meaning, or says why it cannot. A time with no zone is UTC. */
export function parseNewsDate(written: string): NewsDate | string {
  const text = written
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/\s+/g, ' ')
    .trim()
    .replace(WEEKDAY, '')
    .replace(COMPACT_CLOCK, (_, hour, minute, second = '00') => `t${hour}:${minute}:${second}`);
  const clock = CLOCK.exec(text);
  const parts = dayParts(clock ? text.slice(0, clock.index) : text);
  if (typeof parts === 'string') return parts;
  const [year, month, day] = parts;
  const midnight = new Date(0);
  midnight.setUTCFullYear(year, month - 1, day);
  if (month < 1 || month > 12) return `has no month ${month}`;
  if (midnight.getUTCDate() !== day) return `does not exist: that month has no day ${day}`;
  const sinceMidnight = clock ? clockTime(clock) : 0;
  if (sinceMidnight === undefined) return 'has a time of day that does not exist';
  return { time: midnight.getTime() + sinceMidnight, dayOnly: !clock };
}

function dayParts(text: string): [year: number, month: number, day: number] | string {
  const groups = (pattern: RegExp) => pattern.exec(text)?.slice(1).filter(Boolean);
  const [first, second, lastYear] = groups(YEAR_LAST)?.map(Number) ?? [];
  if (first !== undefined && second !== undefined && lastYear !== undefined) {
    if (first <= 12 && second <= 12 && first !== second)
      return 'is ambiguous: either number could be the month';
    return second > 12 ? [lastYear, first, second] : [lastYear, second, first];
  }
  const monthFirst = groups(MONTH_FIRST);
  const [year, month, day] =
    groups(YEAR_FIRST) ??
    groups(DAY_FIRST)?.reverse() ??
    (monthFirst ? [monthFirst[2], monthFirst[0], monthFirst[1]] : []);
  if (month === undefined) return 'is not a date with a day, a month and a four-digit year';
  if (/\d/.test(month)) return [Number(year), Number(month), Number(day)];
  const named = month.length < 3 ? -1 : MONTHS.findIndex((name) => name.startsWith(month));
  return named < 0 ? 'has no English month name' : [Number(year), named + 1, Number(day)];
}

function clockTime([
  ,
  hours,
  minutes,
  seconds = '0',
  half,
  sign,
  zoneHours = '0',
  zoneMinutes = '0',
]: RegExpExecArray): number | undefined {
  const tooLarge = Number(hours) > (half ? 12 : 23) || Number(minutes) > 59 || Number(seconds) > 60;
  if (tooLarge || Number(zoneHours) > 14 || Number(zoneMinutes) > 59) return undefined;
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours);
  const zone = (sign === '-' ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes));
  return ((hour * 60 + Number(minutes) - zone) * 60 + Number(seconds)) * 1000;
}
