import { acceptText, readTextFile } from '../../io/read.ts';
import { documentKind } from '../../labels/kinds.ts';
import { describeBytes, LIMITS, withCommas } from '../../limits.ts';
import { messageOf, type Problem } from '../../problems/problem.ts';
import { summarize } from '../../problems/summarize.ts';
import type { Located } from '../../site/lookup.ts';
import type { Prose } from '../../site/model.ts';
import { markdownProse } from '../../site/prose.ts';
import type { Build } from '../feature.ts';

/** Of a file's name, in bytes, on most file systems. */
const LONGEST_NAME = 255;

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
  const documents: Document[] = [];
  const faults: Problem[] = [];
  for (const [index, file] of files.entries()) {
    build.progress(`Rendering Markdown file ${withCommas(index + 1)} of ${withCommas(files.length)}`);
    const page = `${file.entry.name}.html`;
    try {
      checkPageName(build, file, page);
      documents.push({ ...file, page, prose: await render(build, file, faults) });
    } catch (thrown) {
      faults.push({
        severity: 'notice',
        code: 'preview/not-made',
        file: file.folder.path + file.entry.name,
        message: `gets no page: ${messageOf(thrown)}`,
      });
    }
  }
  build.problems.push(...summarize(faults));
  return documents;
}

/** All pages are held in memory, which a site that did not ask for them must not run out of. */
function isTooMuch(files: Located[]): boolean {
  const sizes = files.map(({ entry }) => entry.size).filter((size) => size <= LIMITS.sidecarBytes);
  return sizes.reduce((sum, size) => sum + size, 0) > LIMITS.previewBytes;
}

function checkPageName({ view, lookup }: Build, { folder }: Located, page: string): void {
  if (Buffer.byteLength(page) > LONGEST_NAME) throw new Error('its name is too long to add .html');
  if (view.isTaken(folder.path + page) || lookup.child(folder, page))
    throw new Error(`${page} was not made by a build, and is kept`);
}

async function render({ site }: Build, { folder, entry }: Located, faults: Problem[]): Promise<Prose> {
  const file = folder.path + entry.name;
  if (folder.readme?.file === file && folder.readme.markdown) return folder.readme;
  const unread: Problem[] = [];
  const text = acceptText(readTextFile(site.sourceOf(file), LIMITS.sidecarBytes), file, unread);
  if (text === undefined) throw new Error(`it ${unread[0]?.message}`);
  faults.push(...unread);
  return { ...(await markdownProse(folder, entry.name, text, faults)), lenient: true };
}
