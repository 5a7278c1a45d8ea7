import { findId } from '../../markup/html/anchors.ts';
import type { Problem } from '../../problems/problem.ts';
import { placeOfLink, type WrittenLink } from '../../problems/written-link.ts';
import type { Prose } from '../../site/model.ts';
import { redirectLinks, resolvePath } from '../../template/addresses.ts';
import { encodeSegment, splitUrl } from '../../text/url.ts';
import { quote } from '../../validate/finding.ts';
import type { Document } from './documents.ts';

/** A browser takes the first two for the top of a page, and GitHub the third. */
const TOP = /^#(?:top|readme)?$/i;

/** Leads the links to Markdown files to their pages, and checks their fragments. */
export class DocumentLinks {
  /** One for each fragment that names nothing. */
  readonly problems: Problem[] = [];
  readonly #byPath: Map<string, Document>;

  constructor(documents: Document[]) {
    this.#byPath = new Map(documents.map((document) => [document.prose.file, document]));
  }

  redirect(prose: Prose): Prose {
    return redirectLinks(prose, (link) => {
      const [address, rest] = splitUrl(link.url);
      const target = this.#byPath.get(address ? (resolvePath(prose.folder.path, address) ?? '') : prose.file);
      // With a query, such as `?raw=true`, the file itself is meant.
      if (!target || address.startsWith('/') || rest.startsWith('?')) return link.url;
      const fragment = rest && this.#fragment(link, rest, target);
      return address ? `${address}.html${fragment}` : link.url;
    });
  }

  #fragment(link: WrittenLink, written: string, { prose }: Document): string {
    // A text that is shown as plain text has lost its anchors, which is no fault of the link.
    if (!prose.markdown) return written;
    const id = findId(prose.markdown.ids, written.slice(1));
    if (id) return `#${encodeSegment(id)}`;
    if (TOP.test(written)) return '';
    this.problems.push({
      severity: 'warning',
      code: 'link/fragment',
      ...placeOfLink(link),
      message: `${quote(written)} names no heading or anchor in ${quote(prose.file)}`,
      hint: "a heading's anchor is its text in lower case, with hyphens for spaces and no punctuation",
    });
    return written;
  }
}
