import { cleanText } from './clean.ts';

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
const TIME = String.raw`(?:(?:T|,? )\d\d?:?\d\d.*)?`;
const WEEKDAY = '(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?';
const DAY = String.raw`(?<day>\d\d?)(?:st|nd|rd|th|\.)?`;
const MONTH = String.raw`(?<month>[a-z]{3,9})\.?`;
const YEAR = String.raw`(?<year>\d{4})`;

// There is no form for 01/02/2024, which is a different day in different countries.
const FORMS = [
  String.raw`${YEAR}(?:[-/.](?<month>\d\d?)(?:[-/.](?<day>\d\d?)${TIME})?)?`,
  String.raw`(?:D:)?${YEAR}(?:(?<month>\d\d)(?:(?<day>\d\d)(?:T?\d\d[\d:Z+' -]*|[Z+-][\d']*)?)?)?`,
  `${WEEKDAY}(?:${DAY}[ -])?${MONTH}(?:,? |-)${YEAR}${TIME}`,
  String.raw`${WEEKDAY}${MONTH} ${DAY},? (?:[\d:]{8} (?:[a-z]{3,4} )?)?${YEAR}${TIME}`,
].map((form) => new RegExp(`^${form}$`, 'i'));

/** A date that a person wrote: in ISO form if it is understood, else as it is. */
export function cleanDate(dirty: string | undefined): string | undefined {
  const text = cleanText(dirty);
  if (!text || !/\d/.test(text) || /^000[01]|^[`{<$\\]/.test(text)) return undefined;
  return isoDate(text) ?? text;
}

/** The day of a time stamp, in its own time zone, unless the clock that made it was never set. */
export function cleanTimestamp(dirty: string | undefined): string | undefined {
  // Acrobat Distiller 3 wrote the year 2001 as 19101.
  const date = isoDate(cleanText(dirty)?.replace(/^(?:D:)?191(?=\d{12}(?!\d))/, '20') ?? '');
  return date && date > '1970-01-01' && date < '2100' ? date : undefined;
}

function isoDate(text: string): string | undefined {
  const parts = FORMS.map((form) => form.exec(text)?.groups).find(Boolean);
  if (!parts?.year) return undefined;
  const named = parts.month?.toLowerCase() ?? '1';
  const month = Number(named) || MONTHS.findIndex((name) => name.startsWith(named)) + 1;
  const date = new Date(Date.UTC(Number(parts.year), month - 1, Number(parts.day ?? 1)));
  if (date.getUTCFullYear() !== Number(parts.year) || date.getUTCMonth() !== month - 1) return undefined;
  return date.toISOString().slice(0, parts.day ? 10 : parts.month ? 7 : 4);
}
