import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import {
  ENCRYPTED_DER,
  PRIVATE_DER,
  PRIVATE_JWK,
  PRIVATE_PEM,
  PUBLIC_DER,
  PUBLIC_JWK,
  PUBLIC_PEM,
} from '../support/secrets.ts';
import { NAMES, POSIX, publishedPaths, render, told } from '../support/site.ts';
import { makeTree } from '../support/tree.ts';

/** The start of a PKCS #12 file, and the identifiers of its parts. */
const pkcs12 = (...parts) =>
  Buffer.from(`30820400020103308203${parts.map((id) => `2a864886f70d01${id}`).join('')}`, 'hex');

const SECRET = {
  'github-actions': PRIVATE_PEM,
  'combined.crt': PUBLIC_PEM + PRIVATE_PEM,
  'server.pem.1': PRIVATE_PEM,
  'key.txt': PRIVATE_PEM,
  'encrypted.key': ENCRYPTED_DER,
  'encoded.key': btoa(PRIVATE_PEM),
  'master.key': `${'0f'.repeat(16)}\n`,
  'wg-private.key': `${btoa('x'.repeat(32))}\n`,
  'identity.p12': pkcs12('0706', '0c0a0102'),
  '.Renviron': 'API_TOKEN=made-up\n',
  'env.production': 'API_TOKEN=made-up\n',
  'prod.tfstate.json': '{"version":4,"serial":3}',
  'auth.json': '{"type":"service_account"}',
  id_rsa: PRIVATE_PEM,
  'id_ed25519 (1).bak': PRIVATE_PEM,
  deploy_key: PRIVATE_PEM,
  'a/SERVER.KEY': PRIVATE_PEM.replaceAll('\n', '\r\n'),
  'both.pem': PUBLIC_PEM + PRIVATE_PEM,
  'wide.pem': Buffer.from(`\ufeff${PRIVATE_PEM}`, 'utf16le'),
  'key.der': PRIVATE_DER,
  'signing.jwk': PRIVATE_JWK,
  'putty.ppk': 'PuTTY-User-Key-File-3: ssh-ed25519\n',
  'gha-creds-0123abcd.json': '{"type":"external_account","audience":"x"}',
  'project-0123456789ab.json': JSON.stringify({ type: 'service_account', private_key: PRIVATE_PEM }),
  credentials: '[default]\naws_secret_access_key = made-up\n',
  'terraform.tfstate': '{"version":4,"terraform_version":"1.9.0"}',
  'terraform.tfstate.backup': '{"version":4,"serial":3}',
  '.env': 'TOKEN=made-up\n',
  '.env.production': 'export DB=made-up\n',
  '.npmrc': '//example.org/:_authToken=made-up\n',
  '.netrc': 'machine example.org login me password made-up\n',
  '.ssh/anything': PRIVATE_PEM,
};

const PUBLIC = {
  'github-actions.pub': 'ssh-ed25519 AAAA',
  flyer: 'Text',
  'flyer.pub': 'A Publisher file',
  'site.crt': PUBLIC_PEM,
  'wg-public.key': `${btoa('x'.repeat(32))}\n`,
  'truststore.p12': pkcs12('0706'),
  'help/key.txt': `Your key starts with\n${PRIVATE_PEM.split('\n')[0]}\nand must stay secret.\n`,
  'en/auth.json': '{"clientSecret":"Client secret"}',
  'en/.Renviron': 'R_LIBS=~/R\n',
  'id_rsa.pub': 'ssh-ed25519 AAAA',
  'public.pem': PUBLIC_PEM,
  'public.der': PUBLIC_DER,
  'public.jwk': PUBLIC_JWK,
  'talk.key': 'PK\x03\x04',
  'answers.key': '1 b\n2 c\n',
  'credentials.json': '{"degrees":["BSc"]}',
  '.env.example': 'TOKEN=change-me\n',
  '.ssh/known_hosts': 'example.org ssh-ed25519 AAAA',
  // Its name makes it no candidate.
  'how-keys-look.md': PRIVATE_PEM,
};

test('each credential is withheld with a warning, and what only has the name of one is published', async () => {
  const result = await render({ ...SECRET, ...PUBLIC }, { hidden: true });
  assert.deepEqual(publishedPaths(result), Object.keys(PUBLIC).sort());
  assert.deepEqual(
    result.found.sort(),
    Object.keys(SECRET)
      .map((path) => `file/credential ${path}`)
      .sort(),
  );
  assert.doesNotMatch(Object.values(result.out).join(), /terraform|gha-creds|deploy_key/);
});

test('a credential is withheld in an unlisted folder and under classic too, with its description', async () => {
  const files = {
    '.index.html': NAMES,
    'old.d': '',
    'old/id_rsa': PRIVATE_PEM,
    id_rsa: PRIVATE_PEM,
    'id_rsa.d': 'Root',
  };
  for (const classic of [false, true]) {
    const result = await render(files, { classic });
    assert.deepEqual(
      [publishedPaths(result), result.found],
      [classic ? ['.index.html'] : [], ['file/credential id_rsa', 'file/credential old/id_rsa']],
    );
  }
});

test('a link with a harmless name does not publish a credential', POSIX, async () => {
  const root = makeTree({ id_rsa: PRIVATE_PEM });
  fs.symlinkSync('id_rsa', join(root, 'notes.txt'));
  assert.deepEqual(publishedPaths(await render(root)), []);
});

test('exclude silences the warning, and include publishes a test key with a notice', async () => {
  const files = { id_rsa: PRIVATE_PEM, 'fixtures/test.pem': PRIVATE_PEM };
  const result = await render(files, { exclude: ['id_rsa'], include: ['fixtures/*.pem'] });
  assert.deepEqual(publishedPaths(result), ['fixtures/test.pem']);
  assert.deepEqual(told(result), ['notice file/credential-included fixtures/test.pem']);
});

test('an included credential gets a notice if a pattern names it, and otherwise a warning', async () => {
  for (const [path, severity, ...include] of [
    ['build/.env', 'warning', 'build/'],
    ['build/.env', 'warning', '.*'],
    ['build/.env', 'warning', 'build', 'other/.env'],
    ['build/.env', 'notice', 'build/', '/build/.env'],
    ['.env', 'notice', '.env*'],
    ['build/a.pem', 'warning', 'build/**'],
    ['.ssh/work', 'warning', '.ssh'],
    ['node_modules/a/b.pem', 'warning', 'node_modules'],
  ]) {
    const result = await render({ [path]: `TOKEN=made-up\n${PRIVATE_PEM}` }, { include });
    assert.deepEqual(
      [publishedPaths(result), told(result)],
      [[path], [`${severity} file/credential-included ${path}`]],
      include.join(),
    );
  }
});

test('an included link to a credential, or to its folder, is told of', POSIX, async () => {
  const root = makeTree({ '.env': 'TOKEN=made-up\n', '.ssh/work': PRIVATE_PEM, 'pub/a': '' });
  fs.symlinkSync('../.env', join(root, 'pub/settings'));
  fs.symlinkSync('../.ssh', join(root, 'pub/ssh'));
  assert.deepEqual((await render(root, { include: ['pub/'] })).found.sort(), [
    'file/credential-included pub/settings',
    'file/credential-included pub/ssh/work',
  ]);
});
