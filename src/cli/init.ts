import { lstatSync, mkdirSync, rmSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { stringify } from 'yaml';
import { ROOT_TEMPLATES } from '../features/list.ts';
import { runGit } from '../git/run.ts';
import { readStaticFile } from '../install.ts';
import { createFile } from '../io/atomic.ts';
import { codeOf } from '../io/errors.ts';
import { writeFailure } from '../io/faults.ts';
import { pathInside, realPathSoFar } from '../io/paths.ts';
import { parseConfig } from '../options/config.ts';
import { misnamedConfigs, notRead } from '../options/misnamed.ts';
import { type OptionRow, type OptionTable, type OptionValue, optionName } from '../options/row.ts';
import { CONFIG_NAME, locateRoot, resolveSettings, type Settings } from '../options/settings.ts';
import { BUILD_OPTIONS, type SiteOptions } from '../options/table.ts';
import { countSeverity, type Problem, ProblemError, UsageError } from '../problems/problem.ts';
import { Source } from '../problems/source.ts';
import type { Command } from './command.ts';
import { rootOf, SITE_FLAGS } from './site-options.ts';

const WORKFLOW_PATH = '.github/workflows/site.yml';
const CONFIG_HEAD = `# Each key is also a flag and an Action input, and those win over this file.
# A key behind a # shows its default, or in capitals what it takes.
`;

const FLAGS = {
  workflow: { type: 'boolean', help: `Also write ${WORKFLOW_PATH}, which publishes to GitHub Pages.` },
  ...SITE_FLAGS,
} as const satisfies OptionTable;

/** Texts by absolute path. */
type Files = Map<string, string>;

export const initCommand: Command<typeof FLAGS> = {
  options: FLAGS,
  async run({ values: { directory, workflow, ...given }, operands, terminal }) {
    const location = openRoot(rootOf(directory, operands));
    const problems: Problem[] = [];
    const config = resolve(location, CONFIG_NAME);
    const hasConfig = exists(config);
    const settings = await resolveSettings(location, { ...(hasConfig ? {} : given), write: false }, problems);
    if (countSeverity(problems, 'error') > 0) {
      terminal.report(problems, { ok: false, created: [], kept: [] });
      return 1;
    }
    const files = templateFiles(settings, problems);
    const added = [...files.keys(), config].filter((path) => !exists(path));
    const misnamed = hasConfig ? [] : misnamedConfigs(location).filter(({ isCopy }) => !isCopy);
    problems.push(...misnamed.map(({ file, hint }) => notRead(file, hint)));
    // A second config would make a misnamed one look settled, so it is written only to hold flags.
    const values = recorded(given, settings, added);
    const hasMisnamed = problems.some(
      ({ code, file }) => code === 'config/misnamed' && !file?.startsWith('../'),
    );
    if (!hasMisnamed || Object.keys(values).length > 0)
      files.set(config, hasConfig ? '' : configText(values, location));
    if (hasConfig) problems.push(...notRecorded(given, settings, added));
    if (workflow) files.set(...(await workflowFile(location)));

    const created = createAll(files, given.groupWritable ?? settings.groupWritable);
    const shown = (path: string): string => relative('.', path);
    const kept = [...files.keys()].filter((path) => !created.includes(path));
    terminal.report(problems, { ok: true, created: created.map(shown), kept: kept.map(shown) });
    for (const path of created) terminal.say(`Wrote ${shown(path)}`);
    for (const path of kept) terminal.say(`Kept ${shown(path)}, which was already there.`);
    if (created.some((path) => path.endsWith(join(WORKFLOW_PATH))))
      terminal.say("Before you push, set Source to GitHub Actions in the repository's Settings > Pages.");
    return 0;
  },
};

function exists(path: string): boolean {
  try {
    return Boolean(lstatSync(path));
  } catch {
    return false;
  }
}

function openRoot(root: string): string {
  try {
    if (!exists(root)) mkdirSync(root, { recursive: true });
  } catch (thrown) {
    throw new ProblemError(writeFailure(root, codeOf(thrown)));
  }
  return locateRoot(root);
}

/** A root with any template gets only those outputs, so a further one would change its site. */
function templateFiles(settings: Settings, problems: Problem[]): Files {
  const templates = ROOT_TEMPLATES.map(({ input, builtIn }) => ({
    name: settings[input],
    path: resolve(settings.location, settings[input]),
    text: builtIn(),
  }));
  const own = templates.filter(({ path }) => exists(path));
  const left = templates.filter((template) => !own.includes(template)).map(({ name }) => name);
  if (own.length > 0 && left.length > 0) {
    problems.push({
      severity: 'notice',
      code: 'init/own-template',
      message: `did not write ${left.join(' or ')}: the root has a template of its own, and one more would change its site`,
      hint: 'run make-index init in an empty folder, and copy what you want from there',
    });
  }
  return new Map((own.length > 0 ? own : templates).map(({ path, text }) => [path, text]));
}

/** The flags as a config holds them: with paths from the root. */
function recorded(given: SiteOptions, settings: Settings, added: string[]): Record<string, OptionValue> {
  const fromRoot = (path: string): string =>
    pathInside(settings.location, resolve(settings.location, path)) ?? path;
  const rows: OptionTable = BUILD_OPTIONS;
  const values: Record<string, OptionValue> = { ...given };
  for (const key of Object.keys(given) as (keyof SiteOptions)[]) {
    if (['FILE', 'DIR'].includes(rows[key]?.value ?? '')) values[key] = fromRoot(String(settings[key]));
  }
  // With dotfiles shown, the site would otherwise gain the new files.
  if (settings.hidden)
    values.exclude = [...(given.exclude ?? []), ...added.map((path) => `/${fromRoot(path)}`)];
  return values;
}

function notRecorded(given: SiteOptions, { hidden }: Settings, added: string[]): Problem[] {
  const wanted = Object.keys(given).map(optionName);
  if (hidden && added.length > 0) wanted.push('an exclude for the new templates, which hidden would publish');
  if (wanted.length === 0) return [];
  return [
    {
      severity: 'warning',
      code: 'init/not-recorded',
      file: CONFIG_NAME,
      message: `is kept as it is, so it did not get ${wanted.join(', ')}`,
      hint: 'edit it by hand',
    },
  ];
}

function configText(values: Record<string, OptionValue>, location: string): string {
  const paragraphs = Object.entries<OptionRow>(BUILD_OPTIONS).map(([key, row]) => {
    const sample = row.type === 'list' ? [row.value] : (row.default ?? row.value ?? 'BOOLEAN');
    const setting = stringify({ [optionName(key)]: values[key] ?? sample }, { lineWidth: 0 });
    const choices = row.choices ? ` One of ${row.choices.join(', ')}.` : '';
    return `\n# ${row.help}${choices}\n${key in values ? setting : setting.replace(/^(?=.)/gm, '# ')}`;
  });
  const text = CONFIG_HEAD + paragraphs.join('');
  const faults: Problem[] = [];
  parseConfig(new Source(CONFIG_NAME, text), location, faults);
  if (faults[0])
    throw new UsageError(`in ${CONFIG_NAME}, ${faults[0].message}; give that flag to each build`);
  return text;
}

/** The workflow asks GitHub for the default branch, so it names none. */
async function workflowFile(location: string): Promise<[path: string, text: string]> {
  const { ok, stdout } = await runGit(['rev-parse', '--show-cdup'], { cwd: location });
  // A folder that is in no repository is taken to become one.
  const repository = resolve(location, ok ? stdout.trim() : '');
  const root = pathInside(repository, location) ?? '';
  if (root.includes('${{')) throw new UsageError(`a workflow would take the name ${root} for an expression`);
  const withRoot = (step: string, indent: string): string => {
    const margin = ' '.repeat(indent.length);
    return `${step}\n${margin}with:\n${margin}  root: ${JSON.stringify(root)}`;
  };
  const text = readStaticFile('theme', 'workflow.yml');
  return [
    resolve(repository, WORKFLOW_PATH),
    root ? text.replace(/^([ -]+)uses: \S+\/makeindex-action@\S+$/gm, withRoot) : text,
  ];
}

/** All or none, since one template without the others would change the site. Gives what it created. */
function createAll(files: Files, groupWritable: boolean): string[] {
  const created: string[] = [];
  try {
    for (const [path, text] of files) {
      if (exists(path)) continue;
      if (realPathSoFar(dirname(path)) !== dirname(path)) {
        throw new ProblemError({
          code: 'init/through-link',
          file: relative('.', path),
          message: 'would be written through a symbolic link',
          hint: 'replace the link with a folder',
        });
      }
      if (createFile(path, text, { groupWritable })) created.push(path);
    }
  } catch (thrown) {
    for (const path of created) rmSync(path, { force: true });
    throw thrown;
  }
  return created;
}
