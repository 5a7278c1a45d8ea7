import { isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';

export interface Decoded {
  /** Without a byte-order mark; every line ends in `\n`. */
  text: string;
  /** The bytes were not Unicode, so Windows-1252 was assumed. */
  guessed: boolean;
}

// Node 20's TextDecoder reads Windows-1252 as Latin-1, which differs in this range.
const WINDOWS_80_TO_9F = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export function decodeWindows1252(bytes: Buffer): string {
  return bytes
    .toString('latin1')
    .replace(/[\x80-\x9f]/g, (character) => WINDOWS_80_TO_9F.charAt(character.charCodeAt(0) - 0x80));
}

/** Reads a file that a person saved, whatever their editor. */
export function decodeText(bytes: Buffer): Decoded {
  // Nearly every file is plain UTF-8, and one pass shows that.
  const plain = bytes.toString();
  if (!/[\0\r\ufeff\ufffd]/.test(plain)) return { text: plain, guessed: false };
  const utf16 = utf16Encoding(bytes);
  const isLegacy = !utf16 && !isUtf8(bytes);
  const decoder = utf16 ? new TextDecoder(utf16) : isLegacy ? declaredDecoder(bytes) : undefined;
  const guessed = isLegacy && !decoder;
  let text: string;
  if (decoder) text = decoder.decode(bytes);
  else if (guessed) text = decodeMixed(bytes);
  else text = plain;
  if (text.charCodeAt(0) === 0xfeff) text = text.replace(/^\ufeff+/, '');
  return { text: text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text, guessed };
}

/** The text of a file that has lines in both UTF-8 and UTF-16, as PowerShell's `>>` leaves it; else nothing. */
export function decodeAppended(bytes: Buffer): string | undefined {
  if (!bytes.includes(0)) return undefined;
  const raw = bytes
    .toString('latin1')
    // The first part may lack its last line end.
    .replace(/^[^\0\xfe\xff]*[^\0\n\xfe\xff](?=[ -~]\0)/, (part) =>
      isUtf8(bytesOf(part)) ? `${part}\n` : part,
    )
    .replace(/(?<=[ -~]\0)(?=[^\0]{3,}\n$)/, '\n\0');
  const lines = raw.match(/(?!\xff\xfe)[^\0\n]*(?:\n(?!\0)|$)|(?:..)*?(?:\n\0|.?$)/gs)?.filter(Boolean) ?? [];
  // Half a character is left over if a byte of UTF-16 was taken for a line end.
  if (lines.some((line) => isUtf16Line(line) && line.length % 2 === 1)) return undefined;
  if (!lines.some((line, index) => !isUtf16Line(line) && (index === 0 || line.length > 2))) return undefined;
  return lines
    .map((line) => (isUtf16Line(line) ? bytesOf(line).toString('utf16le') : decodeText(bytesOf(line)).text))
    .join('')
    .replace(/[\r\ufeff]/g, '');
}

const bytesOf = (raw: string): Buffer => Buffer.from(raw, 'latin1');

/** A last line with no line end and no ASCII has no zero byte to show it. */
function isUtf16Line(raw: string): boolean {
  if (/\0|^\xff\xfe/.test(raw)) return true;
  return !raw.endsWith('\n') && raw.length % 2 === 0 && (raw.length === 2 || !isUtf8(bytesOf(raw)));
}

/** The character set that an XML declaration or a `<meta>` names. */
export function declaredCharset(markup: string): string | undefined {
  const match = /^\s*<\?xml[^<>]*encoding\s*=\s*["']([\w-]+)|<meta\s[^<>]*charset\s*=\s*["']?([\w-]+)/i.exec(
    markup,
  );
  return match?.[1] ?? match?.[2];
}

function declaredDecoder(bytes: Buffer): TextDecoder | undefined {
  try {
    const decoder = new TextDecoder(declaredCharset(bytes.toString('latin1', 0, 2048)));
    return /^(?:utf-|windows-1252)/.test(decoder.encoding) ? undefined : decoder;
  } catch {
    return undefined;
  }
}

/** A file that is mostly UTF-8, with a few bytes pasted in from elsewhere, keeps its good characters. */
function decodeMixed(bytes: Buffer): string {
  const raw = bytes.toString('latin1');
  const sequences = /([\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})/;
  // The odd parts are the UTF-8 sequences.
  const parts = raw.split(sequences);
  const strayBytes = parts.reduce(
    (sum, part, index) => sum + (index % 2 ? 0 : part.replace(/[^\x80-\xff]+/g, '').length),
    0,
  );
  if (strayBytes > parts.length >> 1 && !raw.startsWith('\xef\xbb\xbf')) return decodeWindows1252(bytes);
  return parts
    .map((part, index) => {
      const piece = Buffer.from(part, 'latin1');
      return index % 2 ? piece.toString() : decodeWindows1252(piece);
    })
    .join('');
}

/** Whether the first bytes of a file are those of something other than text. */
export function looksBinary(head: Buffer): boolean {
  if (utf16Encoding(head)) return false;
  if (head.includes(0) || head.toString('latin1', 0, 5) === '%PDF-') return true;
  const controls = head.filter((byte) => byte < 8 || (byte > 13 && byte < 27)).length;
  return controls > 2 && controls > head.length / 10;
}

function utf16Encoding(bytes: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if (bytes.length % 2 === 1 || !bytes.includes(0)) return undefined;
  // With no mark, UTF-16 shows as mostly ASCII letters that each have a zero byte on one side.
  const units = Math.min(bytes.length, 512) / 2;
  const isText = (unit: number): boolean => (unit >= 9 && unit <= 13) || (unit >= 32 && unit < 127);
  let little = 0;
  let big = 0;
  for (let offset = 0; offset < units * 2; offset += 2) {
    if (bytes.readUInt16LE(offset) === 0) return undefined;
    if (isText(bytes.readUInt16LE(offset))) little++;
    if (isText(bytes.readUInt16BE(offset))) big++;
  }
  if (Math.max(little, big) * 3 < units) return undefined;
  return little > big ? 'utf-16le' : 'utf-16be';
}
