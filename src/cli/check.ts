import type { OptionTable } from '../options/row.ts';
import { build } from '../pipeline/build.ts';
import type { Command } from './command.ts';
import { contents, finish } from './result.ts';
import { SITE_FLAGS, siteOptions } from './site-options.ts';

const CHECK_FLAGS = {
  ...SITE_FLAGS,
  since: {
    type: 'string',
    value: 'REF',
    check: (value) => (/^[^-\s]/.test(value) ? undefined : 'must name a branch, tag or commit'),
    help: 'Also say what the work since this branch, tag or commit does to the site.',
  },
} as const satisfies OptionTable;

export const checkCommand: Command<typeof CHECK_FLAGS> = {
  options: CHECK_FLAGS,
  async run({ values, operands, terminal }) {
    const options = { ...siteOptions(values, operands, terminal), write: false, checkOnly: true };
    const result = await build(options);
    const { since } = values;
    const changes =
      since && (await (await import('./since.ts')).showChanges(options, result, since, terminal));
    return finish(result, terminal, `Checked ${contents(result)}.`, { changes });
  },
};
