import { spawn } from 'node:child_process';

export interface GitOptions {
  cwd: string;
  /** Added to the inherited environment. */
  env?: Record<string, string | undefined>;
  input?: string | Uint8Array;
  /** Takes the output as it comes, in place of `stdout`. Once it has enough, git is stopped, which counts as success. */
  consume?: (text: string) => 'more' | 'enough';
  /** An open file that takes the output in place of `stdout`, for bytes that are not text. */
  outputFile?: number;
  /** After this many ms git is stopped, which counts as failure. */
  timeout?: number;
}

export interface GitResult {
  ok: boolean;
  /** Git itself could not be started. */
  missing: boolean;
  /** The `timeout` in ms, if git was stopped for it. */
  timedOutAfter?: number;
  /** What ended git, if it did not end by itself. */
  signal?: string;
  stdout: string;
  stderr: string;
}

/** Runs git without a shell or a prompt. Its messages are in English, so that callers can match them. */
export function runGit(
  args: readonly string[],
  { cwd, env, input, consume, outputFile, timeout }: GitOptions,
): Promise<GitResult> {
  return new Promise((resolve) => {
    const child = spawn('git', args, {
      cwd,
      env: { ...process.env, LC_ALL: 'C', GIT_TERMINAL_PROMPT: '0', ...env },
      stdio: ['pipe', outputFile ?? 'pipe', 'pipe'],
      windowsHide: true,
    });
    let timedOutAfter: number | undefined;
    // A helper that git has started may outlive it, and hold its pipes open.
    const giveUp = (): void => {
      timedOutAfter = timeout;
      child.kill();
      for (const pipe of [child.stdout, child.stderr]) pipe?.destroy();
    };
    const timer = timeout === undefined ? undefined : setTimeout(giveUp, timeout).unref();
    child.on('close', () => clearTimeout(timer));
    let stdout = '';
    let stopped = false;
    const stderr: Buffer[] = [];
    child.on('error', (error) => resolve({ ok: false, missing: true, stdout: '', stderr: error.message }));
    child.stdout?.setEncoding('utf8').on('data', (text: string) => {
      if (!consume) stdout += text;
      else if (consume(text) === 'enough') {
        stopped = true;
        child.stdout?.destroy();
        child.kill();
      }
    });
    child.stderr?.on('data', (chunk: Buffer) => stderr.push(chunk));
    // Git may exit before it has read its input; its status tells why.
    child.stdin?.on('error', () => {}).end(input);
    child.on('close', (status, signal) =>
      resolve({
        ok: status === 0 || stopped,
        missing: false,
        timedOutAfter,
        signal: signal ?? undefined,
        stdout,
        stderr: Buffer.concat(stderr).toString().trim(),
      }),
    );
  });
}
