import { isUtf8 } from 'node:buffer';
import { getDocument, PDFDataRangeTransport, type PDFDocumentProxy } from 'unpdf/pdfjs';
import { describeBytes } from '../limits.ts';
import { chooseLabels } from './candidates.ts';
import { asSingleBytes, cleanPdfTitle } from './clean.ts';
import { cleanTimestamp } from './dates.ts';
import { type OpenFile, openFile, whyUnreadable } from './file.ts';
import type { Labels, Reading } from './kinds.ts';

/** Up to this size, reading a file whole is quicker than reading the parts that PDF.js asks for. */
const WHOLE_BYTES = 4 * 1024 * 1024;
const CHUNK_BYTES = 16 * 1024;
/** PDF.js asks for all of a damaged file, to search it. */
const MAX_READ_BYTES = 64 * 1024 * 1024;
const PDF_DOC_UPPER = '•†‡…—–ƒ⁄‹›−‰„“”‘’‚™ﬁﬂŁŒŠŸŽıłœšž\x9f€';

/** Runs in the worker thread, as it may take any time and memory. */
export async function readPdf(source: string): Promise<Reading> {
  let file: ReturnType<typeof openFile> | undefined;
  try {
    file = openFile(source);
    return { labels: await readOpenPdf(file) };
  } catch (thrown) {
    return { failure: explain(thrown, file) };
  } finally {
    file?.close();
  }
}

function explain(thrown: unknown, file: OpenFile | undefined): string {
  const name = thrown instanceof Error ? thrown.name : '';
  if (name === 'PasswordException') return 'it needs a password';
  if (/typed array length|allocation failed/.test(whyUnreadable(thrown))) return 'it is too large';
  if (!file || !name.endsWith('Exception')) return whyUnreadable(thrown);
  const start = file.read(0, 1024);
  if (start.includes('git-lfs')) return 'it is a Git LFS pointer, not the document';
  return start.includes('%PDF-') ? `it is damaged (${whyUnreadable(thrown)})` : 'it is not a PDF';
}

async function readOpenPdf(file: OpenFile): Promise<Labels> {
  const parts = file.size > WHOLE_BYTES ? new FileParts(file) : undefined;
  const task = getDocument({
    ...(parts ? { range: parts } : { data: readBytes(file, 0, file.size) }),
    rangeChunkSize: CHUNK_BYTES,
    disableAutoFetch: true,
    disableStream: true,
    verbosity: 0,
  });
  try {
    const labels = task.promise.then(labelsOf);
    return await (parts ? Promise.race([labels, parts.failure]) : labels);
  } finally {
    await task.destroy();
  }
}

/** PDF.js refuses a Buffer. */
function readBytes(file: OpenFile, offset: number, length: number): Uint8Array {
  const bytes = file.read(offset, length);
  return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
}

async function labelsOf(document: PDFDocumentProxy): Promise<Labels> {
  const { info, metadata } = await document.getMetadata();
  const strings = (value: unknown): string[] => [value].flat().filter((item) => typeof item === 'string');
  const entry = (key: string): string => asUtf8(strings(Reflect.get(info, key))[0] ?? '');
  const xmp = (key: string): string[] => strings(metadata?.get(key));
  const labels = chooseLabels(
    {
      titles: [entry('Title'), ...xmp('dc:title'), ...xmp('pdf:title')].map(cleanPdfTitle),
      authors: [[entry('Author')], xmp('dc:creator'), xmp('pdf:author')],
      dates: [entry('CreationDate'), ...xmp('xmp:createdate'), ...xmp('xap:createdate'), entry('ModDate')],
    },
    cleanTimestamp,
  );
  return { ...labels, pages: document.numPages };
}

/** Many programs write UTF-8 with no mark, which PDF.js rightly reads as PDFDocEncoding. */
function asUtf8(text: string): string {
  const bytes = asSingleBytes(text, PDF_DOC_UPPER);
  return bytes && isUtf8(bytes) ? bytes.toString() : text;
}

/** Gives PDF.js the parts of a large file that it asks for. */
class FileParts extends PDFDataRangeTransport {
  readonly failure: Promise<never>;
  readonly #file: OpenFile;
  #fail: (reason: unknown) => void = () => {};
  #bytesRead = 0;

  constructor(file: OpenFile) {
    super(file.size, null);
    this.#file = file;
    this.failure = new Promise((_, reject) => {
      this.#fail = reject;
    });
  }

  override requestDataRange(begin: number, end: number): void {
    try {
      this.#bytesRead += end - begin;
      if (this.#bytesRead > MAX_READ_BYTES) {
        throw new Error(`more than ${describeBytes(MAX_READ_BYTES)} of it would have to be searched`);
      }
      const bytes = readBytes(this.#file, begin, end - begin);
      // PDF.js listens for the answer only once this call has returned.
      queueMicrotask(() => this.onDataRange(begin, bytes));
    } catch (thrown) {
      this.#fail(thrown);
    }
  }
}
