import { hasScheme } from '../../text/url.ts';
import { absoluteUrlFault, illegalCharacterFault } from '../absolute-url.ts';
import { error } from '../finding.ts';
import type { Checker, ElementRule } from '../grammar.ts';
import { attributeOf, childrenNamed, type XmlElement } from '../xml/element.ts';
import { language } from './language.ts';
import * as is from './values.ts';

const ATOM = 'http://www.w3.org/2005/Atom';
const CONTENT = 'http://purl.org/rss/1.0/modules/content/';

const ATOM_LINK: ElementRule = {
  value: is.anyText,
  attributes: {
    // Atom takes IRIs, so only ASCII can be out of place.
    href: {
      required: true,
      value: (href) => illegalCharacterFault('feed/url', href.replace(/\P{ASCII}+/gu, encodeURI)),
    },
    rel: { value: is.label },
    type: { value: is.mediaType },
    hreflang: { value: language },
    title: {},
    length: { value: is.wholeNumber(0) },
  },
  also(link, checker) {
    const href = attributeOf(link, 'href');
    if (!isSelf(link) || href === undefined || hasScheme(href)) return;
    const fault = absoluteUrlFault('feed/relative-url', href, checker.context);
    checker.reportValue(link, fault && { ...fault, severity: 'warning' }, 'href');
  },
};

const isSelf = (link: XmlElement): boolean => attributeOf(link, 'rel') === 'self';

export function hasSelfLink(channel: XmlElement): boolean {
  return childrenNamed(channel, 'link', ATOM).some(isSelf);
}

/** Checks the two extensions that nearly every feed uses; any other only has to stay in a namespace. */
export function checkExtension(element: XmlElement, checker: Checker): void {
  if (element.uri === ATOM && element.local === 'link') checker.check(element, ATOM_LINK);
  else if (element.uri === CONTENT && element.local === 'encoded')
    checker.check(element, { value: is.story });
  else requireNamespaces(element, checker);
}

function requireNamespaces(parent: XmlElement, checker: Checker): void {
  for (const child of parent.children) {
    if (child.uri !== '') {
      requireNamespaces(child, checker);
    } else {
      const message = `<${child.name}> in <${parent.name}> is in no namespace`;
      checker.report(child, error('feed/unknown-element', message, 'give it a prefix, or write < as &lt;'));
    }
  }
}
