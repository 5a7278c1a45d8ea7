import { isEncrypted, withoutEncryptedParts } from './ciphers.ts';
import {
  findPrivateKey,
  hasPartOfKey,
  isBareKey,
  isBinaryKey,
  isLittleButKeys,
  isTrustStore,
  isWebKey,
} from './keys.ts';
import { isManifest, withDecodedSecrets } from './kubernetes.ts';
import {
  hasColumnOfSecrets,
  hasListedLogin,
  hasListedToken,
  isExportOfPasswords,
  isLoneSecret,
  linesOf,
} from './lists.ts';
import { CLOUD_KEY, hasNetrcPassword, loginKind, PASSWORD_FILE } from './logins.ts';
import type { Suggestion } from './names.ts';
import {
  findLoginInUrl,
  isRandomSecret,
  isSecret,
  isUnexplained,
  mayBeSecretVariable,
  type Setting,
  settingsIn,
} from './settings.ts';
import { findToken } from './tokens.ts';
import { isMadeUpByHand, isPlaceholder } from './values.ts';

// Decides whether a file is a credential.

export const HEAD_BYTES = 64 * 1024;

/** What a file is by its extension. A log, source code or a document may quote a credential, but is none. */
export type FileType = 'settings' | 'unknown' | 'text' | 'log' | 'code' | 'document';

const BYTE_ORDER_MARK = /^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)/;
const PRIVATE_KEY = 'a private key';
const SERVICE_ACCOUNT =
  /"type"\s*:\s*"(?:(?:impersonated_)?service_account|authorized_user|external_account\w*)"/i;
const CLOUD_SETTING =
  /^(?:private_?key|client_?secret|(?:refresh|access)_?token|(?:aws_)?secret_?access_?key|awssecretkey)$/i;
/** Its first line is a comment, a bracket, a setting or a record, where a document has a sentence. */
const STARTS_AS_DATA =
  /^(?:\s*[#;].*[\r\n])*\s*(?:$|[[{<]|\/[/*]|---|\S{1,300}[ \t]*[=:]|\S+\s+(?:TRUE|FALSE)|machine\s|default\s|credentials\s|SQLite)/i;
const API_DESCRIPTION = /^[ \t{]{0,9}"?(?:openapi|swagger|asyncapi)"?\s*:|json-schema\.org/m;
const DESCRIBES_A_COIN = /"(?:decimals|chainId)"\s*:/;
const PGPASS_LINE = /^[^\s:]+:[\d*]+:[^:]+:[^:]+:(.+)/;

const hasPassword = (text: string): boolean =>
  settingsIn(text).some(isSecret) ||
  findLoginInUrl(text) >= 0 ||
  hasNetrcPassword(text) ||
  findToken(text).index >= 0;
const variablesIn = (text: string): Setting[] =>
  (text.match(/^[ \t]*(?:export[ \t]+)?\w+[ \t]*[=:].*/gm) ?? []).flatMap((line) =>
    settingsIn(line).slice(0, 1),
  );

/** What each kind of name is taken for, and the content that confirms it. */
const CONFIRMED_BY: Record<Exclude<Suggestion, 'login'>, [what: string, test: (text: string) => boolean]> = {
  state: ['Terraform state', (text) => /"(?:terraform_version|lineage|serial|resources)"\s*:/.test(text)],
  key: [PRIVATE_KEY, (text) => hasPartOfKey(text) || findPrivateKey(text) >= 0 || isWebKey(text)],
  bareKey: [PRIVATE_KEY, isBareKey],
  cloudKey: [CLOUD_KEY, (text) => isServiceAccount(text) || hasCloudSecret(text)],
  account: [CLOUD_KEY, isServiceAccount],
  environment: [
    'a file of environment variables',
    (text) => hasPassword(text) || variablesIn(text).some(mayBeSecretVariable),
  ],
  passwords: [
    PASSWORD_FILE,
    (text) => hasPassword(text) || hasColumnOfSecrets(text) || findPrivateKey(text) >= 0,
  ],
  store: [
    PASSWORD_FILE,
    (text) => settingsIn(text).some(isUnexplained) || hasListedLogin(text) || hasListedToken(text),
  ],
  tokens: [
    PASSWORD_FILE,
    (text) => !DESCRIBES_A_COIN.test(text) && settingsIn(text).some(isSecretInTokenFile),
  ],
  bareSecret: [PASSWORD_FILE, isLoneSecret],
  pgpass: [
    PASSWORD_FILE,
    (text) => linesOf(text).some((line) => !isPlaceholder(PGPASS_LINE.exec(line)?.[1] ?? '')),
  ],
  passwordList: [
    PASSWORD_FILE,
    (text) => linesOf(text).some((line) => !isPlaceholder(line.slice(line.lastIndexOf(':') + 1).trim())),
  ],
};

/** Without its byte-order mark and zero bytes, ASCII that was saved as UTF-16 reads as usual. */
export function asText(bytes: string): string {
  const text = bytes.replace(BYTE_ORDER_MARK, '');
  return text.includes('\0') ? text.replace(/\0+/g, '') : text;
}

/** A text as its secrets are judged: decoded, and without what is encrypted. Each line keeps its number. */
export function inTheClear(text: string): string {
  return isEncrypted(text) ? '' : withDecodedSecrets(withoutEncryptedParts(text));
}

/** UTF-16 has single zero bytes, and a log has colour codes, but no text has the other control characters. */
export function isBinary(bytes: string): boolean {
  return !BYTE_ORDER_MARK.test(bytes) && /\0{3}|[\cA-\cF]/.test(bytes.slice(0, 512));
}

/** What sort of credential a file is, if any. `bytes` is its start, as Latin-1. */
export function credentialKind(bytes: string, type: FileType, suggested: Suggestion[]): string | undefined {
  const isWorthReading = suggested.length > 0 || !isBinary(bytes) || bytes.startsWith('SQLite');
  const text = isWorthReading ? inTheClear(asText(bytes)) : '';
  // A key is often encoded once more, to be pasted into a CI service.
  const decoded = /^[A-Za-z\d+/=\r\n]+$/.test(text) && Buffer.from(text, 'base64').toString('latin1');
  return (
    kindOf(bytes, text, type, suggested) ??
    (decoded ? kindOf(decoded, inTheClear(asText(decoded)), type, suggested) : undefined)
  );
}

function kindOf(bytes: string, text: string, type: FileType, suggested: Suggestion[]): string | undefined {
  if (isBinaryKey(bytes, suggested.includes('key')))
    return bytes.length < HEAD_BYTES && isTrustStore(bytes) ? undefined : PRIVATE_KEY;
  const mayBeAny = type === 'settings' || type === 'unknown' || type === 'text';
  const login = mayBeAny && STARTS_AS_DATA.test(text) && !API_DESCRIPTION.test(text) && loginKind(text);
  if (login) return login;
  if (type !== 'code' && isExportOfPasswords(text)) return PASSWORD_FILE;
  const judged = suggested.length > 0 && isManifest(text) ? withoutExamples(text) : text;
  for (const suggestion of suggested.filter((each) => each !== 'login')) {
    const [what, isConfirmed] = CONFIRMED_BY[suggestion];
    if (isConfirmed(judged)) return what;
  }
  if (!mayBeAny || findPrivateKey(text) < 0) return undefined;
  const isSettings = type === 'settings' && !API_DESCRIPTION.test(text);
  return isSettings || isLittleButKeys(text) ? PRIVATE_KEY : undefined;
}

/** In a manifest, plain words are more often an example or the name of a secret than a password. */
function withoutExamples(manifest: string): string {
  return manifest.replace(/(?<=: )["']?([\w @./-]+)["']?(?=,?[ \t]*(?:#.*)?$)/gm, (whole, value: string) =>
    isMadeUpByHand(value.trim()) ? '' : whole,
  );
}

/** One whose secrets are all placeholders is a template. */
function isServiceAccount(text: string): boolean {
  if (findPrivateKey(text) >= 0) return true;
  if (!SERVICE_ACCOUNT.test(text)) return false;
  const secrets = settingsIn(text).filter(({ name }) => CLOUD_SETTING.test(name));
  return secrets.length === 0 || secrets.some(isSecret);
}

function hasCloudSecret(text: string): boolean {
  return settingsIn(text).some((each) => CLOUD_SETTING.test(each.name) && isSecret(each));
}

/** A design system and a tokenizer have tokens too. */
function isSecretInTokenFile(setting: Setting): boolean {
  const isChosen = setting.name.toLowerCase() !== 'token' && /\d/.test(setting.value);
  return isChosen ? isSecret(setting) : isRandomSecret(setting);
}
