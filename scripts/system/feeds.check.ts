// Holds the validators against outside judges: the W3C Feed Validator's verdicts, and xmllint.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'node:test';
import { countSeverity } from '../../src/problems/problem.ts';
import { validateFile } from '../../src/validate/document.ts';
import { project } from '../../test/support/bundle.ts';
import { readText } from '../../test/support/tree.ts';
import { now } from '../../test/validate/documents.ts';
import { SITEMAP_CASES } from '../../test/validate/sitemap-cases.ts';

const cases = join(project, '..', 'shared', 'cases');

test('every feed gets the verdict of the W3C Feed Validator', (context) => {
  const rows = readText(cases, 'feeds', 'verdicts.tsv').trim().split('\n').slice(1);
  const differing = rows.filter((row) => {
    const [file, verdict] = row.split('\t');
    const problems = validateFile(join(cases, 'feeds', file), { now });
    assert.notEqual(problems[0]?.code, 'xml/unreadable', file);
    return countSeverity(problems, 'error') > 0 !== (verdict === 'invalid');
  });
  context.diagnostic(`${rows.length - differing.length} of ${rows.length} verdicts agree`);
  assert.ok(rows.length > 0);
  assert.deepEqual(differing, []);
});

function schemaAccepts(text) {
  const schema = join(cases, 'sitemap', text.includes('<sitemapindex') ? 'siteindex.xsd' : 'sitemap.xsd');
  const run = spawnSync('xmllint', ['--nonet', '--noout', '--schema', schema, '-'], { input: text });
  assert.ifError(run.error);
  assert.ok(run.status === 0 || run.status === 3, String(run.stderr));
  return run.status === 0;
}

test('xmllint and the sitemaps.org schemas agree on the sitemap cases', () => {
  // The protocol asks more of an address than the schema does, and an extension needs a schema of its own.
  const beyondSchema = ['error sitemap/loc', 'error sitemap/host'];
  for (const [found, texts] of Object.entries(SITEMAP_CASES)) {
    if (beyondSchema.includes(found)) continue;
    for (const text of texts.filter((candidate) => !candidate.includes('<x:'))) {
      assert.equal(schemaAccepts(text), !found.startsWith('error'), text);
    }
  }
});
