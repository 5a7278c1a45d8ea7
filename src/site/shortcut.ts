import type { Problem } from '../problems/problem.ts';
import { Source } from '../problems/source.ts';
import { cleanUrl } from '../text/url.ts';

const SCRIPT_SCHEME = /^(?:javascript|data|vbscript):/i;

/** The URL in a `.link` file: its first line, or the `URL=` line of a Windows shortcut. */
export function readShortcut(file: string, text: string, problems: Problem[]): string | undefined {
  const section = /^\[InternetShortcut\]/im.exec(text);
  const start = section?.index ?? 0;
  const match = (section ? /^URL[ \t]*=[ \t]*(\S.*)/dim : /(\S.*)/d).exec(text.slice(start));
  const url = match?.[1]?.trim().replace(/^["<](.*)[">]$/, '$1');
  const place = () => new Source(file, text).placeAt(start + (match?.indices?.[1]?.[0] ?? 0));
  if (!url) {
    problems.push({
      severity: 'error',
      code: 'link/empty',
      ...place(),
      message: 'holds no link',
      hint: 'put the URL on its first line',
    });
    return undefined;
  }
  // Browsers ignore control characters and white space in a scheme.
  const scheme = SCRIPT_SCHEME.exec(url.replace(/[\p{Cc}\s]/gu, ''));
  if (scheme) {
    problems.push({
      severity: 'error',
      code: 'link/unsafe',
      ...place(),
      message: `a ${scheme[0].toLowerCase()} link could run a script in the site's name`,
      hint: 'link to a page instead',
    });
    return undefined;
  }
  return cleanUrl(url);
}
