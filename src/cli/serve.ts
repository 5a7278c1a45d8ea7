import type { OptionTable } from '../options/row.ts';
import { UsageError } from '../problems/problem.ts';
import type { SiteState } from '../serve/live-site.ts';
import { verdict } from '../serve/overlay.ts';
import { startPreview } from '../serve/preview.ts';
import { counted } from '../text/counted.ts';
import type { Command } from './command.ts';
import { SITE_FLAGS, siteOptions } from './site-options.ts';
import type { Terminal } from './terminal.ts';

const USUAL_PORT = 8000;
const HIGHEST_PORT = 65535;

const FLAGS = {
  port: {
    type: 'integer',
    value: 'N',
    aliases: ['-p'],
    help: `Port to listen on; 0 for any. Otherwise ${USUAL_PORT}, or any if that is taken.`,
  },
  ...SITE_FLAGS,
} as const satisfies OptionTable;

export const serveCommand: Command<typeof FLAGS> = {
  options: FLAGS,
  async run({ values, operands, terminal }) {
    const { port } = values;
    if (port !== undefined && port > HIGHEST_PORT)
      throw new UsageError(`--port must be at most ${HIGHEST_PORT}, not ${port}`);
    const preview = await startPreview({
      site: siteOptions(values, operands, terminal),
      ports: port === undefined ? [USUAL_PORT, 0] : [port],
      onBuild: reporter(terminal),
    });
    await new Promise((stop) => process.once('SIGINT', stop).once('SIGTERM', stop));
    await preview.close();
    return 0;
  },
};

function reporter(terminal: Terminal): (state: SiteState, url: string) => void {
  let lastUrl: string | undefined;
  return (state, url) => {
    const { ok, problems, snapshot, stale } = state;
    const pages = snapshot?.pages ?? 0;
    terminal.report(problems, { ok, url, pages });
    const isClean = problems.every(({ severity }) => severity === 'notice');
    const built = snapshot && !stale ? `Built ${counted(pages, 'page')}.` : 'The site cannot be built.';
    terminal.say(isClean ? built : `${built} ${verdict(state)}`);
    if (url !== lastUrl) terminal.say(`Serving at ${url} until Ctrl-C.`);
    lastUrl = url;
  };
}
