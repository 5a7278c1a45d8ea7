import { error, type Finding, quote } from '../finding.ts';
import { type CheckContext, Checker, type Format } from '../grammar.ts';
import { attributeOf } from '../xml/element.ts';
import type { XmlDocument } from '../xml/read.ts';
import { checkExtension } from './extensions.ts';
import { RSS } from './rules.ts';

const FORMAT: Format = {
  name: 'an RSS',
  codes: {
    unknown: 'feed/unknown-element',
    missing: 'feed/missing-element',
    repeated: 'feed/repeated-element',
    attribute: 'feed/attribute',
    text: 'feed/stray-text',
  },
  extension: checkExtension,
};

/** Checks a document whose root is `<rss>`. */
export function checkFeed({ text, root, doctype }: XmlDocument, context: CheckContext): Finding[] {
  const checker = new Checker(text, FORMAT, context);
  if (root.uri !== '') {
    const message = `<${root.name}> is in the namespace ${quote(root.uri)}, but RSS has none`;
    checker.report(root, error('feed/namespace', message, 'remove that xmlns attribute'));
  }
  if (doctype?.text.includes('DTD RSS 0.91') && attributeOf(root, 'version') !== '0.91') {
    const fault = error('feed/version', 'the DOCTYPE is that of RSS 0.91', 'remove it');
    checker.add({ ...fault, offset: doctype.offset });
  }
  checker.check(root, RSS);
  return checker.findings;
}

export function checkSevenBit(text: string): Finding[] {
  return Array.from(text.matchAll(/[\x80-\uffff]+/g), ({ index }) => {
    const point = text.codePointAt(index) ?? 0;
    const message = `the feed must be 7-bit, but holds ${quote(String.fromCodePoint(point))}`;
    const hint = `write &#${point}; in text, and only ASCII in names and comments`;
    return { ...error('feed/not-7-bit', message, hint), offset: index };
  });
}
