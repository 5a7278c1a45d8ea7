import type { Settings } from '../options/settings.ts';
import type { Problem } from '../problems/problem.ts';
import type { Annotations } from '../site/annotate.ts';
import type { Lookup } from '../site/lookup.ts';
import type { Folder, Site } from '../site/model.ts';
import type { KnownFact } from '../template/fact.ts';
import type { Page, SiteView } from '../template/scope.ts';
import type { Need, SymbolTable } from '../template/symbols/row.ts';
import type { Template } from '../template/tree.ts';
import type { Pool } from '../workers/pool.ts';
import type { RootTemplate, Templates } from './templates.ts';

/** An optional part of a site. This much is always loaded; `start` imports the rest if the feature is on. */
export interface Feature {
  /** Templates may use them while the feature is off, and then get nothing. */
  symbols?: SymbolTable;
  rootTemplate?: RootTemplate;
  /** The names that it writes in listed folders. A later build looks only there for what this one made. */
  outputNames?: RegExp;
  /** The same for its paths within the asset folder. */
  assetNames?: RegExp;
  /** Those paths hold a hash, so a file that has one is ours even if the record of it is lost. */
  hashesAssetNames?: boolean;
  /** Gives nothing if the feature is off. */
  start(setup: Setup): Promise<Steps | undefined>;
}

/** What is known before the root is read. */
export interface Setup {
  settings: Settings;
  templates: Templates;
  problems: Problem[];
}

/** What a feature does in one build. Each step runs for all features, in the order of their list. */
export interface Steps {
  /** What it wants read, beyond what the templates ask for. */
  needs?: Need[];
  /** Runs once the root is read, and sees what earlier features planned. */
  plan?(build: Build): Plan | Promise<Plan>;
  /** Runs once all pages are planned, and before they are rendered. */
  render?(build: Build, planned: Planned): Output[] | Promise<Output[]>;
  /** Runs once the root's files have been copied, committed or uploaded, which may be long after they were read. */
  recheck?(): Problem[];
}

/** A feature changes nothing here, except that it adds to `problems`. */
export interface Build extends Setup {
  site: Site;
  lookup: Lookup;
  view: SiteView;
  pool: Pool;
  /** Whether the site will be used, as opposed to only checked. */
  isWanted: boolean;
  /** Whether an output may have this path. If someone's own file has it, the user is told that it is kept. */
  mayWrite(path: string): boolean;
  /** Says how long work is going, such as "Making thumbnail 3 of 80". */
  progress(line: string): void;
}

export interface Plan {
  /** What it has learnt of the root's files and folders. */
  annotations?: Annotations;
  /** What its symbols will read. */
  facts?: KnownFact[];
  pages?: PageGroup[];
  /** For a folder that has no page of its own, the name of one that links may lead to. */
  standIns?: Map<Folder, string>;
  /** Things to find besides the listed entries. */
  searchHits?: SearchHit[];
  /** Added to the theme's style sheet and script. */
  styles?: string[];
  scripts?: string[];
}

/** All features' plans together. The folders' own pages come first. */
export interface Planned extends Required<Pick<Plan, 'pages' | 'searchHits' | 'styles' | 'scripts'>> {
  /** What earlier features have rendered, by path. */
  outputs: ReadonlyMap<string, Uint8Array>;
}

export interface PageGroup {
  /** Missing for the folders of a site that has no page template. */
  template: Template | undefined;
  pages: Page[];
}

export interface SearchHit {
  name: string;
  /** Relative to the root. */
  href: string;
  text: string;
}

/** A file to write. It is known as ours by its mark, or else by the build's record. */
export interface Output {
  /** Relative to the root. Its name must match the feature's `outputNames` or `assetNames`. */
  path: string;
  content: string | Uint8Array;
  /** How many news items it holds. */
  items?: number;
}

/** Whether a page that will be made uses one of these symbols. */
export function pagesUse({ pages }: Planned, ...symbols: string[]): boolean {
  return pages.some(
    ({ template, pages }) =>
      pages.length > 0 && symbols.some((name) => template?.printed.has(name) || template?.asked.has(name)),
  );
}
