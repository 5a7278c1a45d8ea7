import { validateGenerated } from '../../src/validate/document.ts';

export const now = new Date('2026-01-02T03:04:05Z');
export const SITEMAP_NAMESPACE = 'http://www.sitemaps.org/schemas/sitemap/0.9';

const ABOUT = '<title>Harbour</title><link>https://example.org/</link><description>News</description>';
const PREFIXES =
  'xmlns:atom="http://www.w3.org/2005/Atom" xmlns:content="http://purl.org/rss/1.0/modules/content/" xmlns:x="urn:x:y"';

export const feed = (inChannel = '') =>
  `<rss version="2.0" ${PREFIXES}><channel>${ABOUT}${inChannel}</channel></rss>`;
export const item = (more = '', guid = '<guid>https://example.org/quay</guid>') =>
  `<item><title>Quay</title>${guid}${more}</item>`;
export const sitemap = (entries) =>
  `<urlset xmlns="${SITEMAP_NAMESPACE}" xmlns:x="urn:x:y">${entries}</urlset>`;
export const index = (entries) => `<sitemapindex xmlns="${SITEMAP_NAMESPACE}">${entries}</sitemapindex>`;
export const url = (more = '', loc = 'https://example.org/a/') => `<url><loc>${loc}</loc>${more}</url>`;

/** As "error feed/url, warning feed/no-guid". */
export const summarise = (findings) => findings.map(({ severity, code }) => `${severity} ${code}`).join(', ');
export const check = (kind, text, context = {}) => validateGenerated(kind, text, { now, ...context });
