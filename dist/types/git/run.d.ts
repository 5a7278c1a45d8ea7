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
export declare function runGit(args: readonly string[], { cwd, env, input, consume, outputFile, timeout }: GitOptions): Promise<GitResult>;
