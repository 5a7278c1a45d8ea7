import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { dirname } from 'node:path';
import { codeOf } from '../io/errors.ts';
import { writeFailure } from '../io/faults.ts';
import { allowGroupWrite, type Content, removeIfEmpty, removeQuietly } from '../io/files.ts';
import { folderOf } from '../io/paths.ts';
import { readFailure } from '../io/read.ts';
import { TEMPORARY_PREFIX } from '../io/reserved.ts';
import type { Problem } from '../problems/problem.ts';
import { FILE_TASKS } from '../workers/file-tasks.ts';
import type { Pool } from '../workers/pool.ts';

/** A file of the site. Its path is relative, with forward slashes. */
export interface SiteFile {
  path: string;
  content: Content;
}

export interface WriteResult {
  written: number;
  removed: number;
  problems: Problem[];
}

/** A full disk fails every file in the same way. */
const MOST_FAILURES = 10;

let temporaries = 0;

/**
 * Changes a folder in two steps: every new file is first written beside its place, and only if all
 * of them could be are they renamed into it. So a failure or a kill leaves each file wholly old or wholly new.
 */
export class Transaction {
  readonly result: WriteResult = { written: 0, removed: 0, problems: [] };
  readonly #folder: string;
  readonly #pool: Pool;
  readonly #groupWritable: boolean;
  readonly #madeFolders: string[] = [];
  #staged: { path: string; from: string; to: string }[] = [];

  /** `folder` is absolute and ends in a slash. */
  constructor(folder: string, pool: Pool, groupWritable: boolean) {
    this.#folder = folder;
    this.#pool = pool;
    this.#groupWritable = groupWritable;
  }

  /** Makes a folder and those above it that are missing. */
  makeFolder(path: string): boolean {
    const make = (absolute: string): void => {
      if (fs.existsSync(absolute)) return;
      make(dirname(absolute));
      fs.mkdirSync(absolute, { recursive: true });
      this.#madeFolders.push(absolute);
      if (this.#groupWritable) allowGroupWrite(absolute);
    };
    try {
      make(this.#folder + path);
      return true;
    } catch (thrown) {
      this.#fail(writeFailure(path || this.#folder, codeOf(thrown)));
      return false;
    }
  }

  /** On failure the folder is left as it was. */
  async stage(files: SiteFile[]): Promise<boolean> {
    const moves = files.map(({ path }) => ({
      path,
      from: `${this.#folder}${folderOf(path)}${TEMPORARY_PREFIX}${process.pid}-${temporaries++}`,
      to: this.#folder + path,
    }));
    const groupWritable = this.#groupWritable;
    const writes = files.map(({ content }, index) => ({
      target: moves[index]?.from ?? '',
      content,
      groupWritable,
    }));
    const failures = await this.#pool.map(FILE_TASKS.stage, writes);
    for (const [index, { path, content }] of files.entries()) {
      const failure = failures[index];
      if (failure) this.#fail(whyNotStaged(path, content, failure));
    }
    this.#staged = moves;
    if (failures.some(Boolean)) this.abandon();
    return !failures.some(Boolean);
  }

  abandon(): void {
    for (const { from } of this.#staged.splice(0)) removeQuietly(from);
    for (const folder of this.#madeFolders.splice(0).reverse()) removeIfEmpty(folder);
  }

  /** Returns the paths that were put in place. */
  async commit(): Promise<string[]> {
    const moves = this.#staged.splice(0);
    const failures = await this.#pool.map(FILE_TASKS.rename, moves);
    const placed: string[] = [];
    for (const [index, { path, from }] of moves.entries()) {
      const failure = failures[index];
      if (failure) {
        removeQuietly(from);
        this.#fail(writeFailure(path, failure));
      } else placed.push(path);
    }
    this.result.written += placed.length;
    return placed;
  }

  /** Gives a file or folder another spelling of its name, if the file system takes both for the same. */
  respell(from: string, to: string): void {
    const identity = (path: string) =>
      fs.lstatSync(this.#folder + path, { bigint: true, throwIfNoEntry: false })?.ino;
    try {
      const inode = identity(from);
      if (inode === undefined || inode !== identity(to)) return;
      // Some systems ignore a rename that changes only the case.
      const aside = `${this.#folder}${to}-${randomUUID().slice(0, 8)}`;
      fs.renameSync(this.#folder + from, aside);
      fs.renameSync(aside, this.#folder + to);
    } catch (thrown) {
      this.#fail(writeFailure(to, codeOf(thrown)));
    }
  }

  /** Deletes a file of an earlier build. With `prune`, also the folders that this leaves empty. */
  remove(path: string, prune: boolean): boolean {
    try {
      fs.unlinkSync(this.#folder + path);
      this.result.removed++;
    } catch (thrown) {
      if (codeOf(thrown) !== 'ENOENT') {
        this.#fail(writeFailure(path, codeOf(thrown)));
        return false;
      }
    }
    let folder = prune ? folderOf(path) : '';
    while (folder && removeIfEmpty(this.#folder + folder)) folder = folderOf(folder.slice(0, -1));
    return true;
  }

  #fail(problem: Problem): void {
    const { problems } = this.result;
    const last = problems.at(-1);
    if (problems.length < MOST_FAILURES || !last) problems.push(problem);
    else last.count = (last.count ?? 1) + 1;
  }
}

/** A copy can fail at either end. */
function whyNotStaged(path: string, content: Content, code: string): Problem {
  try {
    if (typeof content === 'string') fs.accessSync(content, fs.constants.R_OK);
    return writeFailure(path, code);
  } catch (thrown) {
    return { ...readFailure(path, codeOf(thrown)), severity: 'error' };
  }
}
