import { readStaticFile } from '../../install.ts';
import { summarize } from '../../problems/summarize.ts';
import type { Prose, Site } from '../../site/model.ts';
import { folderPage } from '../../template/pages.ts';
import type { Page } from '../../template/scope.ts';
import type { Template } from '../../template/tree.ts';
import { htmlToLine } from '../../text/html.ts';
import { encodePath, encodeSegment } from '../../text/url.ts';
import type { Build, Plan, SearchHit, Steps } from '../feature.ts';
import { GitHubLinks } from '../readme/github-links.ts';
import { type Document, readDocuments } from './documents.ts';
import { DocumentLinks } from './links.ts';
import { outlineOf, sectionsOf } from './outline.ts';
import { PREVIEWS, type Preview } from './symbols.ts';

/** Keeps a long change log from filling the search index. */
const MOST_SEARCHED_HEADINGS = 300;
const LONGEST_SUMMARY = 200;

export function previewSteps(template: Template | undefined): Steps {
  let gitHubLinks: GitHubLinks | undefined;
  return {
    needs: ['dates', 'labels'],
    plan(build) {
      gitHubLinks = new GitHubLinks(build);
      return planPreviews(build, template, gitHubLinks);
    },
    render: () => gitHubLinks?.finish() ?? [],
  };
}

async function planPreviews(
  build: Build,
  template: Template | undefined,
  gitHubLinks: GitHubLinks,
): Promise<Plan> {
  const documents = await readDocuments(build);
  if (documents.length === 0) return {};
  const shown = markdownOnFolderPages(build.site);
  const unshown = documents.map(({ prose }) => prose).filter((prose) => !shown.has(prose));
  const links = new DocumentLinks(documents);
  const texts = new Map(await gitHubLinks.adapt(unshown));
  for (const prose of [...shown, ...unshown]) {
    const redirected = links.redirect(texts.get(prose) ?? prose);
    texts.set(prose, build.settings.previews ? { ...redirected, lenient: false } : redirected);
  }
  for (const problem of build.settings.previews ? links.problems : summarize(links.problems))
    build.problems.push(problem);

  const pages = new Map(
    documents.map((document): [Page, Preview] => {
      const content = texts.get(document.prose) ?? document.prose;
      // The links of a README are checked on its folder's page.
      const page = toPage(document, shown.has(document.prose) ? { ...content, links: [] } : content);
      return [page, toPreview(document)];
    }),
  );
  return {
    annotations: { entries: documents, texts: [...texts] },
    facts: [PREVIEWS.is(pages)],
    pages: [{ template, pages: [...pages.keys()] }],
    searchHits: documents.flatMap(searchHits),
    styles: [readStaticFile('previews', 'previews.css')],
  };
}

function markdownOnFolderPages({ folders }: Site): Set<Prose> {
  const texts = folders.flatMap(({ readme, content, description, sidecars }) => [
    readme,
    content,
    description,
    ...sidecars.filter(({ markup }) => markup === 'md').map(({ subject }) => subject?.description),
  ]);
  return new Set(texts.flatMap((prose) => (prose?.markdown ? prose : [])));
}

const headingsOf = ({ prose }: Document) => prose.markdown?.headings ?? [];

function titleOf(document: Document): string {
  const { extra, name } = document.entry;
  return extra?.labels?.title || headingsOf(document).find(({ level }) => level === 1)?.text || name;
}

/** The file's description, or else the start of its first paragraph that has words. */
function summaryOf({ entry, prose }: Document): string {
  if (entry.description) return htmlToLine(entry.description.html);
  for (const [paragraph] of prose.html.matchAll(/<p[ >].*?<\/p>/gs)) {
    const line = htmlToLine(paragraph);
    if (line.length > LONGEST_SUMMARY)
      return `${line.slice(0, LONGEST_SUMMARY).replace(/ \S*$|\p{Cs}$/u, '')}…`;
    if (line) return line;
  }
  return '';
}

function toPage(document: Document, content: Prose): Page {
  return {
    ...folderPage(document.folder, document.page),
    kind: 'preview',
    isList: false,
    entries: [],
    content,
    date: document.entry.date,
    title: titleOf(document),
    summary: summaryOf(document),
  };
}

function toPreview(document: Document): Preview {
  const { folder, entry, prose } = document;
  const html = outlineOf(sectionsOf(headingsOf(document)), entry.size);
  return {
    name: entry.name,
    outline: html === undefined ? undefined : { html, file: prose.file, folder, links: [] },
    hasOwnHeading: headingsOf(document).some(({ level }) => level === 1),
  };
}

function searchHits(document: Document): SearchHit[] {
  const page = encodePath(document.folder.path + document.page);
  const title = titleOf(document);
  // The file's own entry is found by its label.
  const label = document.entry.extra?.labels?.title;
  return headingsOf(document)
    .filter(({ text }) => text !== '' && text !== label)
    .slice(0, MOST_SEARCHED_HEADINGS)
    .map(({ id, text }) => ({
      name: text,
      text: text === title ? '' : title,
      href: `${page}#${encodeSegment(id)}`,
    }));
}
