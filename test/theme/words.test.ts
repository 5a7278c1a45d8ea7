import assert from 'node:assert/strict';
import { test } from 'node:test';
import { simplify } from '../../src/features/theme/browser/words.ts';

test('typeset text is found by what a keyboard types', () => {
  assert.equal(simplify('Navier–Stokes'), 'navier-stokes');
  assert.equal(simplify('L’Hôpital’s “rule”'), `l'hopital's "rule"`);
});
