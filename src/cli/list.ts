import { listPaths } from '../pipeline/list.ts';
import { describeCounts, explain } from '../site/inventory.ts';
import type { Command } from './command.ts';
import { SITE_FLAGS, siteOptions } from './site-options.ts';

const FATE_WIDTH = 'generated'.length;
const WIDEST_PATH = 48;

export const listCommand: Command<typeof SITE_FLAGS> = {
  options: SITE_FLAGS,
  async run({ values, operands, terminal }) {
    const { result, paths } = await listPaths(siteOptions(values, operands, terminal));
    const { ok, problems, counts } = result;
    const width = paths.reduce((widest, { path }) => Math.min(WIDEST_PATH, Math.max(widest, path.length)), 0);
    if (!terminal.json) {
      terminal.print(
        paths.map((row) => `${row.fate.padEnd(FATE_WIDTH)}  ${row.path.padEnd(width)}  ${explain(row)}`),
      );
    }
    terminal.report(
      problems,
      terminal.json ? { ok, counts, paths: paths.map((row) => ({ ...row, why: explain(row) })) } : {},
    );
    if (ok) terminal.say(describeCounts(counts));
    return ok ? 0 : 1;
  },
};
