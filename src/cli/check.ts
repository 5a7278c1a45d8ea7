import { build } from '../pipeline/build.ts';
import type { Command } from './command.ts';
import { contents, finish } from './result.ts';
import { SITE_FLAGS, siteOptions } from './site-options.ts';

export const checkCommand: Command<typeof SITE_FLAGS> = {
  options: SITE_FLAGS,
  async run({ values, operands, terminal }) {
    const result = await build({ ...siteOptions(values, operands, terminal), write: false, checkOnly: true });
    return finish(result, terminal, `Checked ${contents(result)}.`);
  },
};
