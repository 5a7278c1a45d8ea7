const DAY = 86_400_000;

/** The start of a day in UTC, if the calendar has that day. Months count from 1. */
export function calendarDay(year: number, month: number, day: number): Date | undefined {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date : undefined;
}

/** Allows a day's grace, for time zones and wrong clocks. */
export function isFuture(time: number, now: Date): boolean {
  return time > now.getTime() + DAY;
}

export const MINUTE = 60_000;
