// Encrypted secrets are made to be published, although they look as random as real ones.

/** Ansible Vault, age, git-crypt, PGP and OpenSSL. */
const ENCRYPTED_FILE =
  /^\s*(?:\$ANSIBLE_VAULT;|age-encryption\.org\/|\0?GITCRYPT|-----BEGIN (?:AGE ENCRYPTED FILE|PGP MESSAGE)|Salted__|U2FsdGVkX1)/;
/** What a SealedSecret holds, and what sops adds to a file: in YAML, in JSON, and as variables. */
const ENCRYPTED_PART =
  /^( *)(?:encryptedData|sops):[ \t]*(?:\r?\n(?:\1 .*)?)+|"encryptedData"\s*:\s*\{[^{}]*\}|"sops"\s*:\s*\{[\s\S]*|^\[sops\][\s\S]*|^sops_\w+=.*/gm;

export const isEncrypted = (text: string): boolean => ENCRYPTED_FILE.test(text);

/** Each line keeps its number. */
export function withoutEncryptedParts(text: string): string {
  if (!/encryptedData|sops/.test(text)) return text;
  return text.replace(ENCRYPTED_PART, (part) => part.replace(/.+/g, ''));
}
