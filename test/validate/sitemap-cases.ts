import { index, SITEMAP_NAMESPACE, sitemap, url } from './documents.ts';

const field = (name, values) => values.map((value) => sitemap(url(`<${name}>${value}</${name}>`)));
const locs = (values) => values.map((loc) => sitemap(url('', loc)));
const ofLength = (length) => 'https://example.org/'.padEnd(length, 'a');
const LOC = '<loc>https://example.org/1.xml</loc>';

/** What is found, and the sitemaps that lead to it. The system check gives the same ones to xmllint. */
export const SITEMAP_CASES = {
  '': [
    sitemap(url('<lastmod>2024-05-17</lastmod><changefreq>never</changefreq><priority>1</priority>')),
    sitemap(url('<x:image><x:loc>a</x:loc></x:image>')),
    sitemap(url() + url('', 'https://EXAMPLE.org:443/b')),
    `<s:urlset xmlns:s="${SITEMAP_NAMESPACE}"><s:url><s:loc>https://example.org/</s:loc></s:url></s:urlset>`,
    index(`<sitemap><lastmod>2024-05-17</lastmod>${LOC}</sitemap>`),
    ...locs([' https://example.org/a%20b?c=d&amp;e\n', ofLength(2047), 'http://[::1]/a']),
    ...field('lastmod', ['2024-02-29', '2024-05-17Z', '2024-05-17-14:00', '2024-05-17T24:00:00']),
    ...field('lastmod', ['2024-05-17T09:30:00.25+05:45', '2026-01-03T10:00:00+10:00']),
    ...field('priority', ['0', '.5', '+1.000', '1.', ' 0.25 ']),
  ],
  'error sitemap/namespace': [`<urlset>${url()}</urlset>`, sitemap(url()).replace('http:', 'https:')],
  'error sitemap/missing-element': [sitemap(''), sitemap('<url/>'), index(''), index('<sitemap/>')],
  'error sitemap/unknown-element': [
    sitemap(url('<lastMod/>')),
    sitemap(url('<lastmod xmlns="">2024-05-17</lastmod>')),
    index(`<sitemap>${LOC}<priority>1</priority></sitemap>`),
  ],
  'error sitemap/repeated-element': [sitemap(url(LOC))],
  'error sitemap/attribute': [sitemap(`<url id="1">${LOC}</url>`)],
  'error sitemap/stray-text': [sitemap(`~${url()}`)],
  'error sitemap/order': [sitemap(url('<priority>1</priority><changefreq>daily</changefreq>'))],
  'warning sitemap/order': [sitemap(url('<x:a/><priority>1</priority>'))],
  'error sitemap/loc': locs([
    '',
    '/folder/below/',
    'http://a.b/',
    'ftp://example.org/',
    'https://example.org:x/',
    ...['a b', 'é', '100%', 'd[1]', 'a#b#c'].map((path) => `https://example.org/${path}`),
    ofLength(2048),
  ]),
  'error sitemap/host': [sitemap(url() + url('', 'https://www.example.org/'))],
  'warning sitemap/duplicate': [sitemap(url() + url())],
  'error sitemap/lastmod': field('lastmod', [
    '',
    '2024',
    '2024-05',
    '2024-5-17',
    '2023-02-29',
    '0000-01-01',
    '2024-05-17T09:30Z',
    '2024-05-17 09:30:00',
    '2024-05-17T09:30:60Z',
    '2024-05-17T09:30:00+0100',
    '2024-05-17T09:30:00+14:01',
  ]),
  'warning sitemap/future-date': field('lastmod', ['2026-01-04', '2026-01-02T23:00:00-05:00']),
  'error sitemap/changefreq': field('changefreq', ['', 'Daily', ' daily', 'often']),
  'error sitemap/priority': field('priority', ['', '1.1', '-0.1', '0,5', '1e-1', '.']),
  'warning sitemap/encoding': [`<?xml version="1.0" encoding="ISO-8859-1"?>${sitemap(url())}`],
};
