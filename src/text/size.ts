const UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB'];

/** `512 B`, `1.5 KiB`, `20 MiB` */
export function humanSize(bytes: number): string {
  let size = bytes;
  let unit = 0;
  for (; size >= 1023.5 && unit < UNITS.length - 1; unit++) size /= 1024;
  if (unit === 0 || size >= 9.95) return `${Math.round(size)} ${UNITS[unit]}`;
  const tenths = Math.round(size * 10);
  return `${Math.floor(tenths / 10)}.${tenths % 10} ${UNITS[unit]}`;
}
