import assert from 'node:assert/strict';
import { test } from 'node:test';
import { htmlToLine } from '../../src/text/html.ts';
import { makeIndex } from '../support/bundle.ts';
import { makePdf } from '../support/documents.ts';
import { makeTree, readText } from '../support/tree.ts';

test('a list shows real labels, and the name in place of junk', () => {
  const root = makeTree({
    'costs.pdf': makePdf({ title: 'Harbour dues final.xls', author: 'Utilisateur' }),
    'salt.pdf': makePdf({ title: 'On <i>salt</i>', pages: 2 }),
    'LIESMICH.md': '![Logo](https://example.org/a.svg)\n\nA kit.\n\n## Voraussetzungen',
  });
  assert.equal(makeIndex([root]).status, 0);
  const text = htmlToLine(readText(root, 'index.html'));
  assert.match(text, /costs\.pdf.* 1 p\./);
  assert.match(text, /On salt.* 2 pp\./);
  assert.doesNotMatch(text, /Harbour|Utilisateur|Voraussetzungen/);
});
