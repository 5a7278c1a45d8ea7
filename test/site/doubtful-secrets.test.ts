import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { test } from 'node:test';
import { armoured, madeUp } from '../support/secrets.ts';
import { render, told } from '../support/site.ts';

const json = (value) => JSON.stringify(value, null, 2);

/** Any printable signs but quotes and the backslash, as a password manager picks them. */
function password(seed) {
  const bytes = createHash('shake256', { outputLength: 16 }).update(String(seed)).digest();
  return String.fromCharCode(...bytes.map((byte) => 33 + (byte % 94))).replace(/["'\\]/g, 'k');
}

async function assertWithheld(files) {
  assert.deepEqual(
    told(await render(files)).sort(),
    Object.keys(files)
      .map((path) => `warning file/credential ${path}`)
      .sort(),
  );
}

async function assertNoticed(files) {
  for (const [name, content] of Object.entries(files))
    assert.match(
      told(await render({ [name]: content })).join(),
      /^notice file\/possible-secret [^,]+$/,
      name,
    );
}

const assertSilent = async (files) => assert.deepEqual(told(await render(files)), []);

test('brackets and other signs do not make a random password a placeholder', async () => {
  const tail = madeUp(9);
  const bracketed = [`C4)<${tail}_7>V`, `({${tail}@}oB`, `{A%${tail}`, `[${tail}#]`, `a;${tail}`, `}${tail}`];
  const passwords = [...bracketed, ...Array.from({ length: 200 }, (_, seed) => password(seed))];
  await assertWithheld(
    Object.fromEntries(
      passwords.flatMap((each, n) => [
        [`${n}/credentials.json`, json({ password: each })],
        [`${n}/secrets.ini`, `password=${each}\n`],
      ]),
    ),
  );
});

test('brackets around words are a placeholder', async () => {
  const holes = [
    '<db pw>',
    '[dbPassword]',
    '{0}',
    '{{.Values.db}}',
    '$(DB_PW)',
    '%(db)s',
    'app-<suffix>',
    '#{db}',
  ];
  for (const hole of holes)
    await assertSilent({
      'credentials.json': JSON.stringify({ password: hole, token: { type: 'string', min: 10 } }),
      'secrets.yml': `password: ${hole}\n`,
      'a.tfvars': `db = "Server=a;Password=${hole};"\n`,
    });
});

test('a passphrase, a connection string and the start of a key are withheld', async () => {
  const [begin] = armoured('').split('\n');
  await assertWithheld({
    'secrets.yml': 'db_password: purple otter lamp cactus\n',
    'secrets.json': json({ dbPass: 'Purple Otter Lamp' }),
    'terraform.tfvars': `connection_string = "Server=a;User Id=sa;Password=${madeUp(16)};"\n`,
    'credentials.json': json({ db: `Server=a;Pwd=${madeUp(9)}` }),
    id_rsa: `${begin}\n`,
    'cut.pem': `${begin}\n${madeUp(30)}`,
    'server.key': `${begin}\n${madeUp(70)}\n[cut]\n`,
  });
});

test("under a credential's name, a value that may be a secret gets a notice", async () => {
  await assertNoticed({
    'secrets.yml': 'db_password: the otter is in a lamp\n',
    'secrets.json': json({ jwt_secret: 'purple otter' }),
    'a.tfvars': `stripe_key = "${madeUp(8)}"\n`,
  });
  await assertSilent({ 'de/passwords.yml': 'new_password: Ihr neues Passwort\n' });
});
