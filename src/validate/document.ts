import { deduplicate } from '../problems/deduplicate.ts';
import type { Problem } from '../problems/problem.ts';
import { Source } from '../problems/source.ts';
import { checkFeed, checkSevenBit } from './feed/feed.ts';
import { error, type Finding, quote, type ValidationContext } from './finding.ts';
import type { CheckContext } from './grammar.ts';
import { readDocument } from './read-file.ts';
import { checkSitemap } from './sitemap/sitemap.ts';
import { declared, decodeXml } from './xml/encoding.ts';
import { readXml } from './xml/read.ts';

type Kind = 'feed' | 'sitemap';

const KINDS = new Map<string, Kind>([
  ['rss', 'feed'],
  ['urlset', 'sitemap'],
  ['sitemapindex', 'sitemap'],
]);
const OTHER_FORMATS = new Map([
  ['feed', 'an Atom feed'],
  ['RDF', 'an RSS 1.0 feed or other RDF'],
  ['html', 'a web page'],
]);
const WANTED = {
  feed: { name: 'an RSS 2.0 feed', root: '<rss version="2.0">' },
  sitemap: { name: 'a sitemap', root: '<urlset> or <sitemapindex>' },
  either: { name: 'an RSS 2.0 feed or a sitemap', root: '<rss>, <urlset> or <sitemapindex>' },
};

/** Every fault in a text that a template produced and that will be written as UTF-8, in order. */
export function validateGenerated(kind: Kind, text: string, context: ValidationContext): Finding[] {
  const findings = validateText(text, { ...context, generated: true }, kind);
  return inOrder(findings.concat(checkDeclaredEncoding(text), kind === 'feed' ? checkSevenBit(text) : []));
}

/** The problems of any feed, sitemap or sitemap index, each kind of fault once with a count. */
export function validateFile(path: string, context: ValidationContext): Problem[] {
  const bytes = readDocument(path);
  if (!Buffer.isBuffer(bytes)) return [{ ...bytes, file: path }];
  const { text, fault } = decodeXml(bytes);
  const findings = fault ? [fault] : validateText(text, { ...context, generated: false });
  const source = new Source(path, text);
  return deduplicate(inOrder(findings), true).map(({ offset, value: _, ...fault }) => ({
    ...fault,
    ...source.placeAt(offset),
  }));
}

function validateText(text: string, context: CheckContext, expected?: Kind): Finding[] {
  const document = readXml(text);
  if ('code' in document) return [document];
  const { name, local, offset } = document.root;
  const kind = KINDS.get(local);
  if (!kind || kind !== (expected ?? kind)) {
    const wanted = WANTED[expected ?? 'either'];
    const found = kind ? WANTED[kind].name : (OTHER_FORMATS.get(local) ?? 'some other XML');
    const message = `<${name}> starts ${found}, not ${wanted.name}`;
    return [{ ...error('xml/unknown-format', message, `the root must be ${wanted.root}`), offset }];
  }
  const findings = kind === 'feed' ? checkFeed(document, context) : checkSitemap(document, context);
  const version = declared(text, 'version');
  if (version && version.value !== '1.0') {
    const message = `readers do not take XML version ${quote(version.value)}`;
    findings.push({ ...error('xml/version', message, 'write version="1.0"'), offset: version.offset });
  }
  return findings;
}

/** Another declared encoding is harmless only while the UTF-8 bytes read the same in it. */
function checkDeclaredEncoding(text: string): Finding[] {
  const encoding = declared(text, 'encoding');
  if (!encoding || /^utf-8$/i.test(encoding.value)) return [];
  const reread = decodeXml(Buffer.from(text));
  if (!reread.fault && reread.text === text.replace(/\r\n?/g, '\n')) return [];
  const message = `the output is UTF-8, but declares the encoding ${quote(encoding.value)}`;
  return [{ ...error('xml/encoding', message, 'declare encoding="UTF-8"'), offset: encoding.offset }];
}

function inOrder(findings: Finding[]): Finding[] {
  return findings.sort((a, b) => a.offset - b.offset);
}
