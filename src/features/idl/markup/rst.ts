import { sanitizeHtml } from '../../../markup/sanitize.ts';
import { hasAllowedScheme } from '../../../markup/schemes.ts';
import { escapeAttribute, escapeText } from '../../../text/escape.ts';
import { cleanUrl } from '../../../text/url.ts';
import { words } from '../../../text/words.ts';
import { indentOf, type Line } from '../comments/doc.ts';
import { dedent, type Linker, noteHtmlLinks, startsListItem } from './inline.ts';

const LINK_SCHEMES = words('http https ftp mailto');
const DIRECTIVE = /^\s*\.\. +(image|embed|html|title):: *(.*)/i;
/** IDLdoc also finds a picture at the end of a line of text. */
const TRAILING_IMAGE = /(?<=\S) (?=\.\. +(?:image|embed):: *[^\s`][^`]*$)/i;
/** What Sphinx puts before backticks, as in :idl:pro:`name`. */
const ROLE = /(?<![^\s(])(?::[\w+.-]{1,20}){1,3}:(?=`[^`]+`)/g;
const BACKTICKS = /``([^`\n]+)``|`([^`\n]+)`/;

export type RstBlock =
  | { kind: 'paragraph' | 'code'; lines: Line[] }
  | { kind: 'heading'; line: Line; level: number }
  | { kind: 'directive'; line: Line; name: string; argument: string };

/** IDLdoc's subset of reStructuredText: no lists, tables or emphasis. */
export function parseRst(written: readonly Line[]): RstBlock[] {
  const lines = written.flatMap(splitOffImage);
  const blocks: RstBlock[] = [];
  let paragraph: Line[] | undefined;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index];
    const [, name, argument = ''] = DIRECTIVE.exec(line?.text ?? '') ?? [];
    const level = headingLevel(line?.text ?? '', lines[index + 1]?.text ?? '');
    if (!line?.text || name || level) {
      paragraph = undefined;
      if (line && name) blocks.push({ kind: 'directive', line, name: name.toLowerCase(), argument });
      else if (line && level) {
        blocks.push({ kind: 'heading', line, level });
        index++;
      }
      continue;
    }
    if (!paragraph) {
      paragraph = [];
      blocks.push({ kind: 'paragraph', lines: paragraph });
    }
    if (!line.text.endsWith('::')) {
      paragraph.push(line);
      continue;
    }
    if (line.text.trim() !== '::') paragraph.push({ ...line, text: line.text.slice(0, -1) });
    paragraph = undefined;
    // Text that starts on its tag's line stands further in than the code below it.
    const below = lines[index + 1]?.text || lines[index + 2]?.text || '';
    const margin =
      index === 0 && line.afterTag ? Math.min(indentOf(line.text), indentOf(below) - 1) : indentOf(line.text);
    const code: Line[] = [];
    for (
      let next = lines[index + 1];
      next && (!next.text || indentOf(next.text) > margin);
      next = lines[++index + 1]
    ) {
      code.push(next);
    }
    blocks.push({ kind: 'code', lines: code });
  }
  return blocks.filter((block) => !('lines' in block) || block.lines.some((line) => line.text));
}

function splitOffImage(line: Line): Line[] {
  const at = line.text.search(TRAILING_IMAGE);
  if (at < 0) return [line];
  const margin = ' '.repeat(indentOf(line.text));
  return [line.text.slice(0, at), margin + line.text.slice(at + 1)].map((text) => ({ ...line, text }));
}

function headingLevel(title: string, underline: string): number {
  const rule = underline.trim();
  const fits = /^(?:=+|-+|~+)$/.test(rule) && /[\p{L}\d]/u.test(title) && rule.length >= title.trim().length;
  return fits ? '=-~'.indexOf(rule.charAt(0)) + 1 : 0;
}

export function renderRst(lines: readonly Line[], linker: Linker, idScope: string): string {
  const openLevels: number[] = [];
  const render = (block: RstBlock): string => {
    if (block.kind === 'directive') {
      const { name, argument, line } = block;
      if (name === 'title') return argument && `<p><b>${escapeText(argument)}</b></p>`;
      if (name !== 'html') return linker.image(argument, line);
      const html = sanitizeHtml(argument, `${idScope}-${line.number}`);
      noteHtmlLinks(html, [line], linker);
      return html;
    }
    if (block.kind === 'heading') {
      // Ranked among the text's own headings, so that the page skips no level.
      while ((openLevels.at(-1) ?? 0) >= block.level) openLevels.pop();
      const level = Math.min(6, linker.headingLevel + openLevels.push(block.level) - 1);
      return `<h${level}>${renderBackticks(block.line, linker)}</h${level}>`;
    }
    if (block.kind === 'code')
      return `<pre>${escapeText(dedent(block.lines).replace(/^\n+/, '').trimEnd())}</pre>`;
    const rendered = block.lines.map(
      (line, index) => (index > 0 && startsListItem(line.text) ? '<br>' : '') + renderBackticks(line, linker),
    );
    return `<p>${rendered.join('\n')}</p>`;
  };
  return parseRst(lines).map(render).join('\n');
}

/** The pieces of a line: plain text, and what stands in backticks. */
export function splitBackticks(text: string): { text: string; quoted?: boolean; url?: string }[] {
  return text
    .replace(ROLE, '')
    .split(BACKTICKS)
    .flatMap((piece: string | undefined, index) => {
      if (!piece) return [];
      if (index % 3 === 0) return [{ text: piece }];
      const [, label = '', url] = (index % 3 === 2 && /^([^<>]*)<([^<>\s]+)>$/.exec(piece)) || [];
      // `<width>` is a placeholder: a link has a label, or something like an address.
      const isLink =
        url && (/\s$/.test(label) || /^(?:[a-z]+:\S|[#/]|\.+\/)|\w[/@]|\.[a-z]\w+(?:[#?]|$)/i.test(url));
      return [isLink ? { text: label.trim() || url, quoted: true, url } : { text: piece, quoted: true }];
    });
}

function renderBackticks(line: Line, linker: Linker): string {
  const pieces = splitBackticks(line.text.trim().replaceAll('>`_', '>`')).map(({ text, quoted, url }) => {
    if (url === undefined) return quoted ? linker.name(text) : linker.words(text);
    const address = /^www\./i.test(url)
      ? `http://${url}`
      : /^[\w.+-]+@[\w.-]+$/.test(url)
        ? `mailto:${url}`
        : url;
    if (!hasAllowedScheme(address, LINK_SCHEMES)) return escapeText(text === url ? text : `${text} <${url}>`);
    linker.noteLink(cleanUrl(address), { line: line.number, at: `<${url}>` });
    return `<a href="${escapeAttribute(cleanUrl(address))}">${escapeText(text)}</a>`;
  });
  return pieces.join('');
}
