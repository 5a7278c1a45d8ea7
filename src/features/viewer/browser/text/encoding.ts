/** What a reader can choose from when a file is not Unicode. The first is the guess. */
export const LEGACY_ENCODINGS = [
  'windows-1252',
  'windows-1250',
  'windows-1251',
  'windows-1253',
  'windows-1254',
  'windows-1255',
  'windows-1256',
  'windows-1257',
  'iso-8859-2',
  'koi8-r',
  'macintosh',
  'shift_jis',
  'euc-jp',
  'euc-kr',
  'gb18030',
  'big5',
] as const;

const SAMPLE_BYTES = 1024;

/** With no mark, UTF-16 shows as ASCII letters that each have a zero byte on the same side. */
function utf16Encoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  return ['utf-16le', 'utf-16be'].find((encoding) => {
    const text = new TextDecoder(encoding).decode(sample);
    return count(text, /[\t\n\r -~]/g) > text.length / 2;
  });
}

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** A few damaged characters among many good ones do not make a file legacy text. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const text = new TextDecoder().decode(bytes, { stream: true });
  return count(text, /\ufffd/g) * 4 <= count(text, /[\x80-\ufffc]/g);
}

/** The encoding that an XML declaration or a `coding:` comment names, if the browser knows it. */
function declaredEncoding(bytes: Uint8Array): string | undefined {
  const start = new TextDecoder().decode(bytes.subarray(0, 200));
  const label = /coding\s*[=:]\s*["']?([\w-]+)/.exec(start)?.[1];
  try {
    const { encoding } = new TextDecoder(label);
    return encoding.startsWith('utf-') ? undefined : encoding;
  } catch {
    return undefined;
  }
}

/** Nothing, if the bytes do not tell. */
export function detectEncoding(bytes: Uint8Array): string | undefined {
  return utf16Encoding(bytes) ?? (isMostlyUtf8(bytes) ? 'utf-8' : declaredEncoding(bytes));
}

/** Lines end in `\n`, a terminal's colour codes are dropped, and so is a character that a cut has split. */
export function decode(bytes: Uint8Array, encoding: string, isCut: boolean): string {
  const text = new TextDecoder(encoding).decode(bytes, { stream: isCut });
  // biome-ignore lint/suspicious/noControlCharactersInRegex: colour codes start with Escape.
  return text.replace(/\r\n?/g, '\n').replace(/\x1b\[[\d;]*[mK]/g, '');
}

export const looksBinary = (text: string): boolean => text.slice(0, SAMPLE_BYTES).includes('\0');
