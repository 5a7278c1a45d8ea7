import assert from 'node:assert/strict';
import { test } from 'node:test';
import { makeIndex } from '../support/bundle.ts';
import {
  armoured,
  GITHUB_TOKEN,
  madeUp,
  PRIVATE_DER,
  PRIVATE_JWK,
  PRIVATE_PEM,
  PUBLIC_PEM,
} from '../support/secrets.ts';
import { publishedPaths, render, told } from '../support/site.ts';
import { listTree, makeTree } from '../support/tree.ts';

const TOKEN = madeUp();
const json = (value) => JSON.stringify(value, null, 2);
const each = (names, content) => Object.fromEntries(names.map((name) => [name, content]));
const prefixed = (...parts) => parts.join('');

const kubeconfig = (login) =>
  `apiVersion: v1\nclusters:\n- cluster:\n    certificate-authority-data: ${btoa(PUBLIC_PEM)}\nkind: Config\nusers:\n- name: a\n  user:\n    ${login}\n`;
const cookie = (name, value) => ({ name, value, domain: 'example.org', path: '/' });
const har = (request) => json({ log: { version: '1.2', entries: [{ request }] } });

/** Each file is made with a secret, and again with each placeholder in its place. */
const LOGINS = (secret) => ({
  ...each(
    [
      'kube/config',
      'admin.conf',
      'k3s.yaml',
      'prod-kubeconfig.yaml',
      'cluster',
      'eu.yml.old',
      'config.staging',
    ],
    kubeconfig(`token: ${secret}`),
  ),
  'basic.yaml': kubeconfig(`password: "${secret}"`),
  'cluster.json': json({ kind: 'Config', users: [{ name: 'a', user: { token: secret } }] }),
  ...each(
    ['auth.json', 'docker/config.json', 'ghcr', 'config.json.bak'],
    json({ auths: { 'ghcr.io': { auth: btoa(`ann:${secret}`) } } }),
  ),
  ...each(['npmrc', 'ci.npmrc', 'publish.conf'], `//example.org/:_authToken=${secret}\n`),
  ...each(['pypirc.prod', 'upload.cfg'], `[pypi]\nusername = __token__\npassword = ${secret}\n`),
  'podman.json': `// Ours\n${json({ auths: { 'quay.io': { password: secret } } })}`,
  'cargo/config.toml': `[registry]\ntoken = "${secret}"\n`,
  'm2/settings.xml': `<settings><servers><server><password>${secret}</password></server></servers></settings>`,
  'composer/auth.json': json({ 'github-oauth': { 'github.com': secret } }),
  'gh/hosts.yml': `github.com:\n    oauth_token: ${secret}\n`,
  'aws-profile': `[default]\naws_secret_access_key = ${secret}\n`,
  hosts: `machine example.org\n  login ann\n  password ${secret}\n`,
  ...each(
    ['storageState.json', 'e2e/admin.json'],
    json({ cookies: [cookie('session', secret)], origins: [] }),
  ),
  'state.json': json({ cookies: [{ name: 'session', value: secret }] }),
  'user.json': json({ cookies: [], origins: [{ localStorage: [{ name: 'jwt', value: secret }] }] }),
  'puppeteer.json': json([cookie('sid', secret)]),
  ...each(
    ['cookies.txt', 'jar'],
    `# Netscape HTTP Cookie File\n\n#HttpOnly_.example.org\tTRUE\t/\tTRUE\t0\tsessionid\t${secret}\n`,
  ),
  ...each(
    [
      'secrets.prod.yml',
      'credentials.prod.json',
      'token.txt',
      'api_key.txt',
      'passwords.txt',
      'db-secrets.ini.1',
    ],
    `API_KEY=${secret}\n`,
  ),
  ...each(['github_token', 'api-key.txt'], `${secret}\n`),
  ...each(['wp-config.php', 'wp-config.php.bak'], `<?php define('DB_PASSWORD', '${secret}');\n`),
  'token.json': json({ access_token: secret }),
  'dev.tfvars': `db_password = "${secret}"\n`,
  '.env.local': `PORT=3000\nAPI_TOKEN=${secret}\n`,
  'Chrome Passwords.csv': `name,url,username,password\nShop,https://example.org,ann,${secret}\n`,
  ...each(['deploy', 'example.org', 'notes.txt', 'id_rsa', 'tls.old'], armoured(secret)),
  'robot.json': json({ type: 'service_account', private_key: armoured(secret) }),
});

const MENTIONS = (secret) => ({
  'ci.log': `Start\n> Authorization: Bearer ${secret}\n`,
  'curl.log.1': `Start\n> authorization: Basic ${btoa(`ann:${secret}`)}\n`,
  'logs/1_build.txt': `Start\n2026-01-02T03:04:05Z   NPM_TOKEN: ${secret}\n`,
  'clone.out': `Start\nCloning https://ann:${secret}@git.example.net/a.git\n`,
  'docker.log': `Start\n{"auths":{"ghcr.io":{"auth":"${btoa(`ann:${secret}`)}"}}}\n`,
  'cookie.log': `Start\n< Set-Cookie: theme=dark; sessionid=${secret}; Secure\n`,
  'net.har': har({ headers: [{ name: 'Authorization', value: `Bearer ${secret}` }] }),
  'cookie.har': har({ cookies: [cookie('session', secret)] }),
  'app.yml': `name: app\nclient_secret: "${secret}"\n`,
  'settings.py': `DEBUG = False\nSECRET_KEY = '${secret}'\n`,
  'secrets.example.yml': `db:\n  password: ${secret}\n`,
});

test('a credential is withheld for its content, under any likely name or none', async () => {
  const files = {
    ...LOGINS(TOKEN),
    'client.conf': kubeconfig(`client-key-data: ${btoa(PRIVATE_PEM)}`),
    'values.yaml': `tls:\n  key: |\n${PRIVATE_PEM.replace(/^/gm, '    ')}`,
    'wg0.conf': `[Interface]\nPrivateKey = ${madeUp(43)}=\n`,
    putty: `PuTTY-User-Key-File-3: ssh-ed25519\nPrivate-Lines: 1\n${TOKEN}\n`,
    signing: PRIVATE_DER,
    'signing.json': PRIVATE_JWK,
    encoded: btoa(PRIVATE_PEM),
    remotes: `https://ann:${TOKEN}@github.com\n`,
    'profile/Cookies': 'SQLite format 3\0\x10\0\x01\x01CREATE TABLE cookies(creation_utc INTEGER',
    'secrets.yml': 'db:\n  password: swordfish\n',
    'secrets.toml': 'passphrase = "correct horse battery staple"\n',
    'passwords-home.txt': 'Wifi password: Tr0ub4dor&3\n',
    'credentials.ini': 'dsn: host=db password=hunter22 user=ann\n',
    'credentials.txt': 'Username: ann\nPassword: Swordfish\n',
    'secrets.yaml': 'secret: swordfish\n',
    'secrets.properties': 'db.password=p@ss w0rd!\n',
    'git-credentials': 'https://ann:hunter2@example.org\n',
    '.env': `USER_ID=${GITHUB_TOKEN}\n`,
    'minio.env': 'MINIO_ROOT_PASSWORD=hunter22\n',
    'tokens.yml': 'api_key: hunter22\n',
    '.htpasswd': `ann:{SHA}${madeUp(27)}=\n`,
    'prod.env': 'DATABASE_URL=postgres://app:hunter2@db.internal/app\n',
  };
  const result = await render(files, { hidden: true });
  assert.deepEqual(publishedPaths(result), []);
  assert.deepEqual(
    told(result).sort(),
    Object.keys(files)
      .map((path) => `warning file/credential ${path}`)
      .sort(),
  );
});

test('line ends, a byte-order mark and UTF-16 hide no credential', async () => {
  const wide = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
  const crlf = (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`;
  for (const save of [crlf, wide, (text) => wide(text).swap16()]) {
    const files = Object.entries(LOGINS(TOKEN)).map(([name, text]) => [name, save(text)]);
    assert.deepEqual(publishedPaths(await render(Object.fromEntries(files), { hidden: true })), []);
  }
});

test('a placeholder is no secret, in any of these files', async () => {
  for (const placeholder of [
    '',
    'YOUR_TOKEN',
    'your-api-key-goes-here',
    'YourGitHubTokenHere',
    '<token>',
    prefixed('$', '{API_TOKEN}'),
    '$API_TOKEN',
    '%API_TOKEN%',
    '{{ secrets.token }}',
    'x'.repeat(36),
    `ghp_${'X'.repeat(36)}`,
    '0'.repeat(32),
    'changeme',
    'changeme123',
    'REDACTED',
    '***',
    'MIIEvQIBADANBgkqhkiG9w0BAQEFAASC...',
    prefixed('wJalrXUtnFEMI/K7MDENG/', 'bPxRfiCYEXAMPLEKEY'),
  ]) {
    const files = { ...LOGINS(placeholder), ...MENTIONS(placeholder) };
    assert.deepEqual(told(await render(files, { hidden: true })), [], placeholder);
  }
});

test('sentences, names, public keys and talk of keys get no message', async () => {
  const files = {
    'dev.tfvars': 'ssh_key = "mykeypair"\nkey_name = "deploy-2024"\ndb_secret = "prod/db-credentials"\n',
    'prod.tfvars': `public_key = "ssh-ed25519 ${madeUp(68)}"\nprivate_key = "~/.ssh/id_rsa"\nmax_token = 4096\n`,
    'secrets.txt':
      'The secret: be kind\nMy secret: kindness\nSecret: patience.\nThe password is on the fridge.\n',
    'secrets.yml':
      'password: ENC[AES256_GCM,data:Zm9v]\ntoken: !vault |\nsecret: process.env.SECRET\npass:\n',
    'credentials.txt': 'Password: ask Ann for it\nToken: none\n',
    'de/credentials.json': json({ password: 'Passwort', token: 'Geben Sie den Token ein' }),
    'ru/credentials.json': json({ password: 'Пароль' }),
    'tokens.json': json({ token: 'color.primary.500', nextPageToken: TOKEN }),
    'helm/secret.yaml': 'kind: Secret\n{{- range $secret := .Values.secrets }}\n',
    '.env.dev': 'TIMEZONE=Etc/UTC\nROUTER=192.168.0.0/24\nDB_PASSWORD=changeit\n',
    'decode.js': 'const accountKey = stringToUint8Array(text);\ntoken = SyntaxKind.DotDotDotToken;\n',
    'eu.tfvars': `kms_key = "${TOKEN}"\nadmin_key = "myEc2KeyPair2024Prod"\n`,
    'en/passwords.json': json({ resetPassword: 'Reset', min_password: 8 }),
    'secret-scan.yml': 'permissions:\n  id-token: write\n',
    'tokens.txt': 'the\nof\nand\n',
    'token.txt': 'A token of thanks\n',
    'passwords.txt': '123456\npassword\nhunter2\n',
    'cookies.txt': 'Two eggs, flour and sugar.\n',
    'cookies.json': json([cookie('theme', 'dark'), cookie('_ga', TOKEN)]),
    'storageState.json': json({ cookies: [], origins: [] }),
    'kubeconfig.yaml': kubeconfig('exec:\n      command: aws\n    client-key: /etc/kube/client.key'),
    'docker/config.json': json({ auths: { 'ghcr.io': {} }, credsStore: 'desktop' }),
    npmrc: 'registry=https://example.org/\nalways-auth=true\n',
    '.env': 'PORT=3000\nNODE_ENV=production\nAPP_NAME=tide-tables\nAPI_URL=https://example.org/v1\n',
    certificate: PUBLIC_PEM,
    'parse.py': `BEGIN, END = """${armoured('"""\n"""')}"""\ntoken = request.headers.authorization\n`,
    'api.md': `curl -H "Authorization: Bearer ${TOKEN}"\n`,
    'build.log': `commit ${'0123abcd'.repeat(5)}\ncache key: linux-${TOKEN}\ntask-${TOKEN}\nauthorization: required\n`,
  };
  const result = await render(files, { hidden: true });
  assert.deepEqual([told(result), publishedPaths(result)], [[], Object.keys(files).sort()]);
});

test('what only may be a secret is published, and a notice gives its line', async () => {
  const files = {
    ...MENTIONS(TOKEN),
    'colour.log': `Start\n\x1b[32m${GITHUB_TOKEN}\x1b[0m\n`,
    'wide.log': Buffer.from(`\ufeffStart\r\n${GITHUB_TOKEN}\r\n`, 'utf16le'),
    'aws.txt': `Start\nUsing ${prefixed('AK', 'IA', madeUp(16).toUpperCase())}\n`,
    'report.html': `<p>\n${prefixed('glp', 'at-', madeUp(20))}</p>`,
    'jwt.log': `Start\n${prefixed('ey', 'J', madeUp(20), '.ey', 'J', madeUp(40), '.', madeUp(43))}\n`,
    'key.log': `Start\n${PRIVATE_PEM.replace(/^/gm, '03:04:05 ')}`,
    'passwords.txt': 'Mine\nmail: hunter22\n',
    'keys.md': `A key looks like this:\n${PRIVATE_PEM}`,
  };
  for (const [name, content] of Object.entries(files)) {
    const result = await render({ [name]: content });
    const line = { 'net.har': 9, 'cookie.har': 9 }[name] ?? 2;
    assert.deepEqual(
      [told(result), publishedPaths(result)],
      [[`notice file/possible-secret ${name}:${line}`], [name]],
    );
  }
});

test('many fold into one notice, which never prints a secret and stops no build', () => {
  const root = makeTree({ 'a.log': GITHUB_TOKEN, 'b.log': `\n\n${GITHUB_TOKEN}`, 'c.log': GITHUB_TOKEN });
  const out = makeTree();
  const { status, stdout, stderr } = makeIndex([
    root,
    '--out',
    out,
    '--fail-on',
    'warning',
    '--exclude',
    'c.log',
  ]);
  assert.equal(status, 0);
  assert.match(stdout + stderr, /a\.log:1.*a GitHub token; these may hold a secret too: b\.log:3 \(/);
  assert.ok(!(stdout + stderr).includes(TOKEN.slice(0, 8)));
  assert.ok(listTree(out).includes('a.log'));
});

test('a token is found deep in a large log, even across the border of two reads', async () => {
  const lines = (20 * 1024 * 1024) / 16 - 1;
  const log = `${'step 12 is done\n'.repeat(lines)}${GITHUB_TOKEN}\n${'more\n'.repeat(100_000)}`;
  for (const name of ['ci.log', 'consoleText'])
    assert.deepEqual(told(await render({ [name]: log })), [
      `notice file/possible-secret ${name}:${lines + 1}`,
    ]);
});

test('of a data set, only the least numbered files and the likely names are opened', async () => {
  const names = Array.from({ length: 600 }, (_, n) => `part-${1000 + n}.json`);
  const login = LOGINS(TOKEN)['auth.json'];
  const result = await render({
    ...each(names, '{}'),
    ...each(['zone.json', 'docker-20260102.json', 'part-20260102.json'], login),
  });
  assert.deepEqual(result.found, ['file/credential docker-20260102.json', 'file/credential zone.json']);
});

test('include overrules, whichever way a credential was found', async () => {
  const result = await render(
    { deploy: PRIVATE_PEM, 'all/jar': PRIVATE_PEM },
    { include: ['/deploy', 'all/'] },
  );
  assert.deepEqual(
    [publishedPaths(result), told(result)],
    [
      ['all/jar', 'deploy'],
      ['warning file/credential-included all/jar', 'notice file/credential-included deploy'],
    ],
  );
});
