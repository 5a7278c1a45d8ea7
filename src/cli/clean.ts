import type { OptionTable } from '../options/row.ts';
import { clean } from '../pipeline/clean.ts';
import { countSeverity, sortProblems } from '../problems/problem.ts';
import { counted } from '../text/counted.ts';
import type { Command } from './command.ts';
import { SITE_FLAGS, siteOptions } from './site-options.ts';

const FLAGS = {
  dryRun: { type: 'boolean', help: 'List what would be removed, and remove nothing.' },
  ...SITE_FLAGS,
} as const satisfies OptionTable;

export const cleanCommand: Command<typeof FLAGS> = {
  options: FLAGS,
  async run({ values: { dryRun = false, ...values }, operands, terminal }) {
    const { folder, removed, restored, problems } = await clean(
      siteOptions(values, operands, terminal),
      dryRun,
    );
    const ok = countSeverity(problems, 'error') === 0;
    if (!terminal.json && (dryRun || terminal.verbose))
      terminal.print([
        ...removed.map((path) => `remove   ${path}`),
        ...restored.map((path) => `restore  ${path}`),
      ]);
    terminal.report(sortProblems(problems), { ok, path: folder, dryRun, removed, restored });
    const putBack = restored.length > 0 ? `, and put back ${counted(restored.length, 'replaced file')}` : '';
    terminal.say(
      `${dryRun ? 'Would remove' : 'Removed'} ${counted(removed.length, 'file')} from ${folder}${putBack}.`,
    );
    return ok ? 0 : 1;
  },
};
