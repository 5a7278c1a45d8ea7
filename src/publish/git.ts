import { type GitResult, runGit } from '../git/run.ts';
import { ProblemError } from '../problems/problem.ts';

export type Environment = Record<string, string | undefined>;
export type ConfigEntry = readonly [key: string, value: string];

/** What git runs with. `config` overrides every config file. */
export interface GitAccess {
  env: Environment;
  config: readonly ConfigEntry[];
}

/** The variables that add config to `env`. Unlike `-c` or a file, they keep a token off argv and the disk. */
export function configVariables({ env, config }: GitAccess): Record<string, string> {
  const inherited = Number(env.GIT_CONFIG_COUNT) || 0;
  return Object.fromEntries([
    ['GIT_CONFIG_COUNT', String(inherited + config.length)],
    ...config.flatMap(([key, value], index) => [
      [`GIT_CONFIG_KEY_${inherited + index}`, key],
      [`GIT_CONFIG_VALUE_${inherited + index}`, value],
    ]),
  ]);
}

/** Git, bound to one repository. */
export class Git {
  readonly cwd: string;
  readonly access: GitAccess;

  constructor(cwd: string, access: GitAccess) {
    this.cwd = cwd;
    this.access = access;
  }

  /** The same with more variables and config. */
  with(env: Environment, config: readonly ConfigEntry[] = []): Git {
    return new Git(this.cwd, {
      env: { ...this.access.env, ...env },
      config: [...this.access.config, ...config],
    });
  }

  attempt(args: readonly string[], input?: string | Uint8Array): Promise<GitResult> {
    const env = { ...this.access.env, ...configVariables(this.access), LC_ALL: 'C' };
    return runGit(args, { cwd: this.cwd, env, input });
  }

  /** The output without its final newline, or nothing if git fails. */
  async query(args: readonly string[]): Promise<string | undefined> {
    const result = await this.attempt(args);
    return result.ok ? result.stdout.replace(/\n$/, '') : undefined;
  }

  /** The same, but a failure is a problem. */
  async run(args: readonly string[], input?: string | Uint8Array, hint?: string): Promise<string> {
    const result = await this.attempt(args, input);
    if (result.ok) return result.stdout.replace(/\n$/, '');
    if (result.missing) throw gitMissing();
    const message = `git ${args[0]} failed: ${reasonOf(result)}`;
    throw new ProblemError({ code: 'publish/git-failed', message, hint });
  }

  /** The fields of output that `-z` ends with NUL. */
  async list(args: readonly string[]): Promise<string[]> {
    return (await this.run(args)).split('\0').filter(Boolean);
  }

  /** Fetches from origin what `args` name and nothing else. */
  async fetch(args: readonly string[]): Promise<void> {
    const only = ['--quiet', '--no-tags', '--no-recurse-submodules', '--no-auto-gc', '--no-write-fetch-head'];
    await this.run(['fetch', ...only, 'origin', ...args], undefined, READ_HINT);
  }
}

export const READ_HINT =
  'check that origin can be reached and that the credentials may read it (in a workflow, "contents: read")';

export function gitMissing(): ProblemError {
  return new ProblemError({
    code: 'publish/no-git',
    message: 'git could not be started',
    hint: 'install git 2.31 or newer and put it on the PATH',
  });
}

/** What git and the server said, on one line, without the credentials that an address may hold. */
export function reasonOf({ stderr }: GitResult): string {
  return stderr
    .replace(/:\/\/[^/\s]*@/g, '://')
    .split(/[\r\n]+/)
    .map((line) => line.replace(/^(remote:)?\s*((fatal|error):)?/, '').trim())
    .filter((line) => line && !/^(hint:|To |failed to push some refs)/.test(line))
    .join('; ');
}

/** A path in the C-style quotes that git reads wherever a line ends a path. */
export function quotePath(path: string): string {
  const octal = (character: string) => `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return `"${path.replace(/["\\\r\n]/g, octal)}"`;
}
