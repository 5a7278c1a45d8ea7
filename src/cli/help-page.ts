import fs from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { readSubjects, renderHelpPage } from '../features/idl/help-page.ts';
import { Warnings } from '../features/idl/warnings.ts';
import { writeFileAtomically } from '../io/atomic.ts';
import { causeOf, codeOf } from '../io/errors.ts';
import { writeFailure } from '../io/faults.ts';
import { realPathSoFar } from '../io/paths.ts';
import { acceptText, readTextFile } from '../io/read.ts';
import { LIMITS } from '../limits.ts';
import { timeFromEnvironment } from '../options/environment.ts';
import type { OptionTable } from '../options/row.ts';
import { countSeverity, type Problem, ProblemError, sortProblems, UsageError } from '../problems/problem.ts';
import { Source } from '../problems/source.ts';
import { counted } from '../text/counted.ts';
import { encodePath } from '../text/url.ts';
import type { Command } from './command.ts';

const OPTIONS = {
  output: { type: 'string', value: 'FILE', aliases: ['-o'], help: 'The HTML file to write.' },
  title: { type: 'string', value: 'TEXT', default: 'Extended IDL Help', help: 'Title of the page.' },
  linkFiles: { type: 'boolean', default: false, help: 'Link each header to its source file.' },
} as const satisfies OptionTable;

/** `make-index help-page SOURCES… -o FILE` */
export const helpPageCommand: Command<typeof OPTIONS> = {
  options: OPTIONS,
  async run({ values, operands, terminal }) {
    const { output, title, linkFiles } = values;
    const library = operands.find((operand) => /\.tlb$/i.test(operand));
    if (library) {
      throw new UsageError(
        `${library} is a VMS text library, which cannot be read; extract its .pro files first`,
      );
    }
    if (operands.length === 0) throw new UsageError('help-page needs .pro files, or folders of them');
    if (!output) throw new UsageError('help-page needs the file to write: -o FILE');
    const modified = timeFromEnvironment(process.env) ?? new Date();

    const problems: Problem[] = [];
    const sources = new Map(
      operands
        .flatMap((operand) => listSources(operand, problems))
        .map((path) => [realPathSoFar(resolve(path)), path]),
    );
    const target = realPathSoFar(resolve(output));
    if (sources.has(target) || /\.pro$/i.test(output)) {
      throw new UsageError(`${output} is a source file, and would be overwritten; give -o an .html file`);
    }

    const warnings = new Warnings();
    const subjects = [...sources.values()].flatMap((path) => {
      const file = path.replaceAll(sep, '/');
      const text = acceptText(readTextFile(path, LIMITS.validatedBytes), file, problems) ?? '';
      const found = readSubjects(
        new Source(file, text),
        linkFiles ? urlFrom(output, path) : undefined,
        warnings,
      );
      terminal.detail(`${file}: ${found.map(({ name }) => name).join(', ') || 'no header'}`);
      return found;
    });
    if (subjects.length === 0 && countSeverity(problems, 'error') === 0) {
      const message = 'no source has a header from ;+ to ;-, so the page lists nothing';
      problems.push({ severity: 'warning', code: 'idl/no-headers', message });
    }
    if (countSeverity(problems, 'error') === 0) {
      const failure = writePage(
        output,
        renderHelpPage(subjects, title?.trim() || OPTIONS.title.default, modified),
      );
      if (failure) problems.push(failure);
    }
    const ok = countSeverity(problems, 'error') === 0;
    terminal.report(sortProblems([...problems, ...warnings.list()]), {
      ok,
      path: resolve(output),
      subjects: subjects.length,
    });
    if (ok) terminal.say(`Wrote ${counted(subjects.length, 'subject')} to ${output}`);
    return ok ? 0 : 1;
  },
};

/** The file itself, or the .pro files directly in a folder. */
function listSources(path: string, problems: Problem[]): string[] {
  let message = 'is neither a file nor a folder';
  try {
    const stats = fs.statSync(path);
    if (stats.isFile()) return [path];
    if (stats.isDirectory()) {
      const files = fs
        .readdirSync(path)
        .filter((name) => /^[^.].*\.pro$/is.test(name))
        .sort()
        .map((name) => join(path, name))
        .filter((file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile());
      if (files.length > 0) return files;
      message = 'has no .pro files directly in it';
    }
  } catch (thrown) {
    message = `cannot be read: ${causeOf(codeOf(thrown))}`;
  }
  problems.push({ severity: 'error', code: 'idl/no-source', file: path, message });
  return [];
}

function urlFrom(page: string, file: string): string {
  const way = relative(dirname(resolve(page)), resolve(file));
  // On Windows there is no relative way to another drive.
  return isAbsolute(way) ? pathToFileURL(way).href : encodePath(way.replaceAll(sep, '/'));
}

function writePage(path: string, html: string): Problem | undefined {
  try {
    const old = fs.statSync(path, { throwIfNoEntry: false });
    if (old && !old.isFile()) return writeFailure(path, 'it is not a regular file');
    fs.mkdirSync(dirname(path), { recursive: true });
    writeFileAtomically(realPathSoFar(resolve(path)), html);
    return undefined;
  } catch (thrown) {
    return thrown instanceof ProblemError ? thrown.problem : writeFailure(path, codeOf(thrown));
  }
}
