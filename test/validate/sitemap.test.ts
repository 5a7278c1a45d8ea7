import assert from 'node:assert/strict';
import { test } from 'node:test';
import { check, index, SITEMAP_NAMESPACE, sitemap, summarise, url } from './documents.ts';
import { SITEMAP_CASES } from './sitemap-cases.ts';

for (const [expected, texts] of Object.entries(SITEMAP_CASES)) {
  test(`a sitemap gives ${expected || 'nothing when it is right'}`, () => {
    for (const text of texts) assert.equal(summarise(check('sitemap', text)), expected, text);
  });
}

test('addresses must lie under the base URL, with or without its final slash', () => {
  for (const baseUrl of ['https://example.org/blog', 'https://example.org/blog/']) {
    const found = (loc) => summarise(check('sitemap', sitemap(url('', loc)), { baseUrl }));
    for (const path of ['/blog', '/blog/', '/blog/.well-known/', ':443/blog/a']) {
      assert.equal(found(`https://example.org${path}`), '', path);
    }
    for (const path of ['/', '/blogger/', '/blog/../a', '/blog/%2E%2E/a', '.uk/blog/']) {
      assert.equal(found(`https://example.org${path}`), 'error sitemap/outside-base', path);
    }
    assert.equal(found('http://example.org/blog/'), 'error sitemap/outside-base');
  }
});

test("Google's old namespace is a warning with the fix, and the rest is still checked", () => {
  const old = 'http://www.google.com/schemas/sitemap/0.84';
  const text = sitemap(url('', 'a/')).replace(SITEMAP_NAMESPACE, old);
  const findings = check('sitemap', text);
  assert.equal(summarise(findings), 'warning sitemap/old-namespace, error sitemap/loc');
  assert.equal(text.slice(findings[0].value.start, findings[0].value.end), old);
  assert.ok(findings[0].hint.includes(SITEMAP_NAMESPACE));
  assert.match(findings[1].hint, /@\(baseurl\)/);
});

test('50,000 entries pass and one more does not', () => {
  const entries = Array.from({ length: 50_000 }, (_, n) => url('', `https://example.org/${n}`)).join('');
  assert.equal(summarise(check('sitemap', sitemap(entries))), '');
  const tooMany = index((entries + url()).replaceAll('url>', 'sitemap>'));
  assert.equal(summarise(check('sitemap', tooMany)), 'error sitemap/too-large');
});

test('the 50 MB are counted in bytes', () => {
  const padding = `<x:a><!--${'界'.repeat(6_000_000)}--></x:a>`.repeat(3);
  assert.equal(summarise(check('sitemap', sitemap(url(padding)))), 'error sitemap/too-large');
});
