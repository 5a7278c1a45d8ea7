import { scanHtml } from './scan-html.ts';

const CRAWLERS = /^\s*(?:robots|googlebot)\s*$/i;
/** A rule with a value, such as `max-image-preview: none`. */
const SETTING = /:\s*[^\s,;]*/g;

/** A quick test, which all HTML passes that has a rule for crawlers. */
export function mentionsCrawlers(html: string): boolean {
  return /robots|googlebot/i.test(html);
}

/**
 * Whether some HTML keeps its page out of search engines. As for a crawler, a `<meta>` counts in the head
 * and in the body, but not in a comment, a script or a `<template>`.
 */
export function saysNoindex(html: string): boolean {
  if (!mentionsCrawlers(html)) return false;
  let found = false;
  let templateDepth = 0;
  scanHtml(html, {
    open(name, attributes) {
      if (name === 'template') templateDepth++;
      if (name !== 'meta' || templateDepth > 0 || !CRAWLERS.test(attributes.get('name') ?? '')) return;
      const rules = (attributes.get('content') ?? '').replace(SETTING, '').split(/[\s,;]+/);
      found ||= rules.some((rule) => /^(?:noindex|none)$/i.test(rule));
    },
    close(name) {
      if (name === 'template' && templateDepth > 0) templateDepth--;
    },
    text() {},
  });
  return found;
}
