import { isUtf8 } from 'node:buffer';
import { decodeHTMLStrict } from 'entities/decode';
import { decodeWindows1252 } from '../text/decode.ts';
import { isJunkAuthor, isJunkPdfTitle, isJunkTitle } from './junk.ts';

const MAX_LENGTH = 1000;
const WINDOWS_1252_UPPER = decodeWindows1252(Buffer.from(Array.from({ length: 32 }, (_, at) => 0x80 + at)));

/** What a print driver puts before the name of the file. */
const PRINTED_FROM = /^\(?(?:Microsoft (?:Office )?(?:Word|PowerPoint|Excel|Publisher|Visio) - |Visio-)/i;

/** One line of well-formed text, or nothing if there is no letter or digit in it. */
export function cleanText(dirty: string | undefined): string | undefined {
  const text = repairEncoding(dirty ?? '')
    // What follows a NUL is left over in a buffer.
    .replace(/(?<=[^\0])\0.*/s, '')
    .replace(/[\u00ad\u200b\ufeff\u202a-\u202e\u2066-\u2069\p{Cs}\p{Noncharacter_Code_Point}]/gu, '')
    .replace(/[\p{Cc}\s]+/gu, ' ')
    .replace(/[ﬀ-ﬆ]/g, (ligature) => ligature.normalize('NFKC'))
    .normalize()
    .trim();
  const isGarbled = text.replaceAll('\ufffd', '').length < text.length * 0.7;
  return /[\p{L}\p{N}]/u.test(text) && !isGarbled ? text : undefined;
}

/** A title, unless it is one that a program made up. */
export function cleanTitle(dirty: string | undefined): string | undefined {
  const text = withoutTexDebris(cleanText(dirty) ?? '');
  const title = text.replace(PRINTED_FROM, '');
  const isPrintedName = title !== text && (!title.includes(' ') || /\.[a-z]{2,5}$/i.test(title));
  return isPrintedName || isJunkTitle(title.slice(0, MAX_LENGTH)) ? undefined : title;
}

/** The same for a PDF, whose title is more often junk, and may hold the markup of a publisher's database. */
export function cleanPdfTitle(dirty: string | undefined): string | undefined {
  const title = cleanTitle(dirty && withoutTags(dirty));
  return title && !isJunkPdfTitle(title.slice(0, MAX_LENGTH)) ? title : undefined;
}

/** A tag that nothing closes, as in `vector<int>`, is text. */
function withoutTags(marked: string): string {
  const text = marked.replace(/&#?\w+;/g, (entity) => decodeHTMLStrict(entity));
  const closed = new Set(Array.from(text.matchAll(/<\/([a-z][\w:]*)>/gi), ([, name]) => name));
  return text
    .replace(/<!\[CDATA\[|\]\]>/g, '')
    .replace(/<br ?\/?>/gi, ' ')
    .replace(/<\/?([a-z][\w:]*)(?:\s[^<>]*)?\/?>/gi, (tag, name) =>
      closed.has(name) || tag.endsWith('/>') ? '' : tag,
    );
}

/** The names that are not placeholders, as one label. */
export function cleanAuthors(dirty: readonly (string | undefined)[]): string | undefined {
  const names = [...new Set(dirty.map((name) => withoutTexDebris(cleanText(name) ?? '')))].filter(
    (name) => !isJunkAuthor(name.slice(0, MAX_LENGTH)),
  );
  return names.join(names.some((name) => name.includes(',')) ? '; ' : ', ') || undefined;
}

export function shorten(label: string | undefined): string | undefined {
  if (label === undefined || label.length <= MAX_LENGTH) return label;
  return `${label.slice(0, MAX_LENGTH - 1).replace(/\p{Cs}$/u, '')}…`;
}

/** hyperref copies a title page into the metadata, leaving the lengths and options of its layout behind. */
function withoutTexDebris(text: string): string {
  if (/\[(?:line|fill)\w{1,10}=/.test(text)) return '';
  return text
    .replace(/` `%%%`.*/, '')
    .replace(/(?:\[-?[\d.]{1,6}(?:ex|em|pt|[cm]m)\]|^\*-?[\d.]{1,6}(?:ex|em|pt|[cm]m)) ?/g, '')
    .replace(/([,;])(?: ?[,;、])+/g, '$1')
    .replace(/^[-–,;:] | ?[,;] ?$/g, '')
    .trim();
}

/** Undoes the reading of UTF-16 or UTF-8 bytes as one character each. */
function repairEncoding(text: string): string {
  if (!/[\0Â-ÿ]/.test(text)) return text;
  const bytes = asSingleBytes(text, WINDOWS_1252_UPPER);
  if (!bytes) return text;
  if (/^(?:þÿ|ÿþ|(?:\0[^\0]){2}|(?:[^\0]\0){2})/.test(text)) {
    const isBigEndian = /^[þ\0]/.test(text);
    return new TextDecoder(isBigEndian ? 'utf-16be' : 'utf-16le').decode(bytes, { stream: true });
  }
  return isUtf8(bytes) ? bytes.toString() : text;
}

/** The bytes that read as `text`, if any do, in a charset that is Latin-1 but for `upper` from 0x80 on. */
export function asSingleBytes(text: string, upper: string): Buffer | undefined {
  const narrow = text.replace(/[\u0100-\uffff]/g, (wide) =>
    upper.includes(wide) ? String.fromCharCode(0x80 + upper.indexOf(wide)) : wide,
  );
  return /[\u0100-\uffff]/.test(narrow) ? undefined : Buffer.from(narrow, 'latin1');
}
