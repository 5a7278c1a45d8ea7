import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const project = fileURLToPath(new URL('../..', import.meta.url));
export const dist = process.env.MAKEINDEX_DIST ?? join(project, 'dist');
export const cli = join(dist, 'cli.js');

/** This process's environment without what CI sets, and with GitHub's addresses on a closed loopback port. */
export function cleanEnv(extra = {}) {
  const fromCi =
    /^(GITHUB_|ACTIONS_|RUNNER_|INPUT_|GIT_|CI$|CI_|SOURCE_DATE_EPOCH$|NODE_TEST_|NO_COLOR$|FORCE_COLOR$)/;
  const loopback = 'http://127.0.0.1:9';
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !fromCi.test(name))),
    GITHUB_API_URL: loopback,
    GITHUB_GRAPHQL_URL: loopback,
    GITHUB_SERVER_URL: loopback,
    GIT_CONFIG_NOSYSTEM: '1',
    GIT_CONFIG_GLOBAL: join(dist, 'no-git-config'),
    ...extra,
  };
}

/** Runs the bundled command to its end. */
export function makeIndex(args, { env = {}, ...options } = {}) {
  return spawnSync(process.execPath, [cli, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    env: cleanEnv(env),
    ...options,
  });
}
