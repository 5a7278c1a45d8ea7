import { escapeAttribute } from '../../text/escape.ts';
import { cleanUrl } from '../../text/url.ts';
import { GITHUB_LINK_SCHEMES, hasAllowedScheme } from '../schemes.ts';
import { sourceOf, type Token } from './lexer.ts';
import type { Parser } from './parser.ts';

const SCHEMES = new Set([...GITHUB_LINK_SCHEMES, 'ftp', 'ftps', 'sftp', 'rsync', 'tel', 'news']);

interface Address {
  text: string;
  offset: number;
}

/** `\href{address}{text}` */
export function href(parser: Parser, token: Token): void {
  parser.input.option();
  const address = readAddress(parser, token);
  parser.enterArgument(token);
  startLink(parser, token, address);
}

/** `\url{address}`, and `\nolinkurl` and `\path`, which only show it. */
export function url(parser: Parser, token: Token): void {
  const address = readAddress(parser, token);
  parser.openGroup(token.offset);
  if (token.text === 'url') startLink(parser, token, address);
  else parser.output.addStyle({ tag: 'code' });
  parser.output.text(address.text);
  parser.closeGroup(token.offset);
}

/** `\includegraphics{file}`: the picture if a browser can show it, else a link to it. */
export function picture(parser: Parser, token: Token): void {
  parser.input.option();
  const address = readAddress(parser, token);
  const isShown =
    /\.(png|jpe?g|gif|svg|webp|avif)$/i.test(address.text) && hasAllowedScheme(address.text, SCHEMES);
  if (isShown) {
    parser.output.inline(`<img src="${noteLink(parser, address)}" alt="${escapeAttribute(address.text)}">`);
    return;
  }
  parser.enterTokens([{ kind: 'code', text: address.text, offset: token.offset }], token);
  if (/\.\w+$/.test(address.text)) startLink(parser, token, address);
}

/** An argument with its macros expanded and its escapes undone. */
function readAddress({ input }: Parser, user: Token): Address {
  const end: Token = { kind: 'par', text: '', offset: user.offset };
  const written = input.argument();
  input.putBack([...written, end]);
  const tokens: Token[] = [];
  for (let token = input.next(); token && token !== end; token = input.next()) tokens.push(token);
  const text = sourceOf(tokens)
    .replace(/\\textasciitilde ?/g, '~')
    .replace(/\\([#$%&_~])|\{\}/g, '$1')
    .trim();
  return { text, offset: written.find(({ kind }) => kind !== 'space')?.offset ?? user.offset };
}

/** Keeps the address for the check of links, and returns it as an attribute's value. */
function noteLink({ links }: Parser, { text, offset }: Address): string {
  const url = cleanUrl(text);
  links.push({ url, offset });
  return escapeAttribute(url);
}

function startLink(parser: Parser, { offset }: Token, address: Address): void {
  const { output, report } = parser;
  if (hasAllowedScheme(address.text, SCHEMES)) {
    output.addStyle({ tag: 'a', attributes: ` href="${noteLink(parser, address)}"` });
  } else {
    const message = `a link to a ${address.text.split(':', 1)[0]?.slice(0, 40)}: address is not allowed`;
    report.warn(
      offset,
      'latex/refused-link',
      message,
      () => 'use an http, https or mailto address, or a relative one',
    );
  }
}
