import { posix } from 'node:path';
import type { Problem } from '../../problems/problem.ts';
import type { Source } from '../../problems/source.ts';
import { summarize } from '../../problems/summarize.ts';
import { homeUrl, resolvePath } from '../../template/addresses.ts';
import type { SiteView } from '../../template/scope.ts';
import { encodePath, hasScheme, splitUrl } from '../../text/url.ts';

/** The user's style sheet, made ready to be joined with the theme's in the asset folder. */
export interface OwnStyles {
  /** A browser ignores an `@import` that follows other rules. */
  imports: string;
  rules: string;
}

/** A comment, an escape, a string, a `url()` without quotes, `@import`, a function's start, or punctuation. */
const TOKEN =
  /\/\*.*?(?:\*\/|$)|\\.|(["'])((?:(?!\1)[^\\\n]|\\.)*)\1|(?<![\w-])(?:url\(\s*((?:[^\s"')\\]|\\.)+)\s*\)|[\w-]*\()|@import\b|[);{}]/gis;
const TAKES_ADDRESS = /^(?:@import|(?:url|src|(?:-webkit-)?image-set)\()$/i;

export function adaptStyles(source: Source, view: SiteView, problems: Problem[]): OwnStyles {
  const dead: Problem[] = [];
  const text = changeAddresses(source.text, (url, offset) => {
    if (url === '' || /^[/#?]/.test(url) || hasScheme(url)) return url;
    const { address, isFound } = fromAssets(url, source.file, view);
    if (!isFound) {
      const message = `"${url}" leads to nothing that is published`;
      dead.push({ severity: 'notice', code: 'link/dead', message, ...source.placeAt(offset) });
    }
    return address;
  });
  problems.push(...summarize(dead));
  return takeImports(text);
}

function changeAddresses(css: string, change: (url: string, offset: number) => string): string {
  const open: string[] = [];
  return css.replace(TOKEN, (token, quote?: string, string?: string, bare?: string, offset = 0) => {
    if (bare !== undefined) return `url(${change(bare, offset)})`;
    if (string !== undefined)
      return TAKES_ADDRESS.test(open.at(-1) ?? '') ? quote + change(string, offset) + quote : token;
    if (token === ')') open.pop();
    else if (/^[;{}]$/.test(token)) open.length = 0;
    else if (/^(?:@import|[\w-]*\()$/i.test(token)) open.push(token);
    return token;
  });
}

/**
 * A relative address starts at the style sheet's own folder, or else at the root. One that already works from
 * the asset folder was written for it, and stays.
 */
function fromAssets(url: string, file: string, view: SiteView): { address: string; isFound: boolean } {
  const [written, rest] = splitUrl(url.replace(/\\([^\da-f])/gi, '$1'));
  const isInRoot = !posix.isAbsolute(file) && !/^[a-z]:/i.test(file);
  const ownFolder = isInRoot ? file.slice(0, file.lastIndexOf('/') + 1) : '';
  const paths = [view.assetPath, ownFolder, ''].map((folder) => resolvePath(folder, written));
  const found = paths.find((path) => path !== undefined && view.hasFile(path));
  const path = found ?? paths[1];
  if (path === undefined) return { address: url, isFound: false };
  const address = (found && homeUrl(view, found)) ?? `../${encodePath(path)}`;
  // Brackets would end a `url()` that has no quotes.
  const escaped = address.replaceAll('(', '%28').replaceAll(')', '%29');
  return { address: escaped + (rest && splitUrl(url)[1]), isFound: found !== undefined };
}

function takeImports(css: string): OwnStyles {
  const styles = { imports: '', rules: '' };
  let copied = 0;
  let start: number | undefined;
  let depth = 0;
  // The last rule needs no semicolon.
  for (const { 0: token, index } of `${css};`.matchAll(TOKEN)) {
    if (token === '{' || token === '}') {
      depth = Math.max(0, depth + (token === '{' ? 1 : -1));
      // An @import that runs into a block is broken, and must not take the theme's rules with it.
      start = undefined;
    } else if (depth === 0 && /^@import$/i.test(token)) start = index;
    else if (token === ';' && start !== undefined) {
      styles.imports += `${css.slice(start, index)};\n`;
      styles.rules += css.slice(copied, start);
      copied = index + 1;
      start = undefined;
    }
  }
  return { ...styles, rules: styles.rules + css.slice(copied) };
}
