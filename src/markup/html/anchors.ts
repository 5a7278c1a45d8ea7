import { decodeLeniently, encodeSegment } from '../../text/url.ts';
import { descendants, type Element } from './tree.ts';

const ID_PREFIX = 'user-content-';

/** Makes ids unique and unlike the page's own, points the `#links` within `root` at them, and gives them. */
export function isolateIds(root: Element, scope: string): Set<string> {
  const elements = descendants(root);
  const prefix = scope ? `${ID_PREFIX}${scope}-` : ID_PREFIX;
  const taken = new Map<string, number>();
  for (const { properties } of elements) {
    const wanted = bare(properties.id ?? '');
    if (wanted) properties.id = prefix + deduplicate(wanted, taken);
    else delete properties.id;
  }
  const ids = new Set(Array.from(taken.keys(), (id) => prefix + id));
  for (const { properties } of elements) {
    const id = properties.href?.startsWith('#') && findId(ids, properties.href.slice(1), prefix);
    if (id) properties.href = `#${encodeSegment(id)}`;
  }
  return ids;
}

/** The one of a text's `ids` that a fragment names, as its author wrote it. */
export function findId(ids: ReadonlySet<string>, fragment: string, prefix = ID_PREFIX): string | undefined {
  const name = bare(decodeLeniently(fragment));
  return [prefix + name, prefix + name.toLowerCase()].find((id) => ids.has(id));
}

function bare(id: string): string {
  return (id.startsWith(ID_PREFIX) ? id.slice(ID_PREFIX.length) : id).replace(/\s/g, '-');
}

/** `wanted`, or with the next free number after it. `taken` holds the last number tried for each id. */
function deduplicate(wanted: string, taken: Map<string, number>): string {
  let id = wanted;
  while (taken.has(id)) {
    const number = (taken.get(wanted) ?? 0) + 1;
    taken.set(wanted, number);
    id = `${wanted}-${number}`;
  }
  taken.set(id, 0);
  return id;
}
