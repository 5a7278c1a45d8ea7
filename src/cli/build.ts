import { COMMIT_OPTIONS } from '../options/publishing.ts';
import { inGroup, optionName } from '../options/row.ts';
import { build } from '../pipeline/build.ts';
import { UsageError } from '../problems/problem.ts';
import { counted } from '../text/counted.ts';
import type { Command } from './command.ts';
import { contents, finish } from './result.ts';
import { SITE_FLAGS, siteOptions } from './site-options.ts';

const BUILD_FLAGS = { ...SITE_FLAGS, ...inGroup('Committing and pushing', COMMIT_OPTIONS) };

export const buildCommand: Command<typeof BUILD_FLAGS> = {
  options: BUILD_FLAGS,
  async run({ values, operands, terminal }) {
    const options = siteOptions(values, operands, terminal);
    if (values.publish === 'commit') {
      const { result, changed, commit } = await (await import('./publish.ts')).buildAndCommit(
        options,
        values,
        process.env,
      );
      return finish(
        result,
        terminal,
        changed
          ? `Built ${contents(result)}, and pushed ${commit}.`
          : `Built ${contents(result)}; nothing was pushed.`,
        { changed, commit },
      );
    }
    const stray = Object.keys(values).find((key) => key in COMMIT_OPTIONS && key !== 'publish');
    if (stray) throw new UsageError(`--${optionName(stray)} needs --publish commit`);
    const result = await build(options);
    const removed = result.removed > 0 ? `, ${result.removed} removed` : '';
    return finish(
      result,
      terminal,
      `Built ${contents(result)} in ${result.path}: ${counted(result.written, 'file')} written${removed}.`,
    );
  },
};
