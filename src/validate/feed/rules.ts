import { hasScheme } from '../../text/url.ts';
import { error, type Fault, notice, warning } from '../finding.ts';
import type { Checker, ElementRule } from '../grammar.ts';
import { attributeOf, childrenNamed, trimSpace, type XmlElement } from '../xml/element.ts';
import { rfc822Date } from './date.ts';
import { hasSelfLink } from './extensions.ts';
import { language } from './language.ts';
import * as is from './values.ts';

const DAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];

const CATEGORY: ElementRule = { repeats: true, value: is.label, attributes: { domain: {} } };

const ITEM: ElementRule = {
  repeats: true,
  children: {
    title: { value: is.label },
    link: { value: is.url },
    description: { value: is.story },
    author: { value: is.contact },
    category: CATEGORY,
    comments: { value: is.url },
    enclosure: {
      repeats: true,
      attributes: {
        url: { required: true, value: is.webUrl },
        length: { required: true, value: is.wholeNumber(0) },
        type: { required: true, value: is.mediaType },
      },
    },
    guid: {
      value: is.anyText,
      attributes: { isPermaLink: { value: is.oneOf(['true', 'false']) } },
      also: checkGuid,
    },
    pubDate: { value: rfc822Date },
    source: { value: is.plainText, attributes: { url: { required: true, value: is.url } } },
  },
  also: checkItem,
};

const CHANNEL: ElementRule = {
  required: true,
  children: {
    title: { required: true, value: is.label },
    link: { required: true, value: is.url },
    description: { required: true, value: is.plainText },
    language: { value: language },
    copyright: { value: is.plainText },
    managingEditor: { value: is.contact },
    webMaster: { value: is.contact },
    pubDate: { value: rfc822Date },
    lastBuildDate: { value: rfc822Date },
    category: CATEGORY,
    generator: { value: is.plainText },
    docs: { value: is.url },
    cloud: {
      attributes: {
        domain: { required: true },
        port: { required: true, value: is.wholeNumber(1) },
        path: { required: true },
        registerProcedure: { required: true },
        protocol: { required: true, value: is.oneOf(['xml-rpc', 'soap', 'http-post'], warning) },
      },
    },
    ttl: { value: is.wholeNumber(1) },
    image: {
      children: {
        url: { required: true, value: is.imageUrl },
        title: { required: true, value: is.label },
        link: { required: true, value: is.url },
        width: { value: is.wholeNumber(1, 144) },
        height: { value: is.wholeNumber(1, 400) },
        description: { value: is.plainText },
      },
    },
    rating: { value: is.anyText },
    textInput: {
      children: {
        title: { required: true, value: is.plainText },
        description: { required: true, value: is.plainText },
        name: { required: true, value: is.fieldName },
        link: { required: true, value: is.url },
      },
    },
    skipHours: {
      children: { hour: { required: true, repeats: true, value: is.hour } },
      also: (list, checker) => refuseRepeats(childrenNamed(list, 'hour'), checker, hourOfDay),
    },
    skipDays: {
      children: { day: { required: true, repeats: true, value: is.oneOf(DAYS) } },
      also: (list, checker) => refuseRepeats(childrenNamed(list, 'day'), checker),
    },
    item: ITEM,
  },
  also: checkChannel,
};

/** RSS 2.0, as its specification and the RSS Advisory Board's profile describe it. */
export const RSS: ElementRule = {
  attributes: { version: { required: true, value: checkVersion } },
  children: { channel: CHANNEL },
};

function checkVersion(version: string): Fault | undefined {
  if (version === '2.0') return undefined;
  return version === '0.91' || version === '0.92'
    ? warning('feed/version', 'is old, and was checked as RSS 2.0', 'write version="2.0"')
    : error('feed/version', 'is not a version of RSS', 'write version="2.0"');
}

function checkChannel(channel: XmlElement, checker: Checker): void {
  const guids = childrenNamed(channel, 'item').flatMap((item) => childrenNamed(item, 'guid').slice(0, 1));
  refuseRepeats(guids, checker);
  // Too slight to repeat on every build of a site that has its own template.
  if (!checker.context.generated && !hasSelfLink(channel)) {
    const hint = 'add <atom:link rel="self" href="…"/> with the URL of the feed';
    checker.report(channel, notice('feed/no-self-link', '<channel> does not give its own address', hint));
  }
}

function checkItem(item: XmlElement, checker: Checker): void {
  const has = (name: string): boolean => childrenNamed(item, name).length > 0;
  if (!has('title') && !has('description')) {
    checker.report(
      item,
      error('feed/missing-element', '<item> has no <title> or <description>', 'add either'),
    );
  }
  if (!has('guid')) {
    const guid = checker.context.generated
      ? '<guid>@(baseurl)@(pwd){/}@(newsname)</guid>'
      : 'a <guid> that never changes';
    checker.report(
      item,
      warning('feed/no-guid', '<item> has no <guid>, so readers may show it twice', `add ${guid}`),
    );
  }
  for (const extra of childrenNamed(item, 'enclosure').slice(1)) {
    const message = '<item> has more than one <enclosure>';
    checker.report(extra, warning('feed/repeated-element', message, 'many readers take only one'));
  }
}

function checkGuid(guid: XmlElement, checker: Checker): void {
  const value = trimSpace(guid.text);
  if ((attributeOf(guid, 'isPermaLink') ?? 'true') !== 'true') {
    if (value === '') checker.reportValue(guid, is.label(value, checker.context));
  } else if (!hasScheme(value) || /^(?:tag|urn:uuid):/i.test(value)) {
    const start = checker.context.generated ? 'start it with @(baseurl)' : 'write the whole URL of the item';
    checker.reportValue(
      guid,
      error('feed/guid', 'is not a permalink', `${start}, or add isPermaLink="false"`),
    );
  } else {
    checker.reportValue(guid, is.url(value, checker.context));
  }
}

function hourOfDay(hour: string): string {
  return /^\d+$/.test(hour) ? String(hour === '24' ? 0 : Number(hour)) : hour;
}

function refuseRepeats(elements: XmlElement[], checker: Checker, meaning = (text: string) => text): void {
  const seen = new Set<string>();
  for (const element of elements) {
    const value = meaning(trimSpace(element.text));
    if (seen.has(value)) {
      checker.reportValue(element, error('feed/duplicate', 'repeats an earlier one', 'make each one differ'));
    } else if (value !== '') {
      seen.add(value);
    }
  }
}
