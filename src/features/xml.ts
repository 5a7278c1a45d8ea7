import type { Problem } from '../problems/problem.ts';
import { folderPage } from '../template/pages.ts';
import { compile, type Tracer } from '../template/render.ts';
import { type Page, Scope, type SiteView } from '../template/scope.ts';
import type { Template } from '../template/tree.ts';
import { blame } from '../validate/blame.ts';
import { VALIDATE_XML } from '../validate/task.ts';
import type { Pool } from '../workers/pool.ts';

import { needsBaseUrl } from './templates.ts';

/** What rendering a sitemap or feed works with. */
export interface XmlJob {
  template: Template;
  view: SiteView;
  pool: Pool;
  problems: Problem[];
  /** Whether the text lists nothing for a good reason, and so is not validated. */
  isBlank?(text: string): boolean;
}

/**
 * Renders a sitemap or feed. `date` is what `lastmod` means in its head and tail. Its validation runs beside
 * the rendering of the pages, and has added its problems once the pool is drained.
 */
export function renderXml(job: XmlJob, repeats: Page[], date: number): string {
  const { template, view, pool, problems } = job;
  const edge = { ...folderPage(view.site.root, view.indexName), date };
  const render = (report: (problem: Problem) => void, tracer?: Tracer): string => {
    const scope = new Scope(view, edge, true, { problem: report });
    compile(template, template.head, tracer)(scope);
    const body = compile(template, template.body, tracer);
    for (const page of repeats) {
      scope.page = page;
      body(scope);
    }
    scope.page = edge;
    compile(template, template.tail, tracer)(scope);
    return scope.text;
  };
  const rendered = render((problem) => problems.push(problem));
  if (view.baseUrl === undefined && needsBaseUrl(template) && !template.asked.has('baseurl')) {
    // Every link in it would be reported for this one cause.
    problems.push(noBaseUrl(template));
    return rendered;
  }
  if (job.isBlank?.(rendered)) return rendered;
  const kind = template.kind === 'feed' ? 'feed' : 'sitemap';
  // A build time fixed in the past does not put today's files in the future.
  const now = new Date(Math.max(view.now, Date.now()));
  pool.queue(VALIDATE_XML, [kind, rendered, { now, baseUrl: view.baseUrl }], repeats.length, (findings) => {
    // The build splits a sitemap that is too large.
    const faults = findings.filter(({ code }) => code !== 'sitemap/too-large');
    for (const problem of blame(faults, template, (tracer) => render(() => {}, tracer)))
      problems.push(problem);
  });
  return rendered;
}

function noBaseUrl({ source }: Template): Problem {
  return {
    severity: 'error',
    code: 'template/no-base-url',
    ...source.placeAt(Math.max(0, source.text.search(/@\((?:base|page|feed|sitemap|news)url\)/))),
    message: "needs the site's address, and none is set",
    hint: 'give --base-url, or base-url in .makeindex.yml',
  };
}
