// A clone with a remote on disk, and the command that publishes from it.
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { cleanEnv, cli, makeIndex } from './bundle.ts';
import { commit, git, makeRepository } from './git.ts';
import { SITE } from './runner.ts';
import { makeTree } from './tree.ts';

const FLAGS = ['--publish', 'commit', '--format', 'json'];
const PAGES = { CI_PAGES_URL: 'https://group.example/files' };

/** A clone whose origin is the relative path of a bare repository. */
export function makeClone(files = SITE, ...cloneFlags) {
  const folder = makeTree();
  const source = makeRepository(files);
  commit(source, { 'second.txt': '' }, '2024-02-02T00:00:00Z');
  git(folder, ['clone', '--bare', source, 'origin.git']);
  git(folder, ['clone', '--no-local', ...cloneFlags, 'origin.git', 'clone']);
  const clone = join(folder, 'clone');
  git(clone, ['remote', 'set-url', 'origin', '../origin.git']);
  return { clone, bare: join(folder, 'origin.git') };
}

export function publish(cwd, args = [], env = {}) {
  return withReport(makeIndex([...FLAGS, ...args], { cwd, env: { ...PAGES, ...env } }));
}

/** The same, while other things go on. */
export function startPublishing(cwd, args) {
  return new Promise((resolve) => {
    execFile(
      process.execPath,
      [cli, ...FLAGS, ...args],
      { cwd, env: cleanEnv(PAGES) },
      (error, stdout, stderr) => resolve(withReport({ status: error?.code ?? 0, stdout, stderr })),
    );
  });
}

function withReport(run) {
  const report = run.status === 2 ? { problems: [] } : JSON.parse(run.stdout || run.stderr);
  return { ...report, ...run, codes: report.problems.map((problem) => problem.code) };
}
