import { COMMIT_OPTIONS, DRY_RUN_OPTION } from '../options/publishing.ts';
import { inGroup, optionName } from '../options/row.ts';
import { build } from '../pipeline/build.ts';
import { UsageError } from '../problems/problem.ts';
import { counted } from '../text/counted.ts';
import type { Command } from './command.ts';
import { contents, finish, finishDryRun } from './result.ts';
import { SITE_FLAGS, siteOptions } from './site-options.ts';

const BUILD_FLAGS = {
  ...DRY_RUN_OPTION,
  ...SITE_FLAGS,
  ...inGroup('Committing and pushing', COMMIT_OPTIONS),
};

export const buildCommand: Command<typeof BUILD_FLAGS> = {
  options: BUILD_FLAGS,
  async run({ values, operands, terminal }) {
    const options = siteOptions(values, operands, terminal);
    const { dryRun } = values;
    if (values.publish === 'commit' && values.remove)
      return (await import('./remove.ts')).removeCommand(options, values, terminal);
    if (values.publish === 'commit') {
      const { buildAndCommit } = await import('./publish.ts');
      const { result, changed, commit, plan } = await buildAndCommit(options, values, process.env);
      if (dryRun) return finishDryRun(result, [result.plan, plan], terminal, { changed });
      const pushed = changed ? `, and pushed ${commit}` : '; nothing was pushed';
      const summary = `Built ${contents(result)}${pushed}.`;
      return finish(result, terminal, summary, { changed, commit }, plan ? 'pushed' : 'written');
    }
    const stray = Object.keys(values).find((key) => key in COMMIT_OPTIONS && key !== 'publish');
    if (stray) throw new UsageError(`--${optionName(stray)} needs --publish commit`);
    const result = await build({ ...options, dryRun });
    if (dryRun) return finishDryRun(result, [result.plan], terminal);
    const removed = result.removed > 0 ? `, ${result.removed} removed` : '';
    return finish(
      result,
      terminal,
      `Built ${contents(result)} in ${result.path}: ${counted(result.written, 'file')} written${removed}.`,
    );
  },
};
