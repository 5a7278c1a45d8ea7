// Publishes small sites to one branch, as several workflows of a repository would.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { makeClone, publish } from './clone.ts';
import { git } from './git.ts';
import { pathsOn, pushTo, show, tip } from './remote.ts';
import { writeTree } from './tree.ts';

export const BRANCH = 'gh-pages';
export const PARENTS = '--index-parents';
export const SINGLE = '--single-commit';
export const STRICT = '--fail-on=warning';
export const LINKS = '@(files){<a href="@(fileurl)">@(filename)</a>\n}';
export const REPORT = { 'report.txt': 'passed\n' };

export function startBranch() {
  const { clone, bare } = makeClone({ 'README.md': '' });
  const root = join(clone, 'public');
  const attempt = (folder, files, ...flags) => {
    fs.rmSync(root, { recursive: true, force: true });
    if (files) writeTree(root, { './': '', ...files });
    for (const path of Object.keys(files ?? {})) fs.utimesSync(join(root, path), 1e9, 1e9);
    const run = publish(clone, ['public', '--branch', BRANCH, `--target-folder=${folder}`, ...flags]);
    return { ...run, told: run.problems.map(({ severity, code }) => `${severity} ${code}`) };
  };
  const page = (path) => show(bare, BRANCH, path);
  const paths = () => pathsOn(bare, BRANCH);
  return {
    clone,
    bare,
    root,
    page,
    paths,
    linksOn: (path) => linksOn(bare, path),
    /** Publishes a root of these files to a folder of the branch. With no `files`, there is no root. */
    attempt,
    put(folder, files, ...flags) {
      const run = attempt(folder, files, ...flags);
      assert.equal(run.status, 0, run.stdout + run.stderr);
      return run;
    },
    /** The same for a publish that must fail with this one problem, and leave the branch as it is. */
    refused(problem, folder, files, ...flags) {
      const before = tip(bare, BRANCH);
      const run = attempt(folder, files, ...flags);
      assert.deepEqual([run.status, run.told, tip(bare, BRANCH)], [1, [problem], before], run.stdout);
      return run.problems[0];
    },
    theirs: (files) => pushTo(bare, BRANCH, files),
    /** Someone else's commit that adds symbolic links. */
    link(links) {
      const other = writeTree(`${clone}-${tip(bare, BRANCH)}`, { './': '' });
      git(other, ['clone', '--branch', BRANCH, bare, '.']);
      for (const [path, target] of Object.entries(links)) fs.symlinkSync(target, join(other, path));
      git(other, ['add', '--all']);
      git(other, ['commit', '-m', 'Link']);
      git(other, ['push']);
    },
    foldersIn: (folder) =>
      git(bare, ['ls-tree', '-d', '--name-only', `${BRANCH}:${folder}`])
        .split('\n')
        .filter((name) => !name.startsWith('makeindex-assets')),
    commits: () => Number(git(bare, ['rev-list', '--count', BRANCH])),
    deadLinks: (path) => deadLinks(bare, path),
  };
}

function linksOn(bare, path) {
  return Array.from(
    show(bare, BRANCH, path).matchAll(/(?:href|src|data-search)="([^"#:]+)"/g),
    ([, url]) => url,
  );
}

/** The local links of a page that lead to nothing on the branch. */
export function deadLinks(bare, path) {
  const paths = new Set(pathsOn(bare, BRANCH));
  return linksOn(bare, path).filter((link) => {
    const address = `https://example.org/${path.split('/').map(encodeURIComponent).join('/')}`;
    const target = decodeURIComponent(new URL(link, address).pathname.slice(1));
    return !paths.has(target.replace(/(^|\/)$/, '$1index.html'));
  });
}
