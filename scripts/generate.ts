// Writes action.yml, the config's schema and the tables of docs/options.md from the option tables.
// With --check, fails if they are stale.
import fs from 'node:fs';
import { stringify } from 'yaml';
import { ACTION_OPTIONS, ACTION_OUTPUTS, COMMIT_OPTIONS, DRY_RUN_OPTION } from '../src/options/publishing.ts';
import { groupsOf, type OptionRow, type OptionTable, optionName } from '../src/options/row.ts';
import { BUILD_OPTIONS } from '../src/options/table.ts';
import { configSchema } from './config-schema.ts';

const expression = (text: string) => `\${{ ${text} }}`;
const code = (value: unknown) => `\`${value}\``;

function defaultOf(key: string, row: OptionRow): string | undefined {
  return key === 'token' ? expression('github.token') : row.default?.toString();
}

function describeInput(row: OptionRow, withDefault: boolean): string {
  return [
    row.help,
    row.choices && `One of ${row.choices.join(', ')}.`,
    withDefault && row.default !== undefined && `Default: ${row.default}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function actionManifest(): string {
  const own = Object.entries<OptionRow>(ACTION_OPTIONS).map(([key, row]) => [
    optionName(key),
    { description: describeInput(row, false), default: defaultOf(key, row) },
  ]);
  // The runner would pass a default as if the workflow had set it, and so hide the config file's value.
  const build = Object.entries<OptionRow>(BUILD_OPTIONS).map(([key, row]) => [
    optionName(key),
    { description: describeInput(row, true) },
  ]);
  const outputs = Object.entries(ACTION_OUTPUTS).map(([name, description]) => [name, { description }]);
  const manifest = {
    name: 'MakeIndex',
    description: 'Publish a folder on the web: a page per directory, a sitemap and an RSS feed.',
    branding: { icon: 'folder', color: 'blue' },
    inputs: Object.fromEntries([...own, ...build]),
    outputs: Object.fromEntries(outputs),
    runs: { using: 'node24', main: 'dist/action.js' },
  };
  return `# Written by "npm run generate" from the tables in src/options/.\n${stringify(manifest, { lineWidth: 0 })}`;
}

function table(header: string[], rows: string[][]): string {
  const line = (cells: string[]) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |\n`;
  return `${line(header)}|${'---|'.repeat(header.length)}\n${rows.map(line).join('')}`;
}

function optionTable(options: OptionTable): string {
  const rows = Object.entries(options).map(([key, row]) => {
    const fallback = defaultOf(key, row);
    return [
      [optionName(key), ...(row.aliases ?? [])].map(code).join(', '),
      row.choices?.map(code).join(', ') ?? row.value ?? '`true`, `false`',
      fallback === undefined ? '' : code(fallback),
      row.help,
    ];
  });
  return table(['Name', 'Value', 'Default', 'Meaning'], rows);
}

function optionsPage(page: string): string {
  const tables: Record<string, string> = {
    build: [...groupsOf(BUILD_OPTIONS, 'Other options')]
      .map(([heading, rows]) => `### ${heading}\n\n${optionTable(rows)}`)
      .join('\n'),
    commit: optionTable({ ...DRY_RUN_OPTION, ...COMMIT_OPTIONS }),
    inputs: optionTable(ACTION_OPTIONS),
    outputs: table(
      ['Name', 'Meaning'],
      Object.entries(ACTION_OUTPUTS).map(([name, meaning]) => [code(name), meaning]),
    ),
  };
  return page.replace(
    /(<!-- generated: (\w+) -->\n).*?(<!-- end -->)/gs,
    (_, start, name, end) => `${start}\n${tables[name]}\n${end}`,
  );
}

for (const [name, generate] of Object.entries({
  'action.yml': actionManifest,
  'makeindex.schema.json': () => `${JSON.stringify(configSchema(), null, 2)}\n`,
  'docs/options.md': optionsPage,
})) {
  const file = new URL(`../${name}`, import.meta.url);
  const current = fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '';
  const fresh = generate(current);
  if (fresh === current) continue;
  if (process.argv.includes('--check')) {
    console.error(`${name} is stale; run npm run generate`);
    process.exitCode = 1;
  } else {
    fs.writeFileSync(file, fresh);
  }
}
