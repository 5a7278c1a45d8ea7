import { spawn } from 'node:child_process';

export interface GitOptions {
  cwd: string;
  /** Added to the inherited environment. */
  env?: Record<string, string | undefined>;
  input?: string | Uint8Array;
}

export interface GitResult {
  ok: boolean;
  /** Git itself could not be started. */
  missing: boolean;
  stdout: string;
  stderr: string;
}

/** Runs git without a shell or a prompt. Its messages are in English, so that callers can match them. */
export function runGit(args: readonly string[], { cwd, env, input }: GitOptions): Promise<GitResult> {
  return new Promise((resolve) => {
    const child = spawn('git', args, {
      cwd,
      env: { ...process.env, LC_ALL: 'C', GIT_TERMINAL_PROMPT: '0', ...env },
      windowsHide: true,
    });
    const stdout: Buffer[] = [];
    const stderr: Buffer[] = [];
    child.on('error', (error) => resolve({ ok: false, missing: true, stdout: '', stderr: error.message }));
    child.stdout?.on('data', (chunk: Buffer) => stdout.push(chunk));
    child.stderr?.on('data', (chunk: Buffer) => stderr.push(chunk));
    // Git may exit before it has read its input; its status tells why.
    child.stdin?.on('error', () => {}).end(input);
    child.on('close', (status) =>
      resolve({
        ok: status === 0,
        missing: false,
        stdout: Buffer.concat(stdout).toString(),
        stderr: Buffer.concat(stderr).toString().trim(),
      }),
    );
  });
}
