const DAY_SECONDS = 86_400;
const DAY = DAY_SECONDS * 1000;
const TWO_DIGITS = Array.from({ length: 60 }, (_, number) => String(number).padStart(2, '0'));

/** A list's files often share a time, and spelling it for each shows in the profile. */
function rememberingLast(spell: (count: number) => string): (count: number) => string {
  let last = Number.NaN;
  let text = '';
  return (count) => {
    if (count !== last) [last, text] = [count, spell(count)];
    return text;
  };
}

const spellDay = rememberingLast((days) => new Date(days * DAY).toISOString().slice(0, -14));

const spellSecond = rememberingLast((seconds) => {
  const days = Math.floor(seconds / DAY_SECONDS);
  const rest = seconds - days * DAY_SECONDS;
  const [hour, minute] = [Math.floor(rest / 3600), Math.floor(rest / 60) % 60];
  // Joined, it is one piece in each row that prints it.
  return [
    spellDay(days),
    'T',
    TWO_DIGITS[hour],
    ':',
    TWO_DIGITS[minute],
    ':',
    TWO_DIGITS[rest % 60],
    'Z',
  ].join('');
});

/** `2026-01-02` */
export function isoDay(time: number): string {
  return spellDay(Math.floor(time / DAY));
}

/** `2026-01-02T03:04:05Z` */
export function isoTime(time: number): string {
  return spellSecond(Math.floor(time / 1000));
}

/** `Fri, 02 Jan 2026 03:04:05 GMT` */
export function rfc822(time: number): string {
  return new Date(time).toUTCString();
}
