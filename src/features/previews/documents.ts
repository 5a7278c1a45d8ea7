import { acceptText, readTextFile } from '../../io/read.ts';
import { documentKind } from '../../labels/kinds.ts';
import { describeBytes, LIMITS, withCommas } from '../../limits.ts';
import { messageOf, type Problem } from '../../problems/problem.ts';
import { Source } from '../../problems/source.ts';
import { summarize } from '../../problems/summarize.ts';
import type { Located } from '../../site/lookup.ts';
import type { Prose } from '../../site/model.ts';
import { markdownProse } from '../../site/prose.ts';
import { Pool } from '../../workers/pool.ts';
import type { Build } from '../feature.ts';
import { RENDER, type Rendered } from './render-task.ts';

/** Of a file's name, in bytes, on most file systems. */
const LONGEST_NAME = 255;
/** In the pool's unit of work. It makes threads start at 2 MB of Markdown, since each must first warm up. */
const CHARACTERS_PER_LOOK = 500;

const TOO_MUCH: Problem = {
  severity: 'notice',
  code: 'preview/too-much',
  message: `the Markdown files get no pages, since together they are larger than ${describeBytes(LIMITS.previewBytes)}`,
  hint: 'set previews to true to make the pages all the same, or to false to hide this notice',
};

/** A Markdown file that gets a page. */
export interface Document extends Located {
  /** The name of its page, in the same folder. */
  page: string;
  prose: Prose;
}

/** A document in the making. It has neither `readme` nor `text` if it can get no page. */
interface Draft extends Omit<Document, 'prose'> {
  file: string;
  faults: Problem[];
  /** Set if its folder's page shows it, as it is then rendered already. */
  readme?: Prose;
  text?: string;
  rendered?: Rendered;
}

/** Renders each listed Markdown file. One that cannot be shown gets a notice, and is still published. */
export async function readDocuments(build: Build): Promise<Document[]> {
  const files = build.site.folders.flatMap((folder) =>
    folder.entries
      .filter(({ kind, name }) => kind === 'file' && documentKind(name) === 'markdown')
      .map((entry) => ({ folder, entry })),
  );
  if (!build.settings.previews && isTooMuch(files)) {
    build.problems.push(TOO_MUCH);
    return [];
  }
  const drafts = files.map((file) => readDraft(build, file));
  await renderDrafts(build, drafts);
  const documents: Document[] = [];
  for (const draft of drafts) {
    const { folder, entry, page } = draft;
    const prose = await proseOf(draft).catch((thrown) => giveUp(draft, thrown));
    if (prose) documents.push({ folder, entry, page, prose });
  }
  build.problems.push(...summarize(drafts.flatMap(({ faults }) => faults)));
  return documents;
}

/** All pages are held in memory, which a site that did not ask for them must not run out of. */
function isTooMuch(files: Located[]): boolean {
  const sizes = files.map(({ entry }) => entry.size).filter((size) => size <= LIMITS.sidecarBytes);
  return sizes.reduce((sum, size) => sum + size, 0) > LIMITS.previewBytes;
}

function checkPageName({ view, lookup }: Build, { folder, page }: Draft): void {
  if (Buffer.byteLength(page) > LONGEST_NAME) throw new Error('its name is too long to add .html');
  if (view.isTaken(folder.path + page) || lookup.child(folder, page))
    throw new Error(`${page} was not made by a build, and is kept`);
}

function readDraft(build: Build, { folder, entry }: Located): Draft {
  const file = folder.path + entry.name;
  const draft: Draft = { folder, entry, file, page: `${entry.name}.html`, faults: [] };
  try {
    checkPageName(build, draft);
    if (folder.readme?.file === file && folder.readme.markdown) return { ...draft, readme: folder.readme };
    const faults: Problem[] = [];
    const text = acceptText(readTextFile(build.site.sourceOf(file), LIMITS.sidecarBytes), file, faults);
    if (text === undefined) throw new Error(`it ${faults[0]?.message}`);
    return { ...draft, text, faults };
  } catch (thrown) {
    giveUp(draft, thrown);
    return draft;
  }
}

async function renderDrafts({ settings, progress }: Build, drafts: Draft[]): Promise<void> {
  const pool = new Pool(settings.threads, 'markdown');
  let done = drafts.filter(({ text }) => text === undefined).length;
  try {
    for (const draft of drafts) {
      const { file, text } = draft;
      if (text === undefined) continue;
      pool.queue(RENDER, { file, text }, text.length / CHARACTERS_PER_LOOK, (rendered) => {
        draft.rendered = rendered;
        progress(`Rendering Markdown file ${withCommas(++done)} of ${withCommas(drafts.length)}`);
      });
    }
    await pool.drain();
  } finally {
    pool.close();
  }
}

async function proseOf(draft: Draft): Promise<Prose | undefined> {
  const { folder, entry, file, text, rendered, faults } = draft;
  if (text === undefined) return draft.readme;
  // A second try, in this thread, says what went wrong.
  if (!rendered) return { ...(await markdownProse(folder, entry.name, text, faults)), lenient: true };
  const { html, headings, ids, problems } = rendered;
  const source = new Source(file, text);
  const links = rendered.links.map((link) => ({ ...link, source }));
  faults.push(...problems);
  return { html, file, folder, source: text, links, markdown: { headings, ids }, lenient: true };
}

function giveUp({ file, faults }: Draft, thrown: unknown): undefined {
  faults.push({
    severity: 'notice',
    code: 'preview/not-made',
    file,
    message: `gets no page: ${messageOf(thrown)}`,
  });
}
