import { lstatSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { writeFileAtomically } from '../io/atomic.ts';
import { locateRoot, resolveSettings, type Settings } from '../options/settings.ts';
import { walkSite } from '../pipeline/gather.ts';
import { prepare } from '../pipeline/prepare.ts';
import { walkRules } from '../pipeline/rules.ts';
import { printable } from '../problems/format.ts';
import { countSeverity, type Problem, sortProblems } from '../problems/problem.ts';
import type { Folder } from '../site/model.ts';
import { undescribedFolders } from '../site/undescribed.ts';
import { counted } from '../text/counted.ts';
import { escapeText } from '../text/escape.ts';
import { Pool } from '../workers/pool.ts';
import type { Command } from './command.ts';
import { SITE_FLAGS, siteOptions } from './site-options.ts';
import type { Terminal } from './terminal.ts';

export const describeCommand: Command<typeof SITE_FLAGS> = {
  options: SITE_FLAGS,
  async run({ values, operands, terminal }) {
    const options = { ...siteOptions(values, operands, terminal), write: false };
    const problems: Problem[] = [];
    const settings = await resolveSettings(locateRoot(options.root), options, problems);
    const prepared = { ...(await prepare(settings, [])), problems };
    const rules = walkRules(prepared);
    const ok = countSeverity(problems, 'error') === 0;
    const missing = ok ? undescribedFolders(await walkSite(rules, prepared, new Pool(1))) : [];
    terminal.report(sortProblems(problems), { ok, missing: missing.map(label) });
    if (!ok) return 1;
    if (process.stdin.isTTY && process.stdout.isTTY && !terminal.json) await ask(missing, settings, terminal);
    else for (const folder of missing) terminal.say(label(folder));
    return 0;
  },
};

const label = (folder: Folder): string => folder.path || './';

async function ask(
  folders: Folder[],
  { location, groupWritable }: Settings,
  terminal: Terminal,
): Promise<void> {
  if (folders.length === 0) return terminal.say('Every folder has a description.');
  terminal.say(
    `Describe ${counted(folders.length, 'folder')}, in one line each. Enter skips one; Ctrl-D stops.`,
  );
  const reader = createInterface({ input: process.stdin, output: process.stdout });
  // The iterator keeps lines that are typed or pasted ahead of their prompt.
  const lines = reader[Symbol.asyncIterator]();
  let isClosed = false;
  reader.on('close', () => {
    isClosed = true;
  });
  let written = 0;
  try {
    for (const folder of folders) {
      reader.setPrompt(`${printable(label(folder))}: `);
      if (!isClosed) reader.prompt();
      const line = await lines.next();
      if (line.done) break;
      if (line.value.trim() === '') continue;
      const path = `${location}${folder.path}index.d`;
      if (isFreeToWrite(path, folder)) {
        writeFileAtomically(path, `${escapeText(line.value.trim())}\n`, { groupWritable });
        written++;
      } else terminal.complain(`${folder.path}index.d is there already, and was left as it is`);
    }
  } finally {
    reader.close();
  }
  terminal.say(`Wrote ${counted(written, 'description')}.`);
}

/** Missing, or still the blank file that the walk saw. Someone else may have answered meanwhile. */
function isFreeToWrite(path: string, folder: Folder): boolean {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  const seen = folder.sidecars.find(({ name }) => name === 'index.d')?.text;
  return !stats || (stats.isFile() && seen !== undefined && stats.size <= seen.length * 2 + 3);
}
