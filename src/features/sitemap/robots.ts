import robotsParser from 'robots-parser';
import { readHead } from '../../io/read.ts';
import type { Problem } from '../../problems/problem.ts';
import type { SiteView } from '../../template/scope.ts';
import { decodeText } from '../../text/decode.ts';
import { decodeLeniently, encodePath } from '../../text/url.ts';

const NAME = 'robots.txt';
/** Crawlers need read no more. */
const MOST_BYTES = 500 * 1024;
const RULE = /^([ \t]*(?:dis)?allow[ \t]*:[ \t]*)([^#\r\n]*)/gim;

// The library declares a default export that its CommonJS module does not have.
const parse = robotsParser as unknown as typeof robotsParser.default;

/** What the root's `robots.txt` says to every crawler. */
export class Robots {
  readonly #rules: ReturnType<typeof parse>;
  /** The path that the rules put before a path of the site. */
  readonly #prefix: string;
  readonly #basePath: string;
  #hasForbidden = false;

  /** Gives nothing if the site publishes no such file. */
  static read(view: SiteView): Robots | undefined {
    if (!view.hasFile(NAME)) return undefined;
    try {
      const { text } = decodeText(readHead(view.site.location + NAME, MOST_BYTES));
      return new Robots(text, view.baseUrl ? respell(new URL(view.baseUrl).pathname) : '/');
    } catch {
      return undefined; // Publishing it reports why it cannot be read.
    }
  }

  constructor(text: string, basePath: string) {
    const respelt = text.replace(RULE, (_, field: string, path: string) => field + respell(path.trim()));
    const namesBase = Array.from(respelt.matchAll(RULE)).some(([, , path]) => path?.startsWith(basePath));
    this.#rules = parse(`/${NAME}`, respelt);
    this.#basePath = basePath;
    this.#prefix = namesBase ? basePath : '/';
  }

  /** `path` is relative to the root. */
  forbids(path: string): boolean {
    const isForbidden = this.#rules.isAllowed(this.#prefix + encodePath(path)) === false;
    this.#hasForbidden ||= isForbidden;
    return isForbidden;
  }

  /** Says so if the file has forbidden something from a place where no crawler looks. */
  problems(): Problem[] {
    if (!this.#hasForbidden || this.#basePath === '/') return [];
    return [
      {
        severity: 'notice',
        code: 'sitemap/robots-below-top',
        file: NAME,
        message: `keeps addresses out of the sitemap, but crawlers read only /${NAME}, not ${this.#basePath}${NAME}`,
        hint: "put the rules in the host's own robots.txt too, or give the pages a noindex <meta>",
      },
    ];
  }
}

/** A rule's path, encoded as the sitemap encodes addresses. Its wildcards and query stay. */
function respell(rule: string): string {
  return rule.replace(/[^*$?/]+/g, (part) => encodePath(decodeLeniently(part)));
}
