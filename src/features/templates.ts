import { readNamedFile, readRootFile } from '../io/root-file.ts';
import { LIMITS } from '../limits.ts';
import { optionName } from '../options/row.ts';
import type { Settings } from '../options/settings.ts';
import { BUILD_OPTIONS } from '../options/table.ts';
import { asksForMark } from '../ownership/mark.ts';
import { type Problem, ProblemError } from '../problems/problem.ts';
import { Source } from '../problems/source.ts';
import { parseTemplate } from '../template/parser.ts';
import { forbiddenCharacter } from '../template/render.ts';
import { findForbidden } from '../template/seven-bit.ts';
import type { Need, SymbolRow } from '../template/symbols/row.ts';
import type { Template, TemplateKind } from '../template/tree.ts';

type OptionStartingWith<Start extends string> = Extract<keyof Settings, `${Start}${string}`>;

/** A template that a root may have. A root with none of them gets all the built-in ones. */
export interface RootTemplate {
  kind: TemplateKind;
  /** The options that name it and its output. */
  input: OptionStartingWith<'input'>;
  output: OptionStartingWith<'output'>;
  builtIn(): string;
}

/** The templates of one build. Faults in them are added to `problems`. */
export class Templates {
  /** The root has no template of its own. */
  readonly areBuiltIn: boolean;
  readonly declared: readonly RootTemplate[];
  readonly #symbols: ReadonlyMap<string, SymbolRow>;
  readonly #settings: Settings;
  readonly #problems: Problem[];
  readonly #byKind = new Map<TemplateKind, Template | undefined>();
  readonly #all: Template[] = [];

  constructor(
    declared: readonly RootTemplate[],
    symbols: ReadonlyMap<string, SymbolRow>,
    settings: Settings,
    problems: Problem[],
  ) {
    this.declared = declared;
    this.#symbols = symbols;
    this.#settings = settings;
    this.#problems = problems;
    const own = declared.map(({ input }) => this.#readOwn(input));
    this.areBuiltIn = own.every((source) => source === undefined);
    if (this.areBuiltIn && settings.classic) throw noTemplate(declared.map(({ input }) => settings[input]));
    for (const [index, row] of declared.entries()) {
      const source = this.areBuiltIn ? builtInSource(row) : own[index];
      this.#byKind.set(row.kind, source && this.parse(source, row.kind));
    }
  }

  of(kind: TemplateKind): Template | undefined {
    return this.#byKind.get(kind);
  }

  /** The built-in page template, also for a root that has its own. */
  builtInPage(): Template | undefined {
    if (this.areBuiltIn) return this.of('page');
    const row = this.declared.find(({ kind }) => kind === 'page');
    return row && this.parse(builtInSource(row), 'page');
  }

  /** The root's page template if it prints a page's content, else the built-in one. */
  forContent(): Template | undefined {
    const page = this.of('page');
    return page?.printed.has('content') || page?.printed.has('htmlcontent') ? page : this.builtInPage();
  }

  /** Adds a template to those of the build, so that what it needs is read. */
  parse(source: Source, kind: TemplateKind): Template | undefined {
    const forbidden = kind === 'page' ? -1 : findForbidden(source.text);
    if (forbidden >= 0)
      this.#problems.push(forbiddenCharacter(source.text.charCodeAt(forbidden), source.placeAt(forbidden)));
    if (kind === 'page' && source.text.trim() === '') this.#problems.push(emptyTemplate(source.file));
    const template = parseTemplate(source, kind, this.#symbols, this.#problems);
    if (template) this.#all.push(template);
    return template;
  }

  get needs(): Need[] {
    return this.#all.flatMap(({ needs }) => [...needs]);
  }

  /** Whether any template that is loaded so far prints a symbol, or asks about it. */
  use(symbol: string): boolean {
    return this.#all.some(({ printed, asked }) => printed.has(symbol) || asked.has(symbol));
  }

  /** A built-in template of XML, or a copy of one, is left out until there is a base URL. */
  waitsForBaseUrl(template: Template): boolean {
    const needsAddress = template.kind !== 'page' && needsBaseUrl(template);
    return this.#settings.baseUrl === undefined && needsAddress && asksForMark(template.source.text);
  }

  /** One notice for all that wait. */
  waitingNotice(): Problem[] {
    const waiting = this.#all.filter((template) => this.waitsForBaseUrl(template)).map(({ kind }) => kind);
    if (waiting.length === 0) return [];
    return [
      {
        severity: 'notice',
        code: 'site/no-base-url',
        message: `there is no ${waiting.join(' or ')}, since the site's address is not known`,
        hint: 'give --base-url, or base-url in .makeindex.yml',
      },
    ];
  }

  #readOwn(option: RootTemplate['input']): Source | undefined {
    const { location, [option]: path } = this.#settings;
    return path === BUILD_OPTIONS[option].default
      ? readRootFile(location, path, LIMITS.templateBytes, this.#problems)
      : readNamedFile(location, optionName(option), path, LIMITS.templateBytes, this.#problems);
  }
}

export function needsBaseUrl({ needs }: Template): boolean {
  return needs.has('baseUrl') || needs.has('everyPage');
}

function builtInSource({ input, builtIn }: RootTemplate): Source {
  return new Source(`(built-in) ${BUILD_OPTIONS[input].default}`, builtIn());
}

function noTemplate(names: string[]): ProblemError {
  return new ProblemError({
    code: 'template/none',
    message: `the root has none of ${names.slice(0, -1).join(', ')} and ${names.at(-1)}`,
    hint: 'add one, or leave out --classic to use the built-in templates',
  });
}

function emptyTemplate(file: string): Problem {
  return {
    severity: 'notice',
    code: 'template/empty',
    file,
    message: 'is empty, so every page will be',
    hint: 'delete it to use the built-in one',
  };
}
