import { folderOf } from '../../../io/paths.ts';

// What a file's name suggests. The name only chooses the tests, and the content decides.

/** Left on a name by a backup, a download or an encoder. */
const COPY_SUFFIX =
  /(?: ?\(\d+\)|(?: -)? copy(?: \d+)?)(?=\.[^.]+$|$)|(?:[._-](?:bak|backup|old|orig(?:inal)?)\d*|\.(?:bk|bkp|save|saved|copy|tmp|new|txt|b64|base64|\d[\d-]*)|~){1,4}$/gi;
const STAGE = 'prod(?:uction)?|stag(?:e|ing)|dev(?:elopment)?|local|test(?:ing)?|live|qa|uat|ci';
const STAGE_SUFFIX = new RegExp(`(?<=.)\\.(?:${STAGE})$`, 'i');
export const SETTINGS_TYPES = 'json[c5]?|ya?ml|ini|cfg|cnf|conf|config|toml|properties|xml|env|hcl';
/** Source code and documents about credentials quote made-up ones, so only a name without their extensions counts. */
const named = (stem: string): RegExp => new RegExp(`^\\.?(?:${stem})(?:\\.(?:${SETTINGS_TYPES}|csv))?$`, 'i');
/** The word may have others around it, as in `prod-secrets.eu.yml`. */
const around = (word: string): string =>
  String.raw`(?:[\w .-]*[ ._-])?(?:${word})(?:[ _-][\w -]*|\.(?:${STAGE})|\.[\w-]+(?=\.\w+$))?`;

const SUGGESTIONS = {
  state: /\.tfstate(?:\.json)?$/i,
  key: /\.(?:pem|key|crt|cert?|der|p8|pk8|p12|pfx|pkcs(?:8|12)|ppk|jwk|jks|jceks|keystore|asc|gpg|pgp|priv|private|ovpn)$|^id_[\w-]+$|[_-](?:rsa|dsa|ecdsa|ed25519)(?:[_-][\w-]+)?$|^[\w-]*key$|^identity$/i,
  bareKey: /^(?!.*pub).*(?:\.|private[-_]?|secret[-_]?)key$/i,
  cloudKey: named(
    String.raw`[\w .-]*?(?:cred(?:ential)?s?|service[-_]?account|secret|adminsdk|keys?|keyfile|tokens?)(?:[-_][\w-]*)?(?:\.apps\.googleusercontent\.com)?|.*-[\da-f]{12}(?=\.json)|sa|gcp[\w-]*|azure-?auth`,
  ),
  // Translations and schemas have these names too.
  account: /(?:auth|account|gcloud|gcs|google|firebase|bigquery|drive|sheets).*\.json$/i,
  environment: /^\.env(?:[._-].+)?$/i,
  /** Even a password that a person chose counts in these. */
  passwords: named(
    String.raw`${around('cred(?:ential)?s?|secrets?|passwords?')}|[\w.-]+(?=\.env$)|.+\.tfvars|env[._-](?:${STAGE})|env|envrc|renviron|flaskenv|dev\.vars|${around('npmrc|yarnrc|pypirc|_?netrc|git-credentials|dockercfg|s3cfg|kubeconfig')}|boto|my\.cnf|rclone|wp-config\.php`,
  ),
  /** These are for nothing but secrets, so a random value counts under any name, or none. */
  store: named(
    String.raw`(?:[\w .-]*[ ._-])?(?:cred(?:ential)?s|secrets|passwords|api[ _-]?keys)(?:[ ._-](?:${STAGE}))?|secret|(?:${STAGE}|secret)\.env|env[._-](?:${STAGE})`,
  ),
  /** In these, a word is no secret: `tokens.json` may hold colours. */
  tokens: named(around('tokens?|(?:api|access|secret)[ _-]?(?:keys?|token)|auth|pat|vault[_-]pass')),
  /** All of the file is the secret. */
  bareSecret:
    /^\.?(?!.*pub)(?:[\w .-]*[ ._-])?(?:token|secret|pass(?:word|wd|phrase)|(?:vault|db|admin|root|become)[._-]?(?:pass|pw)|(?:api|access|secret|jwt|signing|encryption|master)[ _-]?(?:key|token)|pat)(?:[_-][a-z]+)?$|^(?!.*pub)(?:.*[._-])?(?:secret|jwt|private|master|signing|encryption|session|hmac|app|api|auth)(?:[._-].*)?\.key$/i,
  passwordList: /^\.(?:pgpass|htpasswd|vault-token|vault[_-]pass(?:word)?)$/i,
  pgpass: /^[._]?pgpass(?:\.conf)?$/i,
  /** A program's login is known by its layout alone. Such a name only sees to it that the file is opened. */
  login: named(
    `${around('kube(?:cfg)?|k[38]s|cookies?|cookie-?jar|storage[_-]?state|docker|logins|bitwarden|lastpass|kaggle|pip')}|session|state|[\\w-]*cookies?\\.(?:sqlite|jar)`,
  ),
};

export type Suggestion = keyof typeof SUGGESTIONS;

/** True of every name that suggests something, and quick to test. */
const LIKE_A_CREDENTIAL =
  /key|cred|secret|token|pass|auth|\.(?:tf|env|p[\dkefgpru]|crt|cer|der|j[wkc]|asc|gpg|ovpn)|^(?:\.|id|env|renv|sa\b|gcp|azure|dev\.|my\.|boto|wp-)|[_-](?:[rd]sa|ecdsa|ed25519|[\da-f]{12}\.json)|account|adminsdk|(?:npm|yarn|pypi|net)rc|s3cfg|rclone|flaskenv|gcloud|gcs|google|firebase|bigquery|drive|sheets|kube|k[38]s|cookie|session|state|docker|logins|bitwarden|kaggle|pip\.|pw\b|pat(?![a-z])/i;
const SAMPLE = /(?:^|[._-])(?:example|sample|template|tmpl|dist|defaults|schema)(?:[._-]|$)/i;
const NOT_IN_A_SAMPLE: Suggestion[] = ['environment', 'passwords', 'store', 'tokens', 'bareSecret'];
const CREDENTIAL_FOLDER = /(?:^|\/)\.(?:ssh|aws|azure|kube|docker|gnupg|config\/(?:gcloud|gh|rclone))\//;

/** A name without what a backup adds to it. */
export const originalName = (name: string): string => name.replace(COPY_SUFFIX, '');

export function suggestedByName(name: string): Suggestion[] {
  if (!LIKE_A_CREDENTIAL.test(name)) return [];
  const original = originalName(name);
  const forms = [...new Set([original, original.replace(STAGE_SUFFIX, '')])];
  const isSample = SAMPLE.test(original);
  return (Object.keys(SUGGESTIONS) as Suggestion[]).filter(
    (suggestion) =>
      forms.some((form) => SUGGESTIONS[suggestion].test(form)) &&
      !(isSample && NOT_IN_A_SAMPLE.includes(suggestion)),
  );
}

/** What holds for every file in a folder such as `.ssh/`. */
export function suggestedByFolder(folderPath: string): Suggestion[] {
  return CREDENTIAL_FOLDER.test(folderPath) ? ['key', 'cloudKey', 'passwords'] : [];
}

export function suggestedByPath(path: string): Suggestion[] {
  const folder = folderOf(path);
  return [...suggestedByName(path.slice(folder.length)), ...suggestedByFolder(folder)];
}
