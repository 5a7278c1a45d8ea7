// Tells a secret from a placeholder, a reference to a secret, and ordinary words.

const MASK = /x{4}|X{4}|\*{3}|\.{3}|#{4}|\xe2\x80[\xa2\xa6]/;
/** A variable, or the start of a template's expression. */
const VARIABLE =
  /^(?:\$(?:[A-Za-z_][A-Za-z_:]*\d?|[A-Z_][A-Z\d_]*)|%[\w.]+%|%(?:\(\w+\))?s|@\w+@|__\w+__)$|^(?:[<[({]|[$#@!%][{(]).*\s|^<[%?]=|\{\{-?\s|\$\{\w+(?:\}|:[-?=]|\.[a-z_]{2}|\([a-z"]|\[[\d"])/;
/** Brackets around all of a value, or a template's own brackets within it. One group captures what they hold. */
const BRACKETS =
  /^[$#@!%]?(?:<+(.*?)>+|\[+(.*?)\]+|\(+(.*?)\)+|\{+(.*?)\}+)$|\{\{(.+?)\}\}|\$[{(]([\w.:/-]{3,})[})]|<([\w -]{3,})>/;
const WORD =
  /^(?:(?:[A-Z]*[a-z]{2,}|[A-Z]{2,}|[A-Za-z])?(?:[A-Z][a-z]+){0,9}(?:[A-Z]{2,4})?\d*|[a-z]+\d+[a-z]+)$/;
/** It says where the secret is: in a file, a vault, a variable or a cipher. */
const REFERENCE =
  /^(?:\/(?:Users|[a-z]{3,})\/|[~.]{1,2}\/|[A-Z]:\\|[a-z][a-z\d+]*:\/\/|(?:arn|vault|ref\+\w+|env|file|ssm|secretsmanager|encrypted):|ENC[[(]|<<-?[A-Z]+$|\.[A-Z][a-z]+\.|![a-zA-Z]+(?:\s|$)|[*&][a-z_]+$|(?:process\.env|os\.environ|var|local|data|module|secrets|env|self|this|config|settings)[.[][A-Za-z_"']|[A-Za-z_.:]{3,}[([](?:["'$)]|$)|[\w/.-]+\.(?:pem|key|json|txt|pub|p12)$)/;
/** Parts of the keys that AWS, Azure, GitHub, Stripe, JWT libraries and the RFCs print in their documentation. */
const DOCUMENTED =
  /EXAMPLE|16C7e42F292c6912E771|4eC39HqLyjWDarjt|eyJzdWIiOiIxMjM0NTY3ODkw|eyJpc3MiOiJqb2Ui|QWxhZGRpbjpvcGVu|YWxhZGRpbjpvcGVu|2YotnFZFEjr1zCsi|tGzv3JOkF0XG5Qx2|mF_9\.B5f-4|czZCaGRSa3F0Mz|Eby8vdM02xNOcqFl|eyJzb21lIjoicGF5bG9h/;
/** A blockchain address, a public key of age, and what Spring, ejson, OpenSSL, KMS and Ansible have encrypted. */
const SAFE_TO_SHOW =
  /^(?:0x[\da-fA-F]{40}$|age1[a-z\d]{58}|\{cipher\}|EJ\[1:|U2FsdGVkX1|AQIC[A-Z]H|\$ANSIBLE_VAULT;)/;
const ASKS_FOR_A_VALUE =
  /^(?:your\w*|change(?:me|it|this)?|replace(?:me|this|d)?|example|sample|placeholder|dummy|redacted|masked|hidden|filtered|removed|omitted|scrubbed|todo|tbd|fixme|insert|enter|paste|here|x{3,})$/;
const NAMES_A_SECRET =
  /^(?:secrets?|token|key|keypair|apikey|pass|password|passwd|passphrase|pwd|credentials?)$/;
const SAYS_NOTHING =
  /^(?:my(?:secret|password|token|key|pass|user|secretpassword)?|the|a|an|some|not|no|real|set|me|api|access|auth|refresh|client|private|personal|app|db|user(?:name)?|name|id|value|string|test|fake|demo|dev|default|foo|bar|baz|true|false|yes|on|off|null|nil|none|read|write|undefined|unknown|forgotten|unset|empty|n|required|optional|bearer|basic|admin|root|guest|anon(?:ymous|cvs)?|postgres|mysql|github|gh[pousr]|pat|npm|pypi|sk|aws)$/;
const ONLY_WORDS = /^[A-Za-z]+(?:[ ._:/-]+[A-Za-z]+)*(?:[ _-]\d{1,4})?[.!]?$/;

/** As in source code: `SyntaxKind.DotDotDotToken`. */
const IDENTIFIER = /^[a-z]*(?:\.[a-z]+|\.?[A-Z][a-z]{2,})+$/;

const wordsIn = (value: string): string[] =>
  value
    .replace(/([a-z])(?=[A-Z])/g, '$1 ')
    .toLowerCase()
    .match(/[a-z]+/g) ?? [];

/** Whether a person would write it as a name, as with `db.adminPassword` or `API_KEY_2`. */
export function readsAsWords(value: string): boolean {
  return value.length < 200 && value.split(/[\s_.,:/|'"=$()-]+/).every((part) => WORD.test(part));
}

/** A random password has brackets too, but they hold no words. */
function hasHole(value: string): boolean {
  const inside = BRACKETS.exec(value)?.slice(1).join('');
  return VARIABLE.test(value) || (inside !== undefined && (inside.includes(' ') || readsAsWords(inside)));
}

/** How many different signs a value has that a name, a path or a template rarely has. */
const oddSignsIn = (value: string): number =>
  /\s|:\/\//.test(value) ? 0 : new Set(value.match(/[!#%&*;?@^`|~]/g)).size;

/** Whether it seems picked from all the signs of a keyboard, as by a password manager. */
export function isScrambled(value: string): boolean {
  if (!/^(?=.*[a-z])(?=.*[A-Z\d])[!-~]{12,}$/.test(value) || /a-z|0-9|":|:\/\//.test(value)) return false;
  const signs = new Set(value.match(/[^\w./:,=+-]/g)).size;
  const lettersInWords = value.match(/[A-Z]?[a-z]{3,}|[A-Z]{4,}/g)?.join('').length ?? 0;
  return signs >= 2 && lettersInWords * 2 < value.length;
}

/** Whether a value gives nothing away. */
export function isPlaceholder(value: string): boolean {
  if (!/[A-Za-z\d]/.test(value) || /^(?:[\w-]{1,12}[_-](?=...))?(\w)(?:\1|-)*$/.test(value)) return true;
  if (oddSignsIn(value) >= 3 && isScrambled(value)) return false;
  if (DOCUMENTED.test(value) || SAFE_TO_SHOW.test(value) || REFERENCE.test(value) || hasHole(value))
    return true;
  // A long random text can hold four like letters by chance.
  if (MASK.test(value.length > 100 ? value.replace(/(?<![xX])[xX]{4,6}(?![xX])/g, '') : value)) return true;
  if (/^[A-Z][A-Z\d]{0,15}(?:_[A-Z\d]{1,15})+$/.test(value)) return true;
  if (isRandom(value)) return false;
  const words = wordsIn(value);
  if (words.some((word) => ASKS_FOR_A_VALUE.test(word))) return true;
  return (
    ONLY_WORDS.test(value) && words.every((word) => NAMES_A_SECRET.test(word) || SAYS_NOTHING.test(word))
  );
}

/** Whether a machine, and not a person, seems to have made it up. */
export function isRandom(value: string): boolean {
  if (value.length < 16 || /[^!-~]/.test(value) || IDENTIFIER.test(value)) return false;
  if (/[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/i.test(value)) return true;
  // Words in camel case have runs of small letters, where a random text keeps changing its kind of character.
  const runs = value.match(/[A-Z]?[a-z]{3,}|[a-z]+|[A-Z]+(?![a-z]{3})|\d+/g) ?? [];
  const isMixed = runs.length - (value.match(/[^A-Za-z\d]+/g)?.length ?? 0) > value.length / 4 + 0.5;
  const isCamelCase = /[A-Z]/.test(value) && value.replace(/[A-Z]?[a-z]{3,}/g, '').length * 3 < value.length;
  const longParts = value.match(/[A-Za-z\d]{12,}/g) ?? [];
  return (
    (isMixed && !isCamelCase) ||
    longParts.some((part) => /\d[A-Za-z]+\d|[A-Za-z]\d{5}|\d{5}[A-Za-z]/.test(part))
  );
}

export const isToken = (value: string): boolean => isRandom(value) && !isPlaceholder(value);

/** A token that cannot be a host, a path, a list, markup or the identifier of a resource. */
export function isOpaque(value: string): boolean {
  if (/^[a-z]+-[\da-f]{8,17}$|^[\da-f]{8}-[\da-f-]{27}$|^sha\d+[:-]/i.test(value)) return false;
  if (/"|<\//.test(value)) return false;
  const isLocator = /^[\w./:@-]+$/.test(value) && /[.:@]|(?:^|\/)[a-z]{3,}\//.test(value);
  if (isScrambled(value)) return !isPlaceholder(value);
  return (
    !isLocator && !value.includes(',') && /[\w+/-]{12}/.test(value) && isToken(value) && !readsAsWords(value)
  );
}

/** Such as `demo` or `mypass123`, as examples have them. */
export const isMadeUpByHand = (value: string): boolean =>
  /^(?:[A-Z]?[a-z]+(?:[ _./-][a-z]+){0,3}|[Pp][a@]ssw[o0]rd)\d{0,4}$/.test(value) && !isRandom(value);

/** Such as `prod/db-credentials`: what a secret is called, and not the secret. */
export function isNameOfSecret(value: string): boolean {
  return (
    ONLY_WORDS.test(value) && !isRandom(value) && wordsIn(value).some((word) => NAMES_A_SECRET.test(word))
  );
}

/** HTTP and Docker join a user and a password with a colon, and encode them. */
export function isEncodedLogin(value: string): boolean {
  if (!/^(?=.*[A-Z].*[A-Z]|.*\d)[\w+/]{8,}=*$/.test(value) || isPlaceholder(value)) return false;
  const decoded = Buffer.from(value, 'base64').toString('latin1');
  const [, user = '', password] = /^([ -9;-~]*):([ -~]*)\s*$/.exec(decoded) ?? [];
  return password === undefined || !isPlaceholder(password) || isToken(user);
}
