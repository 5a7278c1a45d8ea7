import { COMMIT_OPTIONS } from '../options/publishing.ts';
import { optionName } from '../options/row.ts';
import { build } from '../pipeline/build.ts';
import type { BuildResult } from '../pipeline/types.ts';
import { countSeverity, UsageError } from '../problems/problem.ts';
import { counted } from '../text/counted.ts';
import type { Command } from './command.ts';
import { SITE_FLAGS, siteOptions } from './site-options.ts';
import type { Terminal } from './terminal.ts';

const BUILD_FLAGS = { ...SITE_FLAGS, ...COMMIT_OPTIONS };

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

export const checkCommand: Command<typeof SITE_FLAGS> = {
  options: SITE_FLAGS,
  async run({ values, operands, terminal }) {
    const result = await build({ ...siteOptions(values, operands, terminal), write: false });
    return finish(result, terminal, `Checked ${contents(result)}.`);
  },
};

const contents = ({ pages, items }: BuildResult): string =>
  counted(pages, 'page') + (items > 0 ? ` and ${counted(items, 'feed item')}` : '');

function finish(result: BuildResult, terminal: Terminal, summary: string, facts = {}): number {
  const { ok, path, baseUrl, pages, items, bytes, written, removed, problems } = result;
  const [errors, warnings] = [countSeverity(problems, 'error'), countSeverity(problems, 'warning')];
  terminal.report(problems, {
    ok,
    path,
    baseUrl,
    pages,
    items,
    bytes,
    written,
    removed,
    errors,
    warnings,
    ...facts,
  });
  const tally = `${counted(errors, 'error')}, ${counted(warnings, 'warning')}.`;
  if (ok) terminal.say(errors + warnings > 0 ? `${summary} ${tally}` : summary);
  else if (!terminal.json) terminal.complain(`${tally} ${whyStopped(result)}`);
  return ok ? 0 : 1;
}

function whyStopped({ stoppedBy, written }: BuildResult): string {
  if (stoppedBy === 'warning')
    return 'Nothing was written, because of --fail-on warning; --fail-on error or --fail-on never lets warnings pass.';
  if (stoppedBy === 'error') return 'Nothing was written; --fail-on never writes the outputs anyway.';
  return `${written > 0 ? `Only ${counted(written, 'file')} could be written` : 'The build stopped'}; even --fail-on never cannot go past this.`;
}
