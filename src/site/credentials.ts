import { headOrNothing } from '../io/inspect.ts';

const SNIFFED_BYTES = 64 * 1024;

/** Left on a name by a backup, a download or an encoder. */
const COPY_SUFFIX =
  /(?: ?\(\d+\)| copy(?: \d+)?)(?=\.[^.]+$|$)|(?:\.(?:bak|backup|old|orig|save|txt|b64|base64|\d[\d-]*))+$/gi;
/** Source code and documents about credentials quote made-up ones, so only a name without their extensions counts. */
const SETTINGS_TYPE = String.raw`(?:\.(?:json|ya?ml|ini|cfg|conf|toml|properties|csv|xml|env))?$`;
const named = (stem: string): RegExp => new RegExp(`^\\.?(?:${stem})${SETTINGS_TYPE}`, 'i');

const PRIVATE_KEY =
  /(?:^|["'>])[ \t]*-{4,5} ?BEGIN (?:[A-Z\d]+ )*(?:PRIVATE KEY|OpenVPN Static key)|^PuTTY-User-Key-File-|^AGE-SECRET-KEY-1|^PrivateKey\s*=\s*\S{40}/m;
/** What follows the first line of a real key. */
const KEY_BODY = /[A-Za-z\d+/]{20}|-END /;
/** All of the file is one random number, as in Rails and WireGuard. */
const BARE_KEY = /^(?:[\da-f]{32,128}|[a-z\d+/]{43}=)\s*$/i;
// These four are matched against a file's first bytes in hexadecimal.
/** PKCS #1, #8 and #12 start with a version number, where a certificate or a public key has a sequence. */
const DER_KEY = /^30(?:82....|81..|[0-7].)0201(?:00|01|03)(?:02|04|30)/;
/** An encrypted PKCS #8 key starts with the name of a password-based cipher. */
const ENCRYPTED_DER_KEY = /^30(?:82....|81..|[0-7].)30(?:81)?..06..2a864886f70d01(?:05|0c01)/;
const JAVA_KEY_STORE = /^(?:feedfeed|cececece).{22}0[13]/;
const PGP_SECRET_KEY = /^(?:94..|95....|c5(?:..){1,2})0[4-6]/;
const SERVICE_ACCOUNT =
  /"type"\s*:\s*"(?:(?:impersonated_)?service_account|authorized_user|external_account\w*)"/i;
const CLOUD_SECRET =
  /"(?:private_?key|client_?secret|(?:refresh|access)_?token|secret_?access_?key)"\s*:\s*"[^"]|aws_secret_access_key\s*[=:]\s*\S|^.{0,80}Secret access key.*\r?\n./im;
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

/** Its name is that of a public key beside it, without the `.pub`. */
const HALF_OF_A_PAIR: Kind = { what: 'a private key', name: /^/, content: [PRIVATE_KEY] };

const KINDS: Kind[] = [
  {
    what: 'Terraform state',
    name: /\.tfstate(?:\.json)?$/i,
    content: [/"(?:terraform_version|lineage|serial|resources)"\s*:/],
  },
  {
    what: 'a private key',
    name: /\.(?:pem|key|crt|cert?|der|p8|pk8|p12|pfx|pkcs(?:8|12)|ppk|jwk|jks|jceks|keystore|asc|gpg|pgp|priv|private|ovpn)$|^id_[\w-]+$|[_-](?:rsa|dsa|ecdsa|ed25519)(?:[_-][\w-]+)?$|^[\w-]*key$|^identity$/i,
    content: [PRIVATE_KEY, WEB_KEY],
    magic: [DER_KEY, ENCRYPTED_DER_KEY, JAVA_KEY_STORE, PGP_SECRET_KEY],
  },
  { what: 'a private key', name: /^(?!.*pub).*(?:\.|private[-_]?|secret[-_]?)key$/i, content: [BARE_KEY] },
  {
    what: 'a cloud or service-account key',
    name: named(
      String.raw`[\w .-]*?(?:cred(?:ential)?s?|service[-_]?account|secret|adminsdk|keys?|keyfile|tokens?)(?:[-_][\w-]*|\.apps\.googleusercontent\.com)*|.*-[\da-f]{12}(?=\.json)|sa|gcp[\w-]*|azure-?auth`,
    ),
    content: [SERVICE_ACCOUNT, CLOUD_SECRET, PRIVATE_KEY],
  },
  {
    // Translations and schemas have these names too, so a field that is named like a secret is not enough.
    what: 'a cloud or service-account key',
    name: /(?:auth|account|gcloud|gcs|google|firebase|bigquery|drive|sheets).*\.json$/i,
    content: [SERVICE_ACCOUNT, PRIVATE_KEY],
  },
  {
    what: 'a file of environment variables',
    name: /^\.env(?!.*[.-](?:example|sample|template|dist|defaults|schema)$)(?:[._-].+)?$/i,
    content: [ANY_SETTING],
  },
  {
    what: 'a file with a password or token',
    name: named(
      String.raw`credentials?|secrets?|[\w-]+(?=\.env$)|.+\.tfvars|env[._-](?:prod(?:uction)?|stag(?:e|ing)|dev(?:elopment)?|local)|envrc|renviron|flaskenv|dev\.vars|npmrc|yarnrc|pypirc|_?netrc|git-credentials|dockercfg|s3cfg|boto|my\.cnf|rclone|kubeconfig|.+\.kubeconfig`,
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
  content: [PRIVATE_KEY, SERVICE_ACCOUNT, CLOUD_SECRET, SECRET_SETTING],
  magic: [PGP_SECRET_KEY],
};

/** True of every candidate's name and of a public key's, and quick to test. */
export const LIKE_A_CREDENTIAL =
  /key|cred|secret|token|\.(?:tf|env|p[\dkefgpru]|crt|cer|der|j[wkc]|asc|gpg|ovpn|json)|^(?:\.|id|env|renv|sa\b|gcp|azure|dev\.|my\.|boto|s3cfg)|[_-](?:[rd]sa|ecdsa|ed25519)|account|adminsdk|rc\b|rclone|kubeconfig|dockercfg|flaskenv/i;

const SECRET_BY_NAME =
  /^(?:id_(?:rsa|dsa|ecdsa|ed25519)(?:_sk)?|gha-creds-.+\.json|credentials\.json)$|\.(?:pem|tfstate|ppk|p12|pfx)$/i;
const PLAINLY_PUBLIC = /-BEGIN [A-Z\d ]*(?:CERTIFICATE|PUBLIC KEY|PARAMETERS|CRL)|^(?:ssh|ecdsa)-|^\s*$/;

/** Whether a file has a name that little but a credential has, and nothing in it says otherwise. */
export function mayBeCredential(location: string, path: string): boolean {
  const name = path.slice(path.lastIndexOf('/') + 1);
  return SECRET_BY_NAME.test(name) && !PLAINLY_PUBLIC.test(headOrNothing(location + path, SNIFFED_BYTES));
}

/** What sort of credential a file is, if any. Its name decides whether it is opened, and its content the rest. */
export function credentialKind(
  location: string,
  folderPath: string,
  name: string,
  isPaired: boolean,
): string | undefined {
  const original = name.replace(COPY_SUFFIX, '');
  const kinds = KINDS.filter((kind) => kind.name.test(original));
  if (CREDENTIAL_FOLDER.test(folderPath)) kinds.push(IN_SUCH_A_FOLDER);
  if (isPaired) kinds.push(HALF_OF_A_PAIR);
  if (kinds.length === 0) return undefined;
  const bytes = headOrNothing(location + folderPath + name, SNIFFED_BYTES);
  if (isTrustStore(bytes)) return undefined;
  const isProse = /\.txt$/i.test(name);
  // A key is often encoded once more, to be pasted into a CI service.
  const forms = /^[A-Za-z\d+/=\r\n]+$/.test(bytes)
    ? [bytes, Buffer.from(bytes, 'base64').toString('latin1')]
    : [bytes];
  return forms.map((form) => kindIn(form, kinds, isProse)).find(Boolean);
}

function kindIn(bytes: string, kinds: Kind[], isProse: boolean): string | undefined {
  // Without its byte-order mark and zero bytes, ASCII that was saved as UTF-16 reads as usual.
  const text = bytes.replace(/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, '').replaceAll('\0', '');
  const start = Buffer.from(bytes.slice(0, 32), 'latin1').toString('hex');
  const onlyQuotesKey = isProse && !KEY_BODY.test(text);
  const shows = (sign: RegExp): boolean => sign.test(text) && !(sign === PRIVATE_KEY && onlyQuotesKey);
  return kinds.find(({ content, magic }) => content.some(shows) || magic?.some((sign) => sign.test(start)))
    ?.what;
}

/** Whether it is a whole PKCS #12 file with certificates, which may be encrypted, and no bag of keys. */
function isTrustStore(bytes: string): boolean {
  const has = (id: string): boolean =>
    bytes.includes(Buffer.from(`2a864886f70d01${id}`, 'hex').toString('latin1'));
  const [keyBag, shroudedKeyBag, certificateBag, encryptedPart] = [
    '0c0a0101',
    '0c0a0102',
    '0c0a0103',
    '0706',
  ].map(has);
  return (
    bytes.length < SNIFFED_BYTES && Boolean(certificateBag || encryptedPart) && !keyBag && !shroudedKeyBag
  );
}
