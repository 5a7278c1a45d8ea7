// Makers of small documents, for tests and the benchmark.
import { deflateSync } from 'node:zlib';

/** Text is written as UTF-16 unless it is ASCII; a Buffer is written as it is. */
function pdfString(value) {
  if (Buffer.isBuffer(value)) return `<${value.toString('hex')}>`;
  if (/^[ -~]*$/.test(value)) return `(${value.replace(/[\\()]/g, '\\$&')})`;
  return pdfString(Buffer.from(`\ufeff${value}`, 'utf16le').swap16());
}

function pdfStream(bytes, entries = '') {
  return `<< /Length ${bytes.length} ${entries} >>\nstream\n${bytes.toString('latin1')}\nendstream`;
}

/**
 * A PDF of empty pages. `date` is `YYYY-MM-DD`, or any other text to be written as it is. `xmp` is the
 * content of an rdf:Description, or a Buffer that is a whole deflated packet. `padding` adds that many
 * bytes of content, and `trailer` adds entries to the trailer.
 */
export function makePdf({ title, author, date, pages = 1, xmp, padding = 0, trailer = '' } = {}) {
  const stamp = date?.replace(/^(\d{4})-(\d\d)-(\d\d)$/, 'D:$1$2$3120000Z');
  const info = Object.entries({ Title: title, Author: author, CreationDate: stamp })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `/${key} ${pdfString(value)}`);
  const packet = Buffer.isBuffer(xmp) ? xmp : deflateSync(xmpPacket(xmp ?? ''));
  const kids = Array.from({ length: pages }, (_, page) => `${page + 6} 0 R`);
  const objects = [
    `<< /Type /Catalog /Pages 2 0 R ${xmp ? '/Metadata 4 0 R' : ''} >>`,
    `<< /Type /Pages /Count ${pages} /Kids [${kids.join(' ')}] /MediaBox [0 0 595 842] >>`,
    `<< ${info.join(' ')} >>`,
    xmp ? pdfStream(packet, '/Type /Metadata /Subtype /XML /Filter /FlateDecode') : 'null',
    pdfStream(Buffer.alloc(padding, ' ')),
    ...kids.map(() => '<< /Type /Page /Parent 2 0 R /Resources << >> /Contents 5 0 R >>'),
  ];
  let body = '%PDF-1.4\n%\xe2\xe3\xcf\xd3\n';
  let xref = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  objects.forEach((object, index) => {
    xref += `${String(body.length).padStart(10, '0')} 00000 n \n`;
    body += `${index + 1} 0 obj\n${object}\nendobj\n`;
  });
  const end = `trailer\n<< /Size ${objects.length + 1} /Root 1 0 R /Info 3 0 R ${trailer} >>`;
  return Buffer.from(`${body}${xref}${end}\nstartxref\n${body.length}\n%%EOF\n`, 'latin1');
}

function xmpPacket(description) {
  return `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:xmp="http://ns.adobe.com/xap/1.0/">
${description}</rdf:Description></rdf:RDF></x:xmpmeta>`;
}

export function lecternInts(...values) {
  const bytes = Buffer.alloc(4 * values.length);
  for (const [index, value] of values.entries()) bytes.writeInt32LE(value + 32000, 4 * index);
  return bytes;
}

/** A Lectern document of blank pages. `attributes` are pairs of key and value, put before the labels. */
export function makeLectern({
  title,
  author,
  date,
  pages = 1,
  postScript = false,
  revision = 2,
  attributes = [],
} = {}) {
  const pairs = [...attributes, ...Object.entries({ title, author, date })].filter(
    ([, value]) => value !== undefined,
  );
  const zeros = (count) => Buffer.alloc(4 * count, lecternInts(0));
  const original = Buffer.from(postScript ? '%!PS\n' : '');
  return Buffer.concat([
    Buffer.from('lect\xff\xff\xff\xff', 'latin1'),
    original,
    lecternInts(0, -1, -1, revision, 0, 0, 0, 0, 0, 0, postScript ? 8 : 0, original.length, pages),
    zeros(14 * pages),
    lecternInts(pairs.length),
    ...pairs.flat().flatMap((text) => [lecternInts(text.length), Buffer.from(text, 'latin1')]),
    lecternInts(0),
    zeros(revision >= 2 ? 6 * pages : 0),
    lecternInts(8 + original.length),
    Buffer.from('lect'),
  ]);
}
