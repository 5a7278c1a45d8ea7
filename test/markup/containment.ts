import assert from 'node:assert/strict';
import { parse } from 'parse5';

const HOSTS = [
  '<ul><li><div id="host">…</div></li></ul>',
  '<dl><dd id="host">…</dd></dl>',
  '<table><tr><td id="host">…</td></tr></table>',
];

function elementsOf(node) {
  return (node.childNodes ?? [])
    .filter((child) => child.tagName)
    .flatMap((child) => [child, ...elementsOf(child)]);
}

/** Fails if a browser would run anything in `html`, or would end the element around it early. */
export function assertStaysInPlace(html) {
  for (const host of HOSTS) {
    const elements = elementsOf(parse(`<!doctype html>${host.replace('…', () => `${html}<hr id="end">`)}`));
    const withId = (id) => elements.find(({ attrs }) => attrs.some(({ value }) => value === id));
    assert.ok(withId('end')?.parentNode === withId('host'), `breaks out: ${html}`);
    for (const { tagName, attrs } of elements) {
      assert.doesNotMatch(tagName, /^(script|style|svg|iframe)$/);
      for (const { name, value } of attrs)
        assert.doesNotMatch(`${name}=${value}`, /^on|^(href|src)=\s*javascript:/i);
    }
  }
}
