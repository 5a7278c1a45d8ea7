import { type Split, splitFrontMatter } from '../markup/markdown/front-matter.ts';
import { decodeText } from '../text/decode.ts';
import { chooseLabels } from './candidates.ts';
import { cleanDate } from './dates.ts';
import { readStart, withOpenFile } from './file.ts';
import { titleHeading } from './heading.ts';
import type { Labels } from './kinds.ts';

const WINDOW_BYTES = 64 * 1024;

type Fields = Map<string, unknown>;

export async function readMarkdownLabels(source: string): Promise<Labels> {
  const { text } = decodeText(withOpenFile(source, (file) => readStart(file, WINDOW_BYTES)));
  const { frontMatter, body } = splitFrontMatter(text);
  const fields: Fields = frontMatter ? await readFields(frontMatter) : new Map();
  const strings = (key: string): string[] => [fields.get(key)].flat().flatMap(nameOf);
  return chooseLabels(
    {
      titles: [strings('title')[0], titleHeading(body)],
      authors: [strings('author'), strings('authors')],
      dates: [strings('date')[0]],
    },
    cleanDate,
  );
}

/** A value's text. An author may be given as a mapping with a name. */
function nameOf(value: unknown): string[] {
  const text = value instanceof Map ? value.get('name') : value;
  return typeof text === 'string' ? [text] : [];
}

async function readFields({ language, text }: Required<Split>['frontMatter']): Promise<Fields> {
  const entries = (language === 'yaml' && (await parseYaml(text))) || parseLines(text);
  return new Map(entries.map(([key, value]) => [String(key).toLowerCase(), value]));
}

async function parseYaml(text: string): Promise<[unknown, unknown][] | undefined> {
  const { parse } = await import('yaml');
  try {
    // The failsafe schema keeps "1.10" and dates as they were typed.
    const data: unknown = parse(text, {
      schema: 'failsafe',
      mapAsMap: true,
      uniqueKeys: false,
      logLevel: 'error',
    });
    return data instanceof Map ? [...data] : undefined;
  } catch {
    return undefined;
  }
}

/** The one-line settings before any table, of TOML and of YAML with a slip such as `title: A: B`. */
function parseLines(text: string): [string, unknown][] {
  const [top = ''] = text.split(/^\[/m, 1);
  return Array.from(top.matchAll(/^(\w+) *[:=](.*)/gm), ([, key = '', rest = '']) => {
    const value = rest.trim();
    const quoted = Array.from(value.matchAll(/"((?:\\.|[^"\\])*)"|'([^']*)'/g), ([, double, single]) =>
      double === undefined ? single : double.replace(/\\(["\\])/g, '$1'),
    );
    return [key, /^\[? *["']/.test(value) ? quoted : value];
  });
}
