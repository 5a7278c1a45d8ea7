import { type GitOptions, type GitResult, runGit } from '../git/run.ts';
import { ProblemError } from '../problems/problem.ts';

export type Environment = Record<string, string | undefined>;
export type ConfigEntry = readonly [key: string, value: string];
type Streams = Pick<GitOptions, 'input' | 'consume' | 'outputFile'>;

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

  attempt(args: readonly string[], streams: Streams = {}): Promise<GitResult> {
    const env = { ...this.access.env, ...configVariables(this.access), LC_ALL: 'C' };
    return runGit(args, { cwd: this.cwd, env, ...streams });
  }

  /** The output without its final newline, or nothing if git fails. */
  async query(args: readonly string[]): Promise<string | undefined> {
    const result = await this.attempt(args);
    return result.ok ? result.stdout.replace(/\n$/, '') : undefined;
  }

  /** The same, but a failure is a problem. */
  async run(args: readonly string[], input?: string | Uint8Array, hint?: string): Promise<string> {
    return (await this.stream(args, { input }, hint)).replace(/\n$/, '');
  }

  /** The same, for output that is too large or too binary to return. */
  async stream(args: readonly string[], streams: Streams, hint?: string): Promise<string> {
    const result = await this.attempt(args, streams);
    if (result.ok) return result.stdout;
    if (result.missing) throw gitMissing();
    const message = `git ${args[0]} failed: ${reasonOf(result)}`;
    throw new ProblemError({ code: 'publish/git-failed', message, hint });
  }

  /** The fields of output that `-z` ends with NUL. */
  async list(args: readonly string[]): Promise<string[]> {
    return (await this.run(args)).split('\0').filter(Boolean);
  }

  /** Fetches from origin what `args` name and nothing else. */
  async fetch(args: readonly string[], input?: string): Promise<void> {
    const only = ['--quiet', '--no-tags', '--no-recurse-submodules', '--no-auto-gc', '--no-write-fetch-head'];
    await this.run(['fetch', ...only, 'origin', ...args], input, READ_HINT);
  }
}

export const READ_HINT =
  'check that the repository can be reached and that the credentials may read it (in a workflow, "contents: read")';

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

const ESCAPED: Record<string, string> = { a: '\x07', b: '\b', t: '\t', n: '\n', v: '\v', f: '\f', r: '\r' };

/** A path as git prints it under `core.quotePath`, as text. */
export function unquotePath(printed: string): string {
  if (!printed.startsWith('"')) return printed;
  const bytes = printed
    .slice(1, -1)
    .replace(/\\(\d{3}|.)/g, (_, code: string) =>
      code.length === 3 ? String.fromCharCode(Number.parseInt(code, 8)) : (ESCAPED[code] ?? code),
    );
  return Buffer.from(bytes, 'latin1').toString();
}
