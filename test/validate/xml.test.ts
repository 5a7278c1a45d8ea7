import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { LIMITS } from '../../src/limits.ts';
import { escapeText } from '../../src/text/escape.ts';
import { readXml } from '../../src/validate/xml/read.ts';
import { check, feed, sitemap, summarise, url } from './documents.ts';

/** A `^` marks where the fault is to be reported. */
const ILL_FORMED = [
  ['^', /root element/],
  ['<a>R^&D</a><!-- ; -->', /& starts no reference/],
  ['<a><![CDATA[&]]><!-- & -->x ^& y</a>', /& starts no reference/],
  ['<a b="?c^&d=e"/>', /& starts no reference/],
  ['<a b="^<"/>', /attribute holds </],
  ['<a>^&nbsp;</a>', /no entity &nbsp;/],
  ['<a>^&constructor;</a>', /no entity/],
  ['<a>^\x10</a>', /U\+0010/],
  ['<a>^&#1;</a>', /forbids/],
  ['<?xml version="1.1"?><a>^&#1;</a>', /forbids/],
  ['<a>]]^></a>', /"]]>"/],
  ['<a><b>^</a>', /<\/a> comes while <b> is open/],
  ['<a>^<b>text', /<b> is never closed/],
  ['<a>^<![CDATA[ & </a>', /never closed/],
  ['<a/><!-- c -->\n^text', /outside of root/],
  ['<a/><b^/>', /only one root/],
  ['<x:a/^>', /unbound namespace prefix/],
  ['<a b="1" b="2"/^>', /duplicate attribute/],
  ['\n<?xml^ version="1.0"?><a/>', /start of the document/],
];

test('ill-formed XML is one error, at its cause', () => {
  for (const [marked, message] of ILL_FORMED) {
    const findings = check('sitemap', marked.replace('^', ''));
    assert.match(summarise(findings), /^error xml\/(malformed|entity)$/, marked);
    assert.match(findings[0].message, message);
    assert.equal(findings[0].offset, marked.indexOf('^'), marked);
  }
});

test('a declared entity is refused where it is used, and harmless where it is not', () => {
  for (const definition of ['"https://example.org/"', 'SYSTEM "address.txt"']) {
    const doctype = `<!DOCTYPE urlset [<!ENTITY home ${definition}>]>`;
    const findings = check('sitemap', doctype + sitemap(url('', '&home;')));
    assert.equal(summarise(findings), 'error xml/entity');
    assert.match(findings[0].message, /never expanded/);
    assert.equal(summarise(check('sitemap', doctype + sitemap(url()))), '');
  }
});

test('nesting is allowed up to the limit', () => {
  const nested = (depth) => feed('<x:a>'.repeat(depth - 2) + '</x:a>'.repeat(depth - 2));
  assert.equal(summarise(check('feed', nested(LIMITS.xmlNesting))), '');
  assert.equal(summarise(check('feed', nested(LIMITS.xmlNesting + 1))), 'error xml/too-deep');
});

test('an endless text is refused', () => {
  assert.equal(summarise(check('feed', feed(`<x:a>${'a'.repeat(10_000_001)}</x:a>`))), 'error xml/too-large');
});

test('generated text must suit its declaration and its kind', () => {
  const declaring = (fields, text) => summarise(check('sitemap', `<?xml ${fields}?>${text}`));
  const ascii = sitemap(url());
  assert.equal(declaring('version="1.1"', ascii), 'error xml/version');
  assert.equal(declaring('version="1.0" encoding="US-ASCII"', ascii), '');
  assert.equal(declaring('version="1.0" encoding="US-ASCII"', `${ascii}<!-- é -->`), 'error xml/encoding');
  assert.match(declaring('version="1.0" encoding="UTF-16"', ascii), /error xml\/encoding/);
  assert.match(check('feed', ascii)[0].message, /a sitemap, not an RSS 2.0 feed/);
});

test('any tree, however it is spelled, is read back with each element in its place', () => {
  const characters = fc
    .string({
      unit: fc.oneof(fc.constantFrom(...`<>&"' ]\n\t`), fc.string({ unit: 'binary', maxLength: 1 })),
    })
    .map((text) => text.replace(/[^\t\n -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, ''));
  const spellings = [
    escapeText,
    (text) => `<![CDATA[${text.replaceAll(']]>', ']]]]><![CDATA[>')}]]>`,
    (text) => Array.from(text, (character) => `&#x${character.codePointAt(0).toString(16)};`).join(''),
    (text) => `<?note it's <b>?>${escapeText(text)}<!-- <c> " -->`,
  ];
  const { node } = fc.letrec((tie) => ({
    node: fc.record({
      name: fc.constantFrom('a', 'element', 'constructor', '__proto__', 'toString', 'é'),
      attributes: fc.constantFrom('', ' ', '\n\tb="/>"', ` prototype='"' `),
      text: characters,
      spell: fc.constantFrom(...spellings),
      children: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('node'), { maxLength: 3 })),
    }),
  }));
  const write = ({ name, attributes, text, spell, children }) => {
    const content = spell(text) + children.map(write).join('');
    return content ? `<${name}${attributes}>${content}</${name}>` : `<${name}${attributes}/>`;
  };
  const shape = ({ name, text, children }) => [name, text, children.map(shape)];
  const property = fc.property(node, (tree) => {
    const text = write(tree);
    const { root } = readXml(text);
    assert.deepEqual(shape(root), shape(tree));
    for (const [n, child] of root.children.entries()) {
      assert.ok(text.startsWith(write(tree.children[n]), child.offset));
    }
  });
  fc.assert(property, { seed: 3, numRuns: 500 });
});
