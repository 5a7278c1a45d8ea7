import type { Labels } from '../../labels/kinds.ts';
import type { Entry, Folder } from '../../site/model.ts';
import { homeUrl } from '../../template/addresses.ts';
import type { SiteView } from '../../template/scope.ts';
import { sizeOf } from '../../template/totals.ts';
import { htmlToLine } from '../../text/html.ts';
import { encodeSegment } from '../../text/url.ts';
import { SUMS } from '../checksums/symbols.ts';

/** docs/programs.md defines the format. A new key leaves this as it is; any other change raises it. */
const VERSION = 1;

interface IndexEntry {
  name: string;
  type: Entry['kind'];
  url: string;
  size: number | null;
  date: string;
  description: string | null;
  labels: Omit<Labels, 'postScript'>;
  sha256: string | undefined;
}

/** A folder's index.json. Each entry has a line to itself, which keeps a commit's diff small. */
export function indexText(view: SiteView, folder: Folder): string {
  const title = folder.parent ? (folder.title ?? folder.name) : view.title;
  const lines = folder.entries.map((entry) => `\n    ${JSON.stringify(indexEntry(view, folder, entry))}`);
  return `{
  "version": ${VERSION},
  "title": ${JSON.stringify(title)},
  "entries": [${lines.join(',')}
  ]
}
`;
}

function indexEntry(view: SiteView, folder: Folder, entry: Entry): IndexEntry {
  const { name, kind } = entry;
  const prose = entry.folder?.description ?? entry.description;
  const { title = entry.folder?.title, author, date, pages } = entry.extra?.labels ?? {};
  return {
    name: kind === 'link' ? name.slice(0, -'.link'.length) : name,
    type: kind,
    url: urlOf(view, folder, entry),
    size: kind === 'file' ? sizeOf(view, entry) : null,
    date: new Date(entry.date).toISOString().replace(/\.\d+Z$/, 'Z'),
    description: (prose && htmlToLine(prose.html)) || null,
    labels: { title, author, date, pages },
    sha256: SUMS.of(view)?.get(entry),
  };
}

/** A program wants the file itself, also where its row leads to a page about it. */
function urlOf(view: SiteView, folder: Folder, { name, kind, extra }: Entry): string {
  if (kind === 'link') return extra?.target ?? '';
  if (kind === 'folder') return `${encodeSegment(name)}/`;
  return (!extra?.generated && homeUrl(view, folder.path + name)) || encodeSegment(name);
}
