import { decodeWindows1252 } from '../../text/decode.ts';
import { error, type Finding, quote } from '../finding.ts';

export interface DecodedXml {
  /** Without a byte-order mark; every line ends in `\n`. After a fault, good only for showing its place. */
  text: string;
  fault?: Finding;
}

const SIGNATURES: [hex: string, encoding: string][] = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
  ['3c00', 'utf-16le'],
  ['003c', 'utf-16be'],
];
const FIX = 'save the file as UTF-8 and declare encoding="UTF-8"';

/** A field of the XML declaration, and the offset of its value. */
export function declared(text: string, field: 'version' | 'encoding') {
  const declaration = /^<\?xml\s[^>]*/.exec(text.slice(0, 1024))?.[0] ?? '';
  const [, before, value] = new RegExp(`^([^>]*\\s${field}\\s*=\\s*["'])([^"']*)`).exec(declaration) ?? [];
  return before === undefined || value === undefined ? undefined : { value, offset: before.length };
}

/** Reads bytes as an XML parser must: by the byte-order mark, else the declaration, else as UTF-8. */
export function decodeXml(bytes: Buffer): DecodedXml {
  const start = bytes.toString('hex', 0, 4);
  const evident = SIGNATURES.find(([hex]) => start.startsWith(hex))?.[1];
  const head = decode(bytes.subarray(0, 2048), evident ?? 'latin1')?.text ?? '';
  const declaration = declared(head, 'encoding');
  const label = evident ?? declaration?.value ?? 'UTF-8';
  const refuse = (text: string, message: string, offset = declaration?.offset ?? 0): DecodedXml => ({
    text,
    fault: { ...error('xml/encoding', message, FIX), offset },
  });

  if (declaration && !agrees(declaration.value, evident)) {
    const actual = evident?.toUpperCase() ?? 'not in it';
    return refuse(head, `the file declares the encoding ${quote(declaration.value)} but is ${actual}`);
  }
  const decoded = decode(bytes, label);
  if (!decoded) return refuse(head, `the encoding ${quote(label)} is not known`);
  const { text, isClean } = decoded;
  if (isClean) return { text };
  return refuse(text, `a byte here is not valid ${label.toUpperCase()}`, offsetOfBadByte(bytes, label));
}

/** A bad byte is decoded as U+FFFD, which the file may also hold as a valid character. */
function offsetOfBadByte(bytes: Buffer, label: string): number {
  const masked = bytes.toString('latin1').replaceAll('\xef\xbf\xbd', '\xef\xbf\xbc');
  return Math.max(0, decode(Buffer.from(masked, 'latin1'), label)?.text.indexOf('\ufffd') ?? 0);
}

function agrees(label: string, evident: string | undefined): boolean {
  const isWide = /^(utf-?16|(iso-10646-)?ucs-2|unicode$)/i.test(label);
  return evident === 'utf-8' ? /^utf-?8$/i.test(label) : isWide === (evident !== undefined);
}

function decode(bytes: Buffer, label: string): { text: string; isClean: boolean } | undefined {
  const finish = (text: string, isClean = true) => ({ text: text.replace(/\r\n?/g, '\n'), isClean });
  // TextDecoder follows browsers, to which these three are one encoding.
  if (/^(iso[-_]?8859-1|latin-?1)$/i.test(label)) return finish(bytes.toString('latin1'));
  if (/^(windows-|cp)1252$/i.test(label)) return finish(decodeWindows1252(bytes));
  if (/^(us-)?ascii$/i.test(label)) {
    const text = bytes.toString('latin1').replace(/[\x80-\xff]/, '\ufffd');
    return finish(text, !text.includes('\ufffd'));
  }
  try {
    return finish(new TextDecoder(label, { fatal: true }).decode(bytes));
  } catch (thrown) {
    const isUnknown = thrown instanceof RangeError;
    return isUnknown ? undefined : finish(new TextDecoder(label).decode(bytes), false);
  }
}
