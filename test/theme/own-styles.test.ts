import assert from 'node:assert/strict';
import { test } from 'node:test';
import { BASE, brief, render } from '../support/site.ts';

const FILES = { 'bg.png': '', 'b.css': '', 'look/logo (1).svg': '', 'look/bg.png': '' };
const THEME_START = '/* The built-in theme.';

/** What the build puts before the theme's rules, and the whole style sheet. */
async function styles(css, file = 'my.css') {
  const { out, problems } = await render({ ...FILES, [file]: css }, { css: file, baseUrl: BASE });
  const whole = out['makeindex-assets/style.css'];
  const imports = whole.slice(whole.indexOf('\n') + 1, whole.indexOf(THEME_START));
  return { imports, whole, found: problems.map(brief) };
}

test('imports move to the top, but not those in a comment, a string or a block', async () => {
  const kept = [
    '/* off\n@import url(https://fonts.example/a.css);\n*/',
    `a::after { content: '@import "c.css";' }`,
    '@media print { @import "https://fonts.example/d.css"; }',
  ].join('\n');
  const { imports, whole, found } = await styles(
    `${kept}\n@import "b.css"; /* wanted */\n@IMPORT url("https://fonts.example/e?w=1;2") print`,
  );
  assert.equal(imports, '@import "../b.css";\n@IMPORT url("https://fonts.example/e?w=1;2") print;\n');
  assert.ok(whole.includes(kept));
  assert.deepEqual(found, []);
});

for (const [file, written, expected] of [
  ['my.css', 'url(bg.png)', 'url(../bg.png)'],
  ['my.css', 'url( "bg.png?v=2#a" )', 'url( "../bg.png?v=2#a" )'],
  ['my.css', 'image-set("bg.png" 1x)', 'image-set("../bg.png" 1x)'],
  ['my.css', 'url(../bg.png)', 'url(../bg.png)'],
  ['my.css', 'url(/bg.png), url(#a), url(data:,a)', 'url(/bg.png), url(#a), url(data:,a)'],
  ['my.css', '"bg.png" /* url(bg.png) */', '"bg.png" /* url(bg.png) */'],
  ['look/my.css', 'url(bg.png)', 'url(../look/bg.png)'],
  ['look/my.css', 'url(b.css)', 'url(../b.css)'],
  ['look/my.css', 'url("logo (1).svg")', 'url("../look/logo%20%281%29.svg")'],
]) {
  test(`${written} in ${file} becomes ${expected}`, async () => {
    const { whole, found } = await styles(`a { mask: ${written} }`, file);
    assert.ok(whole.endsWith(`a { mask: ${expected} }`), whole.slice(-100));
    assert.deepEqual(found, []);
  });
}

test('an address that leads nowhere gets a notice', async () => {
  assert.deepEqual((await styles('\na { mask: url(gone.png) }')).found, ['link/dead my.css:2']);
});

test("formulas are given the systems' fonts for mathematics", async () => {
  assert.match(
    (await styles('')).whole,
    /math \{\s*font-family:[^;]*"Cambria Math"[^;]*"DejaVu Math TeX Gyre",\s*math;/,
  );
});
