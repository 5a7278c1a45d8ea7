import querystring from 'node:querystring';
import { findPrivateKey } from './keys.ts';
import type { FileType } from './kinds.ts';
import { isManifest, isSecretManifest } from './kubernetes.ts';
import { exportedPasswords, findNotedPassword, isLoneToken } from './lists.ts';
import type { Suggestion } from './names.ts';
import {
  findLoginInUrl,
  isRandomSecret,
  isSecret,
  isUnexplained,
  mayBeSecret,
  settingsIn,
} from './settings.ts';
import { isEncodedLogin, isPlaceholder, isToken } from './values.ts';

// Finds what may be a secret in a file that is no credential itself.

export interface Finding {
  what: string;
  index: number;
}

/** Tokens that their issuers mark with a prefix. */
const TOKEN_FORMS: [what: string, prefix: string, rest: string][] = [
  ['a GitHub token', 'gh[pousr]_|github_pat_', String.raw`\w{30,255}`],
  ['a GitLab token', 'gl(?:pat|rt|dt|ptt|cbt)-', String.raw`[\w-]{20,255}`],
  ['an AWS access key', 'A[KS]IA', String.raw`[A-Z\d]{16}(?![\w+/])`],
  ['a Slack token', 'xox[abeprs]-|xapp-', String.raw`\d[\w-]{20,255}`],
  ['a Slack webhook', String.raw`hooks\.slack\.com/services/`, String.raw`T\w{6,12}/B\w{6,12}/\w{20,40}`],
  ['an npm token', 'npm_', String.raw`[A-Za-z\d]{36,40}`],
  ['a PyPI token', 'pypi-', String.raw`Ag[\w-]{40,255}`],
  ['a Docker token', 'dckr_[op]at_', String.raw`[\w-]{20,255}`],
  ['a Stripe key', '[rs]k_live_', String.raw`[A-Za-z\d]{20,255}`],
  ['a Google token', String.raw`ya29\.|GOCSPX-`, String.raw`[\w.-]{24,255}`],
  ['a Hugging Face token', 'hf_', String.raw`[A-Za-z\d]{34,40}\b`],
  ['a SendGrid key', String.raw`SG\.`, String.raw`[\w-]{22}\.[\w-]{43}`],
  ['a Tailscale key', 'tskey-', String.raw`[a-z]{3,12}-\w{8,20}-\w{20,60}`],
  ['a Vault token', String.raw`hv[sb]\.`, String.raw`[\w-]{24,255}`],
  ['an API key', 'sk-', String.raw`(?:(?:proj|ant|svcacct|or)-[\w-]{30,255}|[A-Za-z\d]{32,255})`],
  [
    'an API key',
    'do[opr]_v1_|shp(?:at|ss|ca)_|gl(?:sa|c)_|lin_api_|gsk_|vc[pikar]_|ntn_|ops_eyJ',
    String.raw`\w{32,255}`,
  ],
  ['a JSON Web Token', 'eyJ', String.raw`[\w-]{10,400}\.eyJ[\w-]{10,4000}\.[\w-]{20,1000}`],
];
const ANY_TOKEN = new RegExp(TOKEN_FORMS.map(([, prefix, rest]) => `(?:${prefix})(${rest})`).join('|'), 'g');
/** A token may follow a colour code or an escape, which end in a letter or a digit. */
const STARTS_A_WORD = /(?:^|[^A-Za-z\d+]|\[[\d;]*m|\\[nrt]|%[\dA-F]{2})$/;

/** As a log prints a header, as JSON holds it, and as a HAR file splits it into a name and a value. */
const HEADER =
  /(authorization|cookie|x-api-key|x-auth-token|private-token)\\?["']?(?:,\s{0,40}"value")?\s{0,3}(?:=>|[:=])\s{0,3}\[?\\?["']?((?:[^\r\n"'\\]){8,4000})/gi;
const HAR_COOKIE =
  /"name":\s?"[^"]{0,60}(?:sess|auth|token|sid)[^"]{0,60}",\s{0,40}"value":\s?"([^"]{16,4000})"/gi;
const SETTING =
  /(secret|token|passw(?:or)?d|(?:api|access|secret|account)[_-]?key|key-data|auth(?<="auth))\\?["']?[ \t]{0,3}[=:][ \t]{0,3}\\?["']?([\w+/=.~!@#$%^*-]{16,400})/gi;

/** A password among the arguments of `docker login`, `curl`, `sshpass` or `mysql`. */
const COMMAND =
  /(?:login (?:.{0,200}? )?(?:-p|--password)[ =]|curl (?:.{0,300}? )?(?:-u ?|--user )["']?[^\s:]{1,100}:|sshpass -p ?|mysql(?:dump)? (?:.{0,200}? )?(?:-p(?!assw)|--password=))["']?([^\s"']{6,400})/g;
/** In a HAR file, as a form, as JSON within JSON, or split into a name and a value. */
const POSTED_PASSWORD =
  /"postData"[^\0]{0,4000}?(?:pass(?:word|wd)?|pwd)(?:(?:%5D|\])?=|\\":\s?\\"|",\s{0,40}"value":\s?")([^"&\\]{4,400})/gi;

/** The earliest thing in a text that may be a secret. */
export function findSecret(text: string, type: FileType, suggested: Suggestion[]): Finding | undefined {
  const findings = [findToken(text), { what: 'a private key', index: findPrivateKey(text) }];
  // Documents and libraries are full of made-up values, so in them only a known form counts.
  if (type !== 'document' && type !== 'code')
    findings.push(
      findHeader(text),
      firstOf('a session cookie or token', text, HAR_COOKIE, ([, value = '']) => isToken(value)),
      { what: 'a password in an address', index: findLoginInUrl(text, true) },
      firstOf(
        'a password in a command',
        text,
        COMMAND,
        ([, value = '']) => /[^a-z-]/.test(value) && !isPlaceholder(value),
      ),
      firstOf(
        'a posted password',
        text,
        POSTED_PASSWORD,
        ([, value = '']) => !isPlaceholder(querystring.unescape(value)),
      ),
    );
  if (type !== 'document') findings.push(firstOf('a password or token', text, SETTING, isSecretSetting));
  if (type !== 'code' && exportedPasswords(text).length > 0) findings.push({ what: 'passwords', index: 0 });
  findings.push({ what: 'a password or token', index: findSuggested(text, type, suggested) });
  const found = findings.filter((finding) => finding.index >= 0);
  // On one line, the known form says the most.
  const lineStart = ({ index }: Finding): number => text.lastIndexOf('\n', index);
  return found.sort((a, b) => lineStart(a) - lineStart(b))[0];
}

/** Under a credential's name, less is enough for a notice. */
function findSuggested(text: string, type: FileType, suggested: Suggestion[]): number {
  if (suggested.includes('bareKey') && isLoneToken(text)) return 0;
  if (!suggested.some((each) => each === 'passwords' || each === 'environment' || each === 'store'))
    return -1;
  if (isManifest(text) && !isSecretManifest(text)) return -1;
  const setting = settingsIn(text).find((each) => isSecret(each) || mayBeSecret(each) || isUnexplained(each));
  if (setting) return setting.index;
  const isNote = type === 'text' || (type === 'unknown' && suggested.includes('store'));
  return isNote ? findNotedPassword(text) : -1;
}

function firstOf(
  what: string,
  text: string,
  form: RegExp,
  isReal: (match: RegExpExecArray) => boolean,
): Finding {
  for (const match of text.matchAll(form)) if (isReal(match)) return { what, index: match.index };
  return { what, index: -1 };
}

export function findToken(text: string): Finding {
  for (const match of text.matchAll(ANY_TOKEN)) {
    const row = match.findIndex((group, at) => at > 0 && group !== undefined);
    const rest = match[row] ?? '';
    const before = text.slice(Math.max(0, match.index - 20), match.index);
    const isReal = /[A-Z\d]/.test(rest) && !isPlaceholder(rest.slice(rest.lastIndexOf('/') + 1));
    if (isReal && STARTS_A_WORD.test(before))
      return { what: TOKEN_FORMS[row - 1]?.[0] ?? '', index: match.index };
  }
  return { what: '', index: -1 };
}

function findHeader(text: string): Finding {
  return firstOf('a header with a login', text, HEADER, ([, name = '', value = '']) => {
    if (/cookie/i.test(name))
      return Array.from(value.matchAll(/(?:sess|auth|token|sid|jwt)[\w.-]{0,40}=([^;\s]+)/gi)).some(
        ([, cookie = '']) => isToken(cookie),
      );
    const [, scheme = '', login = ''] = /^(?:(basic|bearer|token|bot|apikey) +)?(\S*)/i.exec(value) ?? [];
    if (!/basic/i.test(scheme))
      return isToken(login) || (scheme !== '' && /^(?=.*\d).{12}/.test(login) && !isPlaceholder(login));
    return isEncodedLogin(login);
  });
}

function isSecretSetting({ index, input, 1: word = '', 2: value = '' }: RegExpExecArray): boolean {
  const name = (/[\w-]*$/.exec(input.slice(Math.max(0, index - 40), index))?.[0] ?? '') + word;
  return isRandomSecret({
    name,
    value,
    hasColon: false,
    isQuoted: false,
    isInSentence: false,
    startsLine: false,
    index,
  });
}
