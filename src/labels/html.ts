import { isUtf8 } from 'node:buffer';
import { decodeText } from '../text/decode.ts';
import { saysNoindex } from '../text/noindex.ts';
import { scanHtml } from '../text/scan-html.ts';
import { words } from '../text/words.ts';
import { hasFewAddresses } from '../workers/threads.ts';
import { chooseLabels } from './candidates.ts';
import { cleanDate } from './dates.ts';
import { readStart, withOpenFile } from './file.ts';
import type { Labels } from './kinds.ts';

/** A tight `ulimit -v` leaves Node some tens of MiB, which parsing the largest window could use up. */
const LARGEST_WINDOW = hasFewAddresses() ? 256 * 1024 : 4 * 1024 * 1024;
/** More of a page is read only while its head goes on, as it does with embedded styles and scripts. */
const WINDOWS = [4 * 1024, 64 * 1024, LARGEST_WINDOW];
const HEAD_ELEMENTS = words('html head base link meta noscript script style template title');

const TITLE_NAMES = ['dc.title', 'dcterms.title', 'og:title'];
const AUTHOR_NAMES = ['citation_author', 'citation_authors', 'author', 'dc.creator', 'dcterms.creator'];
const DATE_NAMES = words(`citation_publication_date citation_date citation_online_date dcterms.issued
  dc.date.issued dc.date dcterms.date dcterms.created date article:published_time`);

interface Head {
  title?: string;
  /** The contents of the `<meta>` elements, by their name in lower case. */
  meta: Map<string, string[]>;
  charset?: string;
  /** The body began within what was read. */
  isWhole: boolean;
}

export function readHtmlLabels(source: string): Labels {
  const { title, meta } = readHead(source);
  const first = (name: string): string | undefined => meta.get(name)?.[0];
  return chooseLabels(
    {
      // A citation's title is the work's alone, without the name of the site that <title> often adds.
      titles: [first('citation_title'), title, ...TITLE_NAMES.map(first)],
      authors: AUTHOR_NAMES.map((name) => meta.get(name) ?? []),
      dates: [...DATE_NAMES].map(first),
    },
    cleanDate,
  );
}

/** Whether a page asks search engines to leave it out. One that cannot be read does not. */
export function isNoindex(source: string): boolean {
  try {
    return saysNoindex(withOpenFile(source, (file) => decodeText(readStart(file, LARGEST_WINDOW)).text));
  } catch {
    return false;
  }
}

function readHead(source: string): Head {
  return withOpenFile(source, (file) => {
    let head = parseHead('');
    for (const length of WINDOWS) {
      const bytes = readStart(file, length);
      head = parseHead(decodeText(bytes).text);
      const declared = head.charset && decodeDeclared(bytes, head.charset);
      if (declared) head = parseHead(declared);
      if (head.isWhole || file.size <= length) break;
    }
    return head;
  });
}

/** The text in its declared charset, where `decodeText` would not come to the same or to better. */
function decodeDeclared(bytes: Buffer, charset: string): string | undefined {
  // A page that was saved again as Unicode often keeps its old declaration. ISO-2022 only looks like UTF-8.
  if (bytes.subarray(0, 512).includes(0) || (isUtf8(bytes) && !/2022/.test(charset))) return undefined;
  try {
    const decoder = new TextDecoder(charset);
    return /^(utf-16|windows-1252)/.test(decoder.encoding) || isMostlyBroken(decoder, bytes)
      ? undefined
      : decoder.decode(bytes);
  } catch {
    return undefined; // An unknown charset.
  }
}

/** A page that declares UTF-8 may have one stray byte, or may not be UTF-8 at all. */
function isMostlyBroken(decoder: InstanceType<typeof TextDecoder>, bytes: Buffer): boolean {
  return decoder.encoding === 'utf-8' && !/[^\p{ASCII}\ufffd]/u.test(decoder.decode(bytes));
}

function parseHead(html: string): Head {
  const head: Head = { meta: new Map(), isWhole: false };
  let title: string | undefined;
  let inNoscript = false;
  let hasDrawing = false;
  scanHtml(html, {
    open(name, attributes) {
      if (name === 'noscript') inNoscript = true;
      else if (name === 'svg') hasDrawing = true;
      else if (name === 'title' && !hasDrawing) title = '';
      else if (name === 'meta' && !head.isWhole) addMeta(head, attributes);
      if (!HEAD_ELEMENTS.has(name) && !inNoscript) head.isWhole = true;
    },
    close(name) {
      if (name === 'noscript') inNoscript = false;
      if (name === 'title') head.title ??= title;
    },
    text(text) {
      if (title !== undefined && head.title === undefined) title += text;
    },
  });
  head.charset ??= /^<\?xml[^>]{1,40}encoding=["']([\w-]+)/.exec(html)?.[1];
  return head;
}

function addMeta(head: Head, attributes: Map<string, string>): void {
  const content = attributes.get('content') ?? '';
  const isContentType = attributes.get('http-equiv')?.toLowerCase() === 'content-type';
  head.charset ??= isContentType
    ? /charset ?= ?["']?([\w-]+)/i.exec(content)?.[1]
    : attributes.get('charset');
  const name = (attributes.get('name') ?? attributes.get('property') ?? '').trim().toLowerCase();
  const contents = head.meta.get(name) ?? [];
  contents.push(content);
  head.meta.set(name, contents);
}
