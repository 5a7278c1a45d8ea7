import { readStaticFile } from '../install.ts';
import { readNamedFile, readRootFile } from '../io/root-file.ts';
import { LIMITS } from '../limits.ts';
import { optionName } from '../options/row.ts';
import type { Settings } from '../options/settings.ts';
import { BUILD_OPTIONS } from '../options/table.ts';
import { type Problem, ProblemError } from '../problems/problem.ts';
import { Source } from '../problems/source.ts';
import { hasMark } from '../site/generated.ts';
import { parseTemplate } from '../template/parser.ts';
import { forbiddenCharacter } from '../template/render.ts';
import { findForbidden } from '../template/seven-bit.ts';
import type { Need } from '../template/symbols/row.ts';
import type { Template, TemplateKind } from '../template/tree.ts';

export const CATALOG_TEMPLATE = '.catalog.html';

/** The option that names each template, and the built-in one's file in the theme. */
export const TEMPLATE_FILES = {
  page: { option: 'inputIndex', builtIn: 'index.html' },
  sitemap: { option: 'inputSitemap', builtIn: 'sitemap.xml' },
  feed: { option: 'inputNewsfeed', builtIn: 'newsfeed.rss' },
} as const;

export type Templates = Record<TemplateKind | 'catalog' | 'reference', Template | undefined>;

/** The root's templates, or the built-in ones if it has none. Faults in them are added to `problems`. */
export function loadTemplates(settings: Settings, problems: Problem[]): Templates {
  const kinds = Object.keys(TEMPLATE_FILES) as TemplateKind[];
  const own = kinds.map((kind) => readOwn(settings, kind, problems));
  const useBuiltIn = own.every((source) => source === undefined);
  if (useBuiltIn && settings.classic) {
    throw new ProblemError({
      code: 'template/none',
      message: `the root has none of ${settings.inputIndex}, ${settings.inputSitemap} and ${settings.inputNewsfeed}`,
      hint: 'add one, or leave out --classic to use the built-in templates',
    });
  }
  const parse = (source: Source | undefined, kind: TemplateKind): Template | undefined => {
    const forbidden = source && kind !== 'page' ? findForbidden(source.text) : -1;
    if (source && forbidden >= 0)
      problems.push(forbiddenCharacter(source.text.charCodeAt(forbidden), source.placeAt(forbidden)));
    if (kind === 'page' && source?.text.trim() === '') {
      const message = 'is empty, so every page will be';
      problems.push({
        severity: 'notice',
        code: 'template/empty',
        file: source.file,
        message,
        hint: 'delete it to use the built-in one',
      });
    }
    return source && parseTemplate(source, kind, problems);
  };
  const [page, sitemap, feed] = kinds.map((kind, index) =>
    parse(useBuiltIn ? builtIn(kind) : own[index], kind),
  );
  const builtInPage = (): Template | undefined => (useBuiltIn ? page : parse(builtIn('page'), 'page'));
  const ownCatalog = settings.catalog
    ? readRootFile(settings.location, CATALOG_TEMPLATE, LIMITS.templateBytes, problems)
    : undefined;
  const showsContent = page?.printed.has('content') || page?.printed.has('htmlcontent');
  return {
    page,
    sitemap,
    feed,
    catalog: ownCatalog ? parse(ownCatalog, 'page') : settings.catalog ? builtInPage() : undefined,
    reference: settings.idl ? (showsContent ? page : builtInPage()) : undefined,
  };
}

function readOwn(settings: Settings, kind: TemplateKind, problems: Problem[]): Source | undefined {
  const { option } = TEMPLATE_FILES[kind];
  const path = settings[option];
  return path === BUILD_OPTIONS[option].default
    ? readRootFile(settings.location, path, LIMITS.templateBytes, problems)
    : readNamedFile(settings.location, optionName(option), path, LIMITS.templateBytes, problems);
}

function builtIn(kind: TemplateKind): Source {
  const name = TEMPLATE_FILES[kind].builtIn;
  return new Source(`(built-in) .${name}`, readStaticFile(kind === 'page' ? 'theme' : kind, name));
}

export function isMarked(template: Template): boolean {
  return hasMark(template.source.text);
}

/** A built-in sitemap or feed, or a copy of one, is left out until there is a base URL. */
export function waitsForBaseUrl(template: Template, settings: Settings): boolean {
  return settings.baseUrl === undefined && needsBaseUrl(template) && isMarked(template);
}

export function needsBaseUrl({ needs }: Template): boolean {
  return needs.has('baseUrl') || needs.has('everyPage');
}

export function anyNeeds(templates: Templates, need: Need): boolean {
  return Object.values(templates).some((template) => template?.needs.has(need));
}
