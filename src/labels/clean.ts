import { isUtf8 } from 'node:buffer';
import { decodeWindows1252 } from '../text/decode.ts';

const MAX_LENGTH = 1000;
const WINDOWS_1252_UPPER = decodeWindows1252(Buffer.from(Array.from({ length: 32 }, (_, at) => 0x80 + at)));

const anyOf = (...patterns: string[]): RegExp => new RegExp(`^(?:${patterns.join('|')})$`, 'i');

const UNTITLED =
  'untitled|unnamed|unbenannt|sans titre|sin título|sem título|senza titolo|без имени|无标题|無題';
const PLACEHOLDER = anyOf('unknown|unspecified|undefined|none|null|n/a');
const PLACEHOLDER_TITLE = anyOf(
  `(?:${UNTITLED})(?:[ _-](?:do[ck]ument|page|presentation|spreadsheet))?(?:[ _-]?\\d{1,3})?`,
  'no title|(?:insert |your )?title (?:goes )?here',
  'do[ck]umento?\\d?|new (?:document|page)(?: ?\\d)?|(?:presentation|book|workbook|sheet)\\d|(?:slide|layout) 1',
  'powerpoint[ -]pr[eä]sentation|présentation powerpoint|presentación de powerpoint',
  'microsoft word|full page photo|scanned (?:document|image)|about:blank|stdin|gnuplot plot|r graphics output',
);
const PLACEHOLDER_AUTHOR = anyOf(
  'anonym(?:e|ous)?|(?:unknown|no) author|your name',
  'admin(?:istrator|istrateur)?|root|owner|guest',
  '(?:(?:microsoft office|windows|default|registered) )?user(?:name)?',
);

/** What a print driver puts before the name of the file. */
const PRINTED_FROM = /^(?:Microsoft (?:Office )?(?:Word|PowerPoint|Excel|Publisher|Visio) - |Visio-)/i;
const SOURCE_FILE =
  /\S\.(?:pdf|docx?|rtf|od[tpsg]|pptx?|xlsx?|vsdx?|pub|wpd|pages|dvi|tex|lyx|e?ps|fig|indd|qx[dp]|pmd|p65|fm|cdr|psd|txt|html?|tiff?|jpe?g|png|tmp)(?: \[[\w -]+\])?$/i;
const PATH = /^(?:[a-z]:[\\/]|\\\\|\/|file:|https?:)/i;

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
  const isFileName = SOURCE_FILE.test(title) && (title !== text || !title.includes(' ') || PATH.test(title));
  const isPrintedName = title !== text && !title.includes(' ');
  return isFileName || isPrintedName || isPlaceholder(title, PLACEHOLDER_TITLE) ? undefined : title;
}

/** The names that are not placeholders, as one label. */
export function cleanAuthors(dirty: readonly (string | undefined)[]): string | undefined {
  const names = [...new Set(dirty.map((name) => withoutTexDebris(cleanText(name) ?? '')))].filter(
    (name) => !isPlaceholder(name, PLACEHOLDER_AUTHOR),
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

function isPlaceholder(text: string, placeholder: RegExp): boolean {
  const bare = text.replace(/^[([<]|[)\]>]$/g, '');
  const isTemplateCode = /^(?:\{\{.*\}\}|\{%.*%\}|<[%?].*[%?]>|\$\{.*\}|@\(.*\)|`r .*`)$/.test(text);
  return text === '' || isTemplateCode || PLACEHOLDER.test(bare) || placeholder.test(bare);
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
