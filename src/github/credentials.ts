import { setSecret } from '@actions/core';
import { context } from '@actions/github';
import type { ConfigEntry, GitAccess } from '../publish/git.ts';

const USER = 'x-access-token';

/** Two ways for git to send the token to this GitHub server, and to no other host. */
export interface Credentials {
  access: GitAccess;
  /** For commands that run Git LFS, which writes every GIT_ variable to a log file when it fails. */
  lfsAccess: GitAccess;
}

export function gitCredentials(token: string | undefined): Credentials {
  // Our commits hold no LFS objects, so the hook that pushes them need not run.
  const env = { ...process.env, GCM_INTERACTIVE: 'never', GIT_LFS_SKIP_PUSH: '1' };
  if (!token) return { access: { env, config: [] }, lfsAccess: { env, config: [] } };

  const { origin, hostname } = new URL(context.serverUrl);
  const encoded = Buffer.from(`${USER}:${token}`).toString('base64');
  setSecret(token);
  setSecret(encoded);
  const common: ConfigEntry[] = [
    // The empty value drops a header that actions/checkout left; GitHub answers two of them with a 400.
    [`http.${origin}/.extraheader`, ''],
    [`url.${origin}/.insteadOf`, `git@${hostname}:`],
  ];
  const header: ConfigEntry = [`http.${origin}/.extraheader`, `AUTHORIZATION: basic ${encoded}`];
  const helper: ConfigEntry[] = [
    // Any other helper might store the token.
    ['credential.helper', ''],
    [`credential.${origin}.helper`, `!f() { echo username=${USER}; echo "password=$MAKE_INDEX_TOKEN"; }; f`],
  ];
  return {
    access: { env, config: [...common, header] },
    lfsAccess: { env: { ...env, MAKE_INDEX_TOKEN: token }, config: [...common, ...helper] },
  };
}
