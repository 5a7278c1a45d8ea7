import { createHash, generateKeyPairSync } from 'node:crypto';

const { privateKey, publicKey } = generateKeyPairSync('ed25519');

/** Made anew on each run, so that no key is ever committed. */
export const PRIVATE_PEM = privateKey.export({ type: 'pkcs8', format: 'pem' }).toString();
export const PRIVATE_DER = privateKey.export({ type: 'pkcs8', format: 'der' });
export const ENCRYPTED_DER = privateKey.export({
  type: 'pkcs8',
  format: 'der',
  cipher: 'aes-256-cbc',
  passphrase: 'made-up',
});
export const PRIVATE_JWK = JSON.stringify(privateKey.export({ format: 'jwk' }));
export const PUBLIC_PEM = publicKey.export({ type: 'spki', format: 'pem' }).toString();
export const PUBLIC_DER = publicKey.export({ type: 'spki', format: 'der' });
export const PUBLIC_JWK = JSON.stringify(publicKey.export({ format: 'jwk' }));

/** Letters and digits that look random and are the same on each run. */
export function madeUp(length = 36, seed = '') {
  const noise = createHash('shake256', { outputLength: 2 * length })
    .update(seed)
    .digest('base64');
  return `q7${noise.replace(/[^A-WYZa-wyz\d]/g, '')}`.slice(0, length);
}

/** A key's lines around any text. */
export function armoured(body, kind = 'OPENSSH') {
  const line = (word) => `-----${word} ${kind} PRIVATE ${'KEY'}-----\n`;
  return `${line('BEGIN')}${body}\n${line('END')}`;
}

export const GITHUB_TOKEN = ['ghp', madeUp()].join('_');
