import { posix } from 'node:path';
import { folderOf } from '../../../io/paths.ts';
import { hasAllowedScheme, WEB_SCHEMES } from '../../../markup/schemes.ts';
import { escapeAttribute, escapeText } from '../../../text/escape.ts';
import { rewriteLinks } from '../../../text/html.ts';
import { cleanUrl } from '../../../text/url.ts';
import type { Line, Text } from '../comments/doc.ts';
import type { Library } from '../library.ts';
import { isRelative, linkTo, relativeUrl } from '../links.ts';
import type { Spot } from '../places.ts';
import type { ProFile, Routine } from '../pro-file.ts';
import { maskFormulas, unmaskHtml } from './formulas.ts';
import { dedent, type Linker, withAddresses } from './inline.ts';
import { renderRst } from './rst.ts';
import { renderVerbatim } from './verbatim.ts';

/** Where a text is shown, and what it is about. */
export interface Scope {
  library: Library;
  page: string;
  file?: ProFile;
  routine?: Routine;
}

export interface Rendering {
  /** The level of the text's topmost headings. */
  level: number;
  /** Every word that names something in the library becomes a link. */
  linkWords?: boolean;
}

/** A comment's text as HTML, with links that work from the scope's page. */
export function renderText(text: Text, scope: Scope, rendering: Rendering): string {
  const linker = makeLinker(text, scope, rendering);
  const idScope = `${scope.routine?.id ?? 'text'}-${text.lines[0]?.number}`;
  const masked = maskFormulas(text);
  let html: string;
  if (text.markup === 'preformatted') html = `<pre>${linker.words(dedent(text.lines))}</pre>`;
  else html = (text.markup === 'rst' ? renderRst : renderVerbatim)(masked.lines, linker, idScope);
  html = rewriteLinks(html, (url) => relink(url, text, scope));
  html = unmaskHtml(html, masked, scope.library.input.typeset, scope.library.warnings);
  // A block that scrolls sideways must be within reach of the keyboard.
  return html.replaceAll('<pre>', '<pre tabindex="0">');
}

function makeLinker(text: Text, scope: Scope, { level, linkWords }: Rendering): Linker {
  const { names, concealedNames } = scope.library;
  const folder = folderOf(text.source.file);
  const origin = folderOf(scope.page) === folder ? scope.page : folder;
  const link = (name: string, html: string): string => {
    const target = names.find(name, { ...scope, routine: linkWords ? undefined : scope.routine, folder });
    if (target) return linkTo(target, origin, html);
    return linkWords && concealedNames.has(name.replace(/^.*::|\(\)$|\.pro$/gi, '').toLowerCase())
      ? '…'
      : html;
  };
  const linkEachWord = (words: string): string =>
    words
      .split(/(\bhttps?:\S+|[\w$]+(?:::[\w$]+|\.pro\b)?)/i)
      .map((piece, index) => (index % 2 === 0 ? escapeText(piece) : link(piece, withAddresses(piece))))
      .join('');
  return {
    name: (name) => link(name, `<code>${escapeText(name)}</code>`),
    words: linkWords ? linkEachWord : withAddresses,
    image: (url, line) => renderImage(url, line, text, scope.library),
    noteLink: (url, spot) => noteLink(url, spot, text, scope.library),
    headingLevel: level,
  };
}

function noteLink(url: string, spot: Spot, text: Text, library: Library): void {
  library.links.add(relink(url, text, { library, page: text.source.file }), text.source, spot);
}

function renderImage(url: string, line: Line, text: Text, library: Library): string {
  const { source } = text;
  const { input, warnings } = library;
  const name = posix.basename(url);
  const path = isRelative(url) ? pathOf(url, folderOf(source.file)) : undefined;
  const missing = path !== undefined && input.isPublished?.(path) === false;
  if (missing) {
    warnings.add(source, {
      code: 'idl/missing-image',
      message: `the image ${url} is not among the published files`,
      hint: 'add it, or correct its path, which starts from this file’s folder',
      line: line.number,
      at: url,
    });
  } else noteLink(cleanUrl(url), { line: line.number, at: url }, text, library);
  return missing || !url || !hasAllowedScheme(url, WEB_SCHEMES)
    ? `<p class="idl-note">Missing image: ${escapeText(url)}</p>`
    : `<p><img src="${escapeAttribute(cleanUrl(url))}" alt="${escapeAttribute(name)}" loading="lazy"></p>`;
}

function pathOf(url: string, folder: string): string {
  const path = url.replace(/[?#].*/s, '');
  try {
    return posix.join(folder, decodeURIComponent(path));
  } catch {
    return posix.join(folder, path);
  }
}

/** Makes a link work from the page that shows it, and points IDLdoc's `name.html` at the page that we make. */
function relink(url: string, { source }: Text, { library, page }: Scope): string {
  if (!isRelative(url)) return url;
  const path = pathOf(url, folderOf(source.file));
  const ours = ['.pro.html', '.idldoc.html']
    .map((ending) => path.replace(/\.html$/, ending))
    .find((candidate) => library.names.hasPage(candidate) && !library.input.isPublished?.(path));
  if (ours) return relativeUrl(folderOf(page), ours);
  return relativeUrl(folderOf(page), folderOf(source.file)) + url;
}
