import { findPrivateKey, isWebKey } from './keys.ts';
import { findLoginInUrl, isSecret, settingsIn } from './settings.ts';
import { isPlaceholder, isToken } from './values.ts';

// The files in which programs keep a login. Each is known by its layout, whatever its name.

interface Login {
  what: string;
  /** The text has all of these. The first is the rarest. */
  layout: RegExp[];
  /** Whether it holds something real. */
  isFilledIn(text: string): boolean;
}

/** In these layouts even a plain word is a password. */
const hasSetting = (name: RegExp) => (text: string) =>
  settingsIn(text).some((setting) => name.test(setting.name) && isSecret({ ...setting, hasColon: false }));
const hasValue = (pattern: RegExp) => (text: string) =>
  Array.from(text.matchAll(pattern)).some(([, value = '']) => !isPlaceholder(value));

const SESSION_NAME = /sess|auth(?!or)|token|sid(?![a-z])|jwt|login|logged|remember|identity|credential|oidc/i;
const TRACKING_NAME = /^_(?:g|fb|hj|pk|_utm|_cf|cl)|consent|^Optanon|^ajs_|csrf|xsrf/i;

/** `cookie` captures a name and a value. */
const hasSession = (cookie: RegExp) => (text: string) =>
  Array.from(text.matchAll(cookie)).some(([, name = '', value = '']) => {
    if (TRACKING_NAME.test(name)) return false;
    const isSession = SESSION_NAME.test(name) && value.length >= 6 && !isPlaceholder(value);
    return isSession || value.split(/\\?"/).some(isToken);
  });

const JSON_COOKIE =
  /"(?:name|key)"\s*:\s*"([^"]{1,200})"[^{}]{0,400}?"value"\s*:\s*"((?:[^"\\]|\\.){1,8000})/g;
const JAR_COOKIE = /^\S+\s+(?:TRUE|FALSE)\s+\/\S*\s+(?:TRUE|FALSE)\s+[\d.-]*[ \t]+(\S+)[ \t]+(\S+)/gim;
const NETRC_PASSWORD =
  /^[ \t]*(?:machine\s+\S+|default)(?:\s+(?:login|account|port)\s+\S+){0,3}\s+password\s+(\S+)/gm;

const REGISTRY = 'a registry login';
const SESSION = "a browser's saved session";
export const CLOUD_KEY = 'a cloud or service-account key';
export const PASSWORD_FILE = 'a file with a password or token';

const LOGINS: Login[] = [
  {
    what: 'a kubeconfig',
    layout: [
      /^users:|"users"\s*:/m,
      /^(?:clusters|contexts|current-context):|"clusters"\s*:|^apiVersion: v1\b|kind"?: *["']?Config\b/m,
    ],
    isFilledIn: hasSetting(/^(?:(?:id-|access-|refresh-)?token|password|client-key-data|client-secret)$/),
  },
  {
    what: REGISTRY,
    layout: [/"auths"\s*:\s*\{|^\s*\{\s*"[\w:/-]+\.[\w.:/-]+"\s*:\s*\{\s*"(?:auth|username)"/],
    isFilledIn: hasSetting(/^(?:auth|password|identitytoken|registrytoken)$/),
  },
  {
    what: REGISTRY,
    layout: [/\.docker(?:configjson|cfg)"?:/],
    isFilledIn: hasValue(/\.docker(?:configjson|cfg)"?:\s*"?([\w+/=]{40,})/g),
  },
  {
    // npm, Yarn, RubyGems and NuGet.
    what: REGISTRY,
    layout: [
      /^(?:\/\/\S{1,300}:)?_(?:auth|password)|^ *npmAuthToken:|^:rubygems_api_key:|"ClearTextPassword"/m,
    ],
    isFilledIn: hasSetting(
      /^(?:_auth|_authToken|_password|npmAuthToken|rubygems_api_key|ClearTextPassword)$/,
    ),
  },
  {
    // PyPI, Poetry, Cargo, Maven, Terraform and the gh command.
    what: REGISTRY,
    layout: [
      /^\[(?:distutils|(?:test)?pypi|http-basic\.[\w-]+|registry|registries\.[\w-]+)\]|<servers>|^credentials "|^ +oauth_token:/m,
    ],
    isFilledIn: hasSetting(/^(?:password|passphrase|(?:oauth_)?token)$/),
  },
  {
    // pip.
    what: REGISTRY,
    layout: [/^(?:extra-)?index[-_]url[ \t]*[=:]/m, /^\[(?:global|install)\]/m],
    isFilledIn: (text) => findLoginInUrl(text) >= 0,
  },
  {
    // Kaggle.
    what: PASSWORD_FILE,
    layout: [/^\s*\{\s*(?:"(?:username|key)"\s*:\s*"[^"]*"[,\s]*){2}\}\s*$/],
    isFilledIn: hasSetting(/^key$/),
  },
  {
    // Bitwarden's export.
    what: PASSWORD_FILE,
    layout: [/^\s*\{\s*"encrypted"\s*:\s*false/, /"login"\s*:\s*\{/],
    isFilledIn: hasSetting(/^password$/),
  },
  {
    // Composer and Poetry, which name each token after its host.
    what: REGISTRY,
    layout: [/"(?:github-oauth|gitlab-(?:oauth|token)|http-basic|bearer)"\s*:\s*\{|^\[pypi-token\]/m],
    isFilledIn: (text) =>
      hasSetting(/^password$/)(text) ||
      settingsIn(text).some(({ name, value }) => /\.|pypi/.test(name) && isToken(value)),
  },
  {
    // Playwright, Puppeteer, Selenium and the extensions that export cookies. A HAR file is a log, not a session.
    what: SESSION,
    layout: [
      /"(?:domain|cookies|localStorage|httpOnly)"\s*:/,
      /^\s*(?:\[\s*\{[^{}]{0,9000}"(?:domain|httpOnly)"|\{[^[]{0,2000}"(?:cookies|origins)"\s*:\s*\[)/,
      /^(?![\s\S]{0,2000}"(?:entries|request|response)"\s*:)/,
    ],
    isFilledIn: hasSession(JSON_COOKIE),
  },
  { what: SESSION, layout: [/[\t ](?:TRUE|FALSE)[\t ]+\//i], isFilledIn: hasSession(JAR_COOKIE) },
  {
    what: SESSION,
    layout: [/^#LWP-Cookies-/],
    isFilledIn: hasSession(/^Set-Cookie3: ([^=\s]+)="?([^;"\s]+)/gm),
  },
  {
    what: "a browser's store of sessions or passwords",
    layout: [
      /^SQLite format 3[\s\S]*CREATE TABLE (?:moz_cookies|nssPrivate|cookies ?\(creation_utc|logins ?\(origin_url)|^\{"nextId":\d+,"logins":\[\{/,
    ],
    isFilledIn: () => true,
  },
  {
    what: CLOUD_KEY,
    layout: [/"type"\s*:\s*"(?:service_account|authorized_user)"|^\s*\{\s*"(?:installed|web)"\s*:\s*\{/],
    isFilledIn: (text) => findPrivateKey(text) >= 0 || hasSetting(/^(?:refresh_token|client_secret)$/)(text),
  },
  {
    what: CLOUD_KEY,
    layout: [/^aws_secret_access_key[ \t]*=/m, /^\[[\w .-]+\]/m],
    isFilledIn: hasSetting(/^aws_secret_access_key$/),
  },
  {
    what: 'a private key',
    layout: [/^\s*\{\s*(?:"keys"\s*:\s*\[\s*\{)?[^{}]{0,9000}"kty"/],
    isFilledIn: isWebKey,
  },
  {
    what: PASSWORD_FILE,
    layout: [/^(?:\s*#.*[\r\n])*\s*(?:machine\s|default\s+login)/],
    isFilledIn: hasValue(NETRC_PASSWORD),
  },
  {
    // Git's store of credentials.
    what: PASSWORD_FILE,
    layout: [/^(?:https?:\/\/[^\s/@]+@\S+(?:[\r\n]+|$))+$/],
    isFilledIn: (text) => findLoginInUrl(text) >= 0,
  },
];

export const hasNetrcPassword = hasValue(NETRC_PASSWORD);

/** Which program's login a text is, if it holds a real one. */
export function loginKind(text: string): string | undefined {
  return LOGINS.find(({ layout, isFilledIn }) => layout.every((sign) => sign.test(text)) && isFilledIn(text))
    ?.what;
}
