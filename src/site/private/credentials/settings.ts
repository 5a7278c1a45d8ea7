import { isEncodedLogin, isNameOfSecret, isOpaque, isPlaceholder, isRandom, isToken } from './values.ts';

// Reads names and values alike from JSON, YAML, INI, shell, PHP and XML, since a backup's name hides its format.

export interface Setting {
  name: string;
  value: string;
  /** A colon joins the two, as it does in prose and in translations. */
  hasColon: boolean;
  isQuoted: boolean;
  /** A word stands before the name. */
  isInSentence: boolean;
  startsLine: boolean;
  /** Where it starts in the text. */
  index: number;
}

const QUOTED = String.raw`"(?<double>(?:[^"\\\r\n]|\\.){0,8000})"|'(?<single>[^'\r\n]{0,8000})'`;
const NAME = String.raw`(?<![\w.-])(?<name>[\w.-]{1,80})`;
const FORMS = [
  String.raw`${NAME}(?<![.-])["']?\]?[ \t]{0,40}(?<sign>=>|:?=|:)[ \t]{0,40}(?:${QUOTED}|[|>]-?\r?\n[ \t]+(?<block>\S+)|(?=(?<bare>[^\r\n]{0,400})))`,
  String.raw`(?:define\(\s?|key=)["']${NAME}["'](?:,\s{0,40}|\s{1,40}value=)(?:${QUOTED})`,
  String.raw`<${NAME}>(?<block>[^<\r\n]{1,400})</`,
  // A part of a connection string, which is itself a quoted value.
  String.raw`(?<=[;"' ])${NAME}=(?<bare>[^;"'\r\n]{1,400})(?=[;"'])`,
].map((form) => new RegExp(form, 'g'));

export function settingsIn(text: string): Setting[] {
  return FORMS.flatMap((form) =>
    Array.from(
      text.matchAll(form),
      ({ index, groups: { name = '', sign, double, single, block, bare = '' } = {} }) => {
        const before = text.slice(Math.max(0, index - 40), index);
        const startsLine = STARTS_A_LINE.test(before);
        return {
          name,
          value: double ?? single ?? block?.trim() ?? bareValue(bare, startsLine),
          hasColon: sign === ':',
          isInSentence: /[A-Za-z] $/.test(before),
          isQuoted: (double ?? single) !== undefined,
          startsLine,
          index,
        };
      },
    ),
  );
}

const STARTS_A_LINE = /(?:^|[\r\n])[ \t]*(?:export |- )?$/;

/** A setting with a line of its own may have any sign in its value. Among others, it ends at the next of them. */
function bareValue(rest: string, startsLine: boolean): string {
  const isCollection = /^[[{]\S*[,:] /.test(rest);
  if (isCollection) return '';
  const value = rest.replace(/(?:^|\s)(?:#(?!\S*[^\sa-z-])|\/\/).*|[,;](?:\s|$|[A-Za-z ]{3,}=).*/, '').trim();
  if (startsLine) return value;
  return /^[[{]/.test(value) ? '' : (/^(?:\{[^{}]*\}+|[^,;}])*/.exec(value)?.[0].trim() ?? '');
}

const PASSWORD =
  /(?:pass(?:word|wd|phrase)|(?:^|[_.-]|db|admin|root|user|smtp|mail|ftp|sql|store|key)(?:pass|pwd?))\d?$/i;
const SECRET =
  /(?:secret|token|(?:api|access|private|secret|account|master|encryption|signing)[_-]?key(?:_base)?|key-data)$/i;
const ENCODED_LOGIN = /^_?auth$/;
/** These also name key pairs, columns and caches. */
const MAYBE_KEY = /(?:(?:^|[_.-])(?:key|salt|pat)|_auth)$/i;
/** Kubernetes and Terraform refer to a secret by its name. */
const MAYBE_NAME = /(?<!(?:client|jwt|app|api)_?)secret$/i;
const LIKE_AN_IDENTIFIER = /key.?pair|^[\da-f]{8}-[\da-f-]{27}$/i;
/** A label or a switch, such as `resetPassword`. */
const ABOUT_A_SECRET =
  /^(?:reset|confirm|repeat|forgot|change|show|hide|enter|wrong|invalid|min|max|require|allow|enable|use|has)(?:[_.-]|pass|token|secret)/i;
const FIRST_WORD = /^(?=\S*\d)(?=\S*[a-z])\S{7,}(?=\s)/;
/** These hold a public key or an identifier. */
const PUBLIC =
  /public|publishable|(?:^|_)(?:pub|site|ssh|host|gpg|kms|cache|object|project)_?key|(?:page|next|continuation|csrf|xsrf)_?token/i;
const COMMON_WORD =
  /\b(?:the|an?|is|are|be|to|of|in|for|and|or|not|no|it|this|that|see|ask|use|from|with|must)\b/;
/** The text is read as Latin-1, so a word in another script is all high bytes. */
const PASSWORD_IN_OTHER_LANGUAGES =
  /^(?:passw?or[dt]|kennwort|wachtwoord|mot de passe|contrase\D+|senha|parol\D*|l..senord|salasana|adgangskode|h[ae]s\D+o|geslo|lozinka|jelsz..|..ifre|[\x80-\xff ]+):?$/i;
const LOGIN_IN_URL =
  /:\/\/(?!:pserver)(?:[^\s/:@"']{0,200}:([^\s/@"']{1,400})|([^\s/:@"']{16,400}))@([^\s/:"']{0,200})/g;
const EXAMPLE_HOST = /(?:^|\.)example(?:\.\w+)?$|^(?:host(?:name)?|localhost|127\.0\.0\.1)$/;

/** Whether a setting holds a password or a token, be it one that a person chose. */
export function isSecret(setting: Setting): boolean {
  const { name } = setting;
  // More may follow on the line, as in `password=hunter2 user=ann`.
  const value = (!setting.isQuoted && FIRST_WORD.exec(setting.value)?.[0]) || setting.value;
  if (PUBLIC.test(name)) return false;
  if (ENCODED_LOGIN.test(name)) return isEncodedLogin(value);
  const isPassword = PASSWORD.test(name);
  if (!isPassword && !SECRET.test(name))
    return MAYBE_KEY.test(name) && isToken(value) && !LIKE_AN_IDENTIFIER.test(value);
  if (isPlaceholder(value)) return false;
  if (isToken(value.replace(/^(?:Bearer|token) /i, ''))) return true;
  if (ABOUT_A_SECRET.test(name) || isProse({ ...setting, value }, isPassword)) return false;
  const isName = (MAYBE_NAME.test(name) || value.includes('/')) && isNameOfSecret(value);
  return isPassword || !(isName || /^\d{1,9}$/.test(value));
}

/** The same, but only for one that a machine made. Fewer harmless files have such a setting. */
export function isRandomSecret(setting: Setting): boolean {
  return isRandom(setting.value) && !MAYBE_KEY.test(setting.name.replace(SECRET, '')) && isSecret(setting);
}

/** Whether a setting is named like a secret, and its value is not plainly something else. */
export function mayBeSecret({ name, value, isInSentence }: Setting): boolean {
  const isPassword = PASSWORD.test(name);
  if (!(isPassword || SECRET.test(name) || MAYBE_KEY.test(name) || /^auth$/.test(name))) return false;
  if (PUBLIC.test(name) || ABOUT_A_SECRET.test(name) || isPlaceholder(value) || isLabel(value)) return false;
  if (!/\s/.test(value)) return /\d/.test(value) && value.length >= 6 && !/key.?pair/i.test(value);
  const isSpoken = isInSentence || /^[A-Z][a-z]+$/.test(name);
  return COMMON_WORD.test(value) ? isPassword && !isSpoken : isPassword || !isSpoken;
}

/** A text that speaks of a password or a token, in any language. */
function isLabel(value: string): boolean {
  if (PASSWORD_IN_OTHER_LANGUAGES.test(value)) return true;
  const words = value.split(' ');
  return (
    words.length > 1 &&
    (/mot de passe|\b(?:token|secret|passwords)\b/i.test(value) ||
      words.some((word) => PASSWORD_IN_OTHER_LANGUAGES.test(word)))
  );
}

/** A sentence, or a label such as `"password": "Passwort"`. */
function isProse({ name, value, hasColon, isQuoted, isInSentence }: Setting, isPassword: boolean): boolean {
  if (hasColon && isLabel(value)) return true;
  if (/\s/.test(value)) {
    const isSentence = /^[A-Z][a-z]*(?: [a-z]+)+$/.test(value);
    const isPhrase = (/\s\S+\s|\d/.test(value) && !isSentence) || (isQuoted && /^[a-z ]+$/.test(value));
    return !isPassword || (hasColon && !isPhrase) || /[.?]$/.test(value) || COMMON_WORD.test(value);
  }
  if (!hasColon || isPassword) return hasColon && isInSentence && /^[a-z]+\.$/.test(value);
  const isSpoken = isInSentence || /^[A-Z][a-z]+$/.test(name);
  return /^[A-Z][a-z\x80-\xff]+[.!?:]?$/.test(value) || (isSpoken && /^[a-z-]+[.!?]?$/.test(value));
}

/** Where the first address with a real password or token in it starts, or -1. */
export function findLoginInUrl(text: string, skipsExamples = false): number {
  for (const { index, 1: password, 2: token = '', 3: host = '' } of text.matchAll(LOGIN_IN_URL)) {
    const isChosen =
      password !== undefined && !isPlaceholder(password) && !(skipsExamples && EXAMPLE_HOST.test(host));
    if (isChosen || isToken(password ?? token)) return index;
  }
  return -1;
}

const HARMLESS_NAME =
  /(?:^|_)(?:name|title|env|host|port|url|uri|mode|level|region|zone|tz|dir|path|file|version|lang|locale|theme|user(?:name)?|database|bucket|domain|email|driver|image|tag|options|flags|id)$|public/i;
/** These hold a value that is random and no secret. */
const IDENTIFYING_NAME =
  /(?:^|[_.-])(?:[ug]?u?ids?|sid|sha\d*|md5|hash|digest|checksum|commit|rev(?:ision)?|ref|release|build|fingerprint|thumbprint|etag|serial|cert(?:ificate)?|crt|ca|pub|address|account|tenant|client|project|secure|recipient|signature|jws|proof_value|nonce)$|encrypted|cipher/i;

/** Whether a setting has a random value, and its name gives no harmless reason for that. */
export function isUnexplained({ name, value, isQuoted, startsLine }: Setting): boolean {
  // Any other is a part of a longer value, such as an address or a cipher.
  if (!isQuoted && !startsLine) return false;
  if (!isOpaque(value) || LIKE_AN_IDENTIFIER.test(value)) return false;
  const words = name.replace(/([a-z])(?=[A-Z])/g, '$1_').replaceAll('-', '_');
  return ![PUBLIC, HARMLESS_NAME, IDENTIFYING_NAME].some((each) => each.test(words));
}

/** A number, a word, a host, a path or a list. */
const HARMLESS_VALUE = /^(?:\d{1,15}[a-z]{0,2}|[A-Za-z]{1,12}|[\w-]*[./:][\w./:-]*)$|\s/i;

/** Any variable of an environment file may be a secret, so only those that plainly are none pass. */
export function mayBeSecretVariable(setting: Setting): boolean {
  const { name, value } = setting;
  if (isSecret(setting)) return true;
  if (PASSWORD.test(name) || SECRET.test(name) || PUBLIC.test(name)) return false;
  if (/hook|dsn/i.test(name) && isRandom(value) && !isPlaceholder(value.replace(/^\w+:\/\//, '')))
    return true;
  if (HARMLESS_NAME.test(name) || isPlaceholder(value)) return false;
  return isRandom(value) || !HARMLESS_VALUE.test(value);
}
