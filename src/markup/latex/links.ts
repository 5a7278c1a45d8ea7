import { escapeAttribute } from '../../text/escape.ts';
import { cleanUrl } from '../../text/url.ts';
import { GITHUB_LINK_SCHEMES, hasAllowedScheme } from '../schemes.ts';
import { sourceOf, type Token } from './lexer.ts';
import type { Parser } from './parser.ts';

const SCHEMES = new Set([...GITHUB_LINK_SCHEMES, 'ftp', 'ftps', 'sftp', 'rsync', 'tel', 'news']);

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
  parser.output.text(address);
  parser.closeGroup(token.offset);
}

/** `\includegraphics{file}`: the picture if a browser can show it, else a link to it. */
export function picture(parser: Parser, token: Token): void {
  parser.input.option();
  const address = readAddress(parser, token);
  const isShown = /\.(png|jpe?g|gif|svg|webp|avif)$/i.test(address) && hasAllowedScheme(address, SCHEMES);
  if (isShown) {
    parser.output.inline(
      `<img src="${escapeAttribute(cleanUrl(address))}" alt="${escapeAttribute(address)}">`,
    );
    return;
  }
  parser.enterTokens([{ kind: 'code', text: address, offset: token.offset }], token);
  if (/\.\w+$/.test(address)) startLink(parser, token, address);
}

/** An argument with its macros expanded and its escapes undone. */
function readAddress({ input }: Parser, user: Token): string {
  const end: Token = { kind: 'par', text: '', offset: user.offset };
  input.putBack([...input.argument(), end]);
  const tokens: Token[] = [];
  for (let token = input.next(); token && token !== end; token = input.next()) tokens.push(token);
  return sourceOf(tokens)
    .replace(/\\textasciitilde ?/g, '~')
    .replace(/\\([#$%&_~])|\{\}/g, '$1')
    .trim();
}

function startLink({ output, report }: Parser, { offset }: Token, address: string): void {
  if (hasAllowedScheme(address, SCHEMES)) {
    output.addStyle({ tag: 'a', attributes: ` href="${escapeAttribute(cleanUrl(address))}"` });
  } else {
    const message = `a link to a ${address.split(':', 1)[0]?.slice(0, 40)}: address is not allowed`;
    report.warn(
      offset,
      'latex/refused-link',
      message,
      () => 'use an http, https or mailto address, or a relative one',
    );
  }
}
