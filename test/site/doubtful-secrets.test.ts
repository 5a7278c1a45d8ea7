import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { test } from 'node:test';
import { armoured, madeUp } from '../support/secrets.ts';
import { render, told } from '../support/site.ts';

const TOKEN = madeUp();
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
  const bracketed = [
    `C4)<${tail}_7>V`,
    `({${tail}@}oB`,
    `{A%${tail}`,
    `[${tail}#]`,
    `a;${tail}`,
    `}${tail}`,
    `${tail}-k`,
  ];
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
    '<%=db%>',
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

const manifest = (value, name = 'password') =>
  `apiVersion: v1\nkind: Secret\nmetadata:\n  name: db\ndata:\n  ${name}: ${btoa(value)}\ntype: Opaque\n`;

test('a Kubernetes Secret is judged by what its values decode to', async () => {
  await assertSilent({
    'a-secret.yaml': manifest('changeme'),
    'b-secret.yaml': manifest('YOUR_PASSWORD\n'),
    'secrets.yaml': manifest('<your-password>', 'stripe'),
    'c-secret.yaml': manifest('mypassword', 'key'),
    'deploy.yaml': manifest('replace-with-your-password'),
    'secret.json': json({ apiVersion: 'v1', kind: 'Secret', data: { password: btoa('changeme') } }),
    'external-secret.yaml': 'apiVersion: a/v1\nkind: ExternalSecret\nspec:\n  data:\n  - secretKey: db-url\n',
  });
  await assertNoticed({ 'a-secret.yaml': manifest('otter'), 'secret.yaml': manifest('otter123') });
  await assertWithheld({ 'a-secret.yaml': manifest(TOKEN, 'key'), 'secret.yaml': manifest(`${madeUp(8)}!`) });
});

test('what is encrypted or public gets no message, and hides nothing beside it', async () => {
  const sops = `password: ENC[AES256_GCM,data:${TOKEN}]\nsops:\n  pgp:\n  - fp: ${TOKEN}\n    enc: ${TOKEN}\n`;
  await assertSilent({
    'sealed-secret.yaml': `apiVersion: a/v1\nkind: SealedSecret\nspec:\n  encryptedData:\n    password: Ag${TOKEN}\n`,
    'sealed-secret.json': json({ spec: { encryptedData: { password: `Ag${TOKEN}` } } }),
    'secrets.yml': sops,
    'secrets.json': json({ token: `ENC[AES256_GCM,data:${TOKEN}]`, sops: { pgp: [{ fp: TOKEN }] } }),
    'vault/secrets.yml': `$ANSIBLE_VAULT;1.1;AES256\n${'3061'.repeat(20)}\n`,
    'age/secrets.txt': `age-encryption.org/v1\n-> X25519 ${TOKEN}\n--- ${TOKEN}\n`,
    'crypt/secret.key': `\0GITCRYPT\0${TOKEN}`,
    'secrets.properties': `password={cipher}${TOKEN}\n`,
    'token.json': json({ token: `0x${createHash('sha1').digest('hex')}` }),
  });
  await assertWithheld({ 'secrets.yml': `${sops}token: ${TOKEN}\n` });
});

test('a secret needs no telling name beside it in a file that is for secrets', async () => {
  await assertWithheld({
    'secret.key': `${password(1)}${TOKEN}`,
    'jwt.key': `${madeUp(64)}\n${madeUp(22)}==\n`,
    'db-secrets.json': json({ bank: password(2), shop: 'none' }),
    'vault_pass.txt': `${madeUp(24)}\n`,
    'passwords.txt': `Router: admin / X${madeUp(7)}!\n`,
    credentials: `ann:X${madeUp(10)}\n`,
    'secrets.yml': `stripe: ${TOKEN}\n`,
    'api_keys.txt': `weather ${createHash('md5').digest('hex')}\n`,
    'prod.env': `MAILER=${TOKEN}\n`,
    ...Object.fromEntries(['pgpass', 'pgpass.conf'].map((name) => [name, 'db:5432:*:ann:otter\n'])),
  });
  await assertNoticed({
    'passwords.txt': 'ann / otters\n',
    'licence.key': TOKEN,
    'build.env': `A=${TOKEN}\n`,
  });
  await assertSilent({
    'secrets.yml': `client_id: ${TOKEN}\ntenantId: ${TOKEN}\n`,
    'prod.env': `GIT_SHA=${TOKEN}\nCDN=${TOKEN}.example.net\nCOLOURS=#1a2b3c,#4d5e6f\n`,
    'credentials.txt': 'Teacher / Examiner\nhttps://example.org/a1\n',
    'credentials.json': JSON.stringify({ degree: 'BSc', id: TOKEN }),
    'pgpass.txt': 'The form is host:port:database:user:password\n',
  });
});

test('exports and logins are known by their layout', async () => {
  const exports = (secret) => ({
    'kaggle.json': json({ username: 'ann', key: secret }),
    'logins.csv': `"url","username","password","httpRealm"\n"https://a.example/?a,b","ann","${secret}",\n`,
    'export.csv': `name,url,username,password\n,https://a.example,ann,${secret}\n`,
    'vault.json': json({ encrypted: false, items: [{ login: { username: 'ann', password: secret } }] }),
    'cookie.jar': `# Netscape HTTP Cookie File\na.example\tFALSE\t/\tTRUE\t0\tsid\t${secret}\n`,
    'rootkey.csv': `AWSAccessKeyId=A\nAWSSecretKey=${secret}\n`,
    'ann_accessKeys.csv': `Access key ID,Secret access key\nA,${secret}\n`,
    'pip.conf': `[global]\nindex-url = https://ann:${secret}@a.example/simple\n`,
  });
  const numbers = createHash('md5').digest('hex').replace(/../g, '$&:');
  await assertWithheld({
    ...exports(TOKEN),
    'server.txt': `Private-Key: (2048 bit)\nprivateExponent:\n${`    ${numbers}\n`.repeat(20)}`,
  });
  await assertSilent(exports('YOUR_SECRET'));
});

test('a password in a command or a posted form gets a notice', async () => {
  const posted = (postData) => json({ log: { entries: [{ request: { postData } }] } });
  const files = (secret) => ({
    'docker.log': `+ docker login -u ann -p ${secret} a.example\n`,
    'curl.log': `+ curl -s -u ann:${secret} https://a.example\n`,
    'form.har': posted({ text: `user=ann&password=${encodeURIComponent(secret)}` }),
    'json.har': posted({ text: JSON.stringify({ password: secret }) }),
    'params.har': posted({ params: [{ name: 'password', value: secret }] }),
  });
  await assertNoticed(files(madeUp(10)));
  for (const mask of ['********', '$PASSWORD']) await assertSilent(files(mask));
});
