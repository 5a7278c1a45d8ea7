const DAY = 86_400_000;
const TWO_DIGITS = Array.from({ length: 60 }, (_, number) => String(number).padStart(2, '0'));

// A list's files often share a day, and making a Date for each shows in the profile.
let lastDay = Number.NaN;
let lastDayText = '';

/** `2026-01-02` */
export function isoDay(time: number): string {
  const day = Math.floor(time / DAY);
  if (day !== lastDay) [lastDay, lastDayText] = [day, new Date(day * DAY).toISOString().slice(0, -14)];
  return lastDayText;
}

/** `2026-01-02T03:04:05Z` */
export function isoTime(time: number): string {
  const seconds = Math.floor((time - Math.floor(time / DAY) * DAY) / 1000);
  const [hour, minute] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  return `${isoDay(time)}T${TWO_DIGITS[hour]}:${TWO_DIGITS[minute]}:${TWO_DIGITS[seconds % 60]}Z`;
}

/** `Fri, 02 Jan 2026 03:04:05 GMT` */
export function rfc822(time: number): string {
  return new Date(time).toUTCString();
}
