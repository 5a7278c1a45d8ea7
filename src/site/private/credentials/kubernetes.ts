// A Kubernetes Secret has its values in Base64, where even `changeme` looks random.

const SECRET = /\bkind"?: *["']?Secret\b/;
const DATA = /^( *)data:[ \t]*(?:#.*)?(?:\r?\n(?:\1 .*|#.*)?)+|"data"\s*:\s*\{[^{}]*\}/gm;
/** A registry login is left as it is, since it is known by its name. */
const ENCODED = /(?<!\.docker\w+"?)(: *(?:[|>]-?\s+)?)(["']?)([A-Za-z\d+/]{2,}={0,2})\2(?=\s*(?:[,}#]|$))/gm;

export const isManifest = (text: string): boolean =>
  /\bapiVersion"?:/.test(text) && /\bkind"?: *["']?[A-Z]/.test(text);

/** Any other manifest only refers to secrets. */
export const isSecretManifest = (text: string): boolean => SECRET.test(text);

/** Each line keeps its number. */
export function withDecodedSecrets(text: string): string {
  if (!isSecretManifest(text)) return text;
  return text.replace(DATA, (data) =>
    data.replace(ENCODED, (whole: string, sign: string, _quote: string, encoded: string) => {
      const value = Buffer.from(encoded, 'base64').toString('latin1').trim();
      if (!/^[\s -~]+$/.test(value)) return whole;
      return `: ${JSON.stringify(value)}${sign.replace(/[^\n]/g, '')}`;
    }),
  );
}
