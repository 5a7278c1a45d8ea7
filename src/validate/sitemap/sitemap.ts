import { error, type Finding, warning } from '../finding.ts';
import { type CheckContext, Checker, type ElementRule, type Format } from '../grammar.ts';
import { childrenNamed, type XmlElement } from '../xml/element.ts';
import { declared } from '../xml/encoding.ts';
import type { XmlDocument } from '../xml/read.ts';
import { changefreq, lastmod, locations, priority } from './values.ts';

const NAMESPACE = 'http://www.sitemaps.org/schemas/sitemap/0.9';
const OLD_NAMESPACE = 'http://www.google.com/schemas/sitemap/0.84';
const MAX_ENTRIES = 50_000;
const MAX_BYTES = 50 * 1024 * 1024;
const ORDER = ['loc', 'lastmod', 'changefreq', 'priority'];
const SPLIT = 'split it under a sitemap index';

const FORMAT: Format = {
  name: 'a sitemap',
  codes: {
    unknown: 'sitemap/unknown-element',
    missing: 'sitemap/missing-element',
    repeated: 'sitemap/repeated-element',
    attribute: 'sitemap/attribute',
    text: 'sitemap/stray-text',
  },
};

/** Checks a document whose root is `<urlset>` or `<sitemapindex>`. */
export function checkSitemap({ text, root }: XmlDocument, context: CheckContext): Finding[] {
  const checker = new Checker(text, FORMAT, context);
  checkNamespace(root, checker);

  const shared = { loc: { required: true, value: locations(context) }, lastmod: { value: lastmod } };
  const url: ElementRule = {
    children: {
      ...shared,
      changefreq: { value: changefreq, keepsSpace: true },
      priority: { value: priority },
    },
    also: checkOrder,
  };
  const [name, entry] = root.local === 'urlset' ? ['url', url] : ['sitemap', { children: shared }];
  checker.check(root, { children: { [name]: { ...entry, required: true, repeats: true } } });

  const excess = childrenNamed(root, name)[MAX_ENTRIES];
  if (excess)
    checker.report(excess, error('sitemap/too-large', `there are over 50,000 <${name}> entries`, SPLIT));
  if (Buffer.byteLength(text) > MAX_BYTES) {
    checker.report(root, error('sitemap/too-large', 'the sitemap is over 50 MB', SPLIT));
  }
  const encoding = declared(text, 'encoding');
  if (encoding && !/^(?:utf-?8|(?:us-)?ascii)$/i.test(encoding.value)) {
    const fault = warning('sitemap/encoding', 'a sitemap should be UTF-8', 'declare encoding="UTF-8"');
    checker.add({ ...fault, offset: encoding.offset });
  }
  return checker.findings;
}

function checkNamespace(root: XmlElement, checker: Checker): void {
  if (root.uri === NAMESPACE) return;
  const attribute = root.name === root.local ? 'xmlns' : `xmlns:${root.name.split(':')[0]}`;
  const hint = `write ${attribute}="${NAMESPACE}"`;
  if (root.uri === '') {
    checker.report(root, error('sitemap/namespace', `<${root.name}> has no namespace`, hint));
  } else if (root.uri === OLD_NAMESPACE) {
    checker.reportValue(root, warning('sitemap/old-namespace', "is Google's old namespace", hint), attribute);
  } else {
    checker.reportValue(root, error('sitemap/namespace', 'is not the sitemap namespace', hint), attribute);
  }
}

function checkOrder(url: XmlElement, checker: Checker): void {
  let latest: XmlElement | undefined;
  let extension: XmlElement | undefined;
  for (const child of url.children) {
    if (child.uri !== url.uri) extension = child;
    if (child.uri !== url.uri || !ORDER.includes(child.local)) continue;
    const isLate = latest && ORDER.indexOf(child.local) < ORDER.indexOf(latest.local);
    const before = isLate ? latest : extension;
    if (before) {
      // The schema puts extensions last, but many sitemaps do not.
      const fault = isLate ? error : warning;
      const hint = `the order is ${ORDER.join(', ')}, then extensions`;
      checker.report(child, fault('sitemap/order', `<${child.name}> comes after <${before.name}>`, hint));
    }
    if (!isLate) latest = child;
  }
}
