import { timeFromEnvironment } from '../options/environment.ts';
import { BUILD_OPTIONS } from '../options/table.ts';
import { countSeverity, sortProblems, UsageError } from '../problems/problem.ts';
import { counted } from '../text/counted.ts';
import { folderUrl } from '../text/url.ts';
import { validateFile } from '../validate/document.ts';
import type { Command } from './command.ts';

const FLAGS = {
  baseUrl: { ...BUILD_OPTIONS.baseUrl, help: "The address that a sitemap's URLs must lie under." },
  failOn: { ...BUILD_OPTIONS.failOn, help: 'What makes the exit code 1.' },
};

export const validateCommand: Command<typeof FLAGS> = {
  options: FLAGS,
  async run({ values: { baseUrl, failOn }, operands, terminal }) {
    if (operands.length === 0) throw new UsageError('name a feed or sitemap to validate');
    const context = {
      now: timeFromEnvironment(process.env) ?? new Date(),
      baseUrl: baseUrl && folderUrl(baseUrl),
    };
    const problems = operands.flatMap((file) => {
      terminal.detail(file);
      return sortProblems(validateFile(file, context));
    });
    const [errors, warnings] = [countSeverity(problems, 'error'), countSeverity(problems, 'warning')];
    const ok = failOn === 'never' || errors + (failOn === 'warning' ? warnings : 0) === 0;
    terminal.report(problems, { ok, files: operands.length, errors, warnings });
    terminal.say(
      `Checked ${counted(operands.length, 'file')}: ${counted(errors, 'error')}, ${counted(warnings, 'warning')}.`,
    );
    return ok ? 0 : 1;
  },
};
