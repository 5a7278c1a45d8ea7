import { headOrNothing } from '../io/inspect.ts';

const SNIFFED_BYTES = 64 * 1024;

/** Left on a name by a backup or a download. */
const COPY_SUFFIX = /(?: ?\(\d+\)| copy(?: \d+)?)(?=\.[^.]+$|$)|(?:\.(?:bak|backup|old|orig|save|txt))+$/gi;
/** Source code and documents about credentials quote made-up ones, so only a name without their extensions counts. */
const SETTINGS_TYPE = String.raw`(?:\.(?:json|ya?ml|ini|cfg|conf|toml|properties|csv|xml|env))?$`;
const named = (stem: string): RegExp => new RegExp(`^\\.?(?:${stem})${SETTINGS_TYPE}`, 'i');

const PRIVATE_KEY =
  /(?:^|["'>])[ \t]*-{4,5} ?BEGIN (?:[A-Z\d]+ )*(?:PRIVATE KEY|OpenVPN Static key)|^PuTTY-User-Key-File-|^AGE-SECRET-KEY-1|^PrivateKey\s*=\s*\S{40}/m;
// These three are matched against a file's first bytes in hexadecimal.
/** PKCS #1, #8 and #12 start with a version number, where a certificate or a public key has a sequence. */
const DER_KEY = /^30(?:82....|81..|[0-7].)0201(?:00|01|03)(?:02|04|30)/;
const JAVA_KEY_STORE = /^(?:feedfeed|cececece).{22}0[13]/;
const PGP_SECRET_KEY = /^(?:94..|95....|c5(?:..){1,2})0[4-6]/;
const CLOUD_SECRET =
  /"type"\s*:\s*"(?:(?:impersonated_)?service_account|authorized_user|external_account\w*)"|"(?:private_?key|client_?secret|(?:refresh|access)_?token|secret_?access_?key)"\s*:\s*"[^"]|aws_secret_access_key\s*[=:]\s*\S|^.{0,80}Secret access key.*\r?\n./im;
const WEB_KEY = /^(?=.*"kty"\s*:)(?=.*"[dk]"\s*:\s*")/s;
/** A value that starts with one of `$<{%` is a placeholder. */
const SECRET_SETTING =
  /(?:secret|token|pass(?:word|wd|phrase)?|pwd|(?:api|access|private|secret)[_-]?key|[_"]auth|key-data|_key(?:_base)?)["']?[ \t]*[=:][ \t]*["']?(?!(?:true|false|null)\b)[^\s"'$<{%[]|:\/\/[^\s/:@]+:[^\s/@$<{]+@|^[ \t]*(?:machine|default)\b.{0,500}?\spassword\s+\S/ims;
const ANY_SETTING = /^[ \t]*(?:export[ \t]+)?\w+[ \t]*[=:][ \t]*["']?[^\s"'#]/m;

interface Kind {
  what: string;
  name: RegExp;
  content: RegExp[];
  magic?: RegExp[];
}

const KINDS: Kind[] = [
  {
    what: 'Terraform state',
    name: /\.tfstate(?:\.\d+)?$/i,
    content: [/"(?:terraform_version|lineage|serial|resources)"\s*:/],
  },
  {
    what: 'a private key',
    name: /\.(?:pem|key|der|p8|pk8|p12|pfx|pkcs(?:8|12)|ppk|jwk|jks|jceks|keystore|asc|gpg|pgp|priv|private|ovpn)$|^id_[\w-]+$|[_-](?:rsa|dsa|ecdsa|ed25519)(?:[_-][\w-]+)?$|^[\w-]*key$|^identity$/i,
    content: [PRIVATE_KEY, WEB_KEY],
    magic: [DER_KEY, JAVA_KEY_STORE, PGP_SECRET_KEY],
  },
  {
    what: 'a cloud or service-account key',
    name: named(
      String.raw`[\w .-]*?(?:cred(?:ential)?s?|service[-_]?account|secret|adminsdk|keys?|keyfile|tokens?)(?:[-_][\w-]*|\.apps\.googleusercontent\.com)*|.*-[\da-f]{12}(?=\.json)|sa|gcp[\w-]*|azure-?auth`,
    ),
    content: [CLOUD_SECRET, PRIVATE_KEY],
  },
  {
    what: 'a file of environment variables',
    name: /^\.env(?!.*[.-](?:example|sample|template|dist|defaults|schema)$)(?:[._-].+)?$/i,
    content: [ANY_SETTING],
  },
  {
    what: 'a file with a password or token',
    name: named(
      String.raw`credentials?|secrets?|[\w-]+(?=\.env$)|.+\.tfvars|envrc|flaskenv|dev\.vars|npmrc|yarnrc|pypirc|_?netrc|git-credentials|dockercfg|s3cfg|boto|my\.cnf|rclone|kubeconfig|.+\.kubeconfig`,
    ),
    content: [SECRET_SETTING, PRIVATE_KEY],
  },
  {
    what: 'a file with a password or token',
    name: /^\.(?:pgpass|htpasswd|vault-token|vault[_-]pass(?:word)?)$/i,
    content: [/^[^#\s]/m],
  },
];

/** Every file in one of these folders is a candidate. */
export const CREDENTIAL_FOLDER =
  /(?:^|\/)\.(?:ssh|aws|azure|kube|docker|gnupg|config\/(?:gcloud|gh|rclone))\//;
const IN_SUCH_A_FOLDER: Kind = {
  what: 'a key or a password',
  name: /^/,
  content: [PRIVATE_KEY, CLOUD_SECRET, SECRET_SETTING],
  magic: [PGP_SECRET_KEY],
};

/** True of every candidate's name, and quick to test. */
export const LIKE_A_CREDENTIAL =
  /key|cred|secret|token|\.(?:tf|env|p[\dkefgpr]|der|j[wkc]|asc|gpg|ovpn|json)|^(?:\.|id|sa\b|gcp|azure|dev\.|my\.|boto|s3cfg)|[_-](?:[rd]sa|ecdsa|ed25519)|account|adminsdk|rc\b|rclone|kubeconfig|dockercfg|flaskenv/i;

const SECRET_BY_NAME =
  /^(?:id_(?:rsa|dsa|ecdsa|ed25519)(?:_sk)?|gha-creds-.+\.json|credentials\.json)$|\.(?:pem|tfstate|ppk|p12|pfx)$/i;
const PLAINLY_PUBLIC = /-BEGIN [A-Z\d ]*(?:CERTIFICATE|PUBLIC KEY|PARAMETERS|CRL)|^(?:ssh|ecdsa)-|^\s*$/;

/** Whether a file has a name that little but a credential has, and nothing in it says otherwise. */
export function mayBeCredential(location: string, path: string): boolean {
  const name = path.slice(path.lastIndexOf('/') + 1);
  return SECRET_BY_NAME.test(name) && !PLAINLY_PUBLIC.test(headOrNothing(location + path, SNIFFED_BYTES));
}

/** What sort of credential a file is, if any. Its name decides whether it is opened, and its content the rest. */
export function credentialKind(location: string, folderPath: string, name: string): string | undefined {
  const original = name.replace(COPY_SUFFIX, '');
  const kinds = KINDS.filter((kind) => kind.name.test(original));
  if (CREDENTIAL_FOLDER.test(folderPath)) kinds.push(IN_SUCH_A_FOLDER);
  if (kinds.length === 0) return undefined;
  const bytes = headOrNothing(location + folderPath + name, SNIFFED_BYTES);
  // Without its byte-order mark and zero bytes, ASCII that was saved as UTF-16 reads as usual.
  const text = bytes.replace(/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, '').replaceAll('\0', '');
  const start = Buffer.from(bytes.slice(0, 16), 'latin1').toString('hex');
  return kinds.find(
    ({ content, magic }) =>
      content.some((sign) => sign.test(text)) || magic?.some((sign) => sign.test(start)),
  )?.what;
}
