import { descendants, type Element } from './tree.ts';

const ID_PREFIX = 'user-content-';

/** Makes ids unique and unlike the page's own, and points the `#links` within `root` at the new ones. */
export function isolateIds(root: Element, scope: string): void {
  const elements = descendants(root);
  const prefix = scope ? `${ID_PREFIX}${scope}-` : ID_PREFIX;
  const taken = new Map<string, number>();
  for (const { properties } of elements) {
    const wanted = bare(properties.id ?? '');
    if (wanted) properties.id = prefix + claim(wanted, taken);
    else delete properties.id;
  }
  for (const { properties } of elements) {
    if (!properties.href?.startsWith('#')) continue;
    const fragment = bare(decodeFragment(properties.href.slice(1)));
    const target = [fragment, fragment.toLowerCase()].find((id) => taken.has(id));
    if (target) properties.href = `#${encodeURIComponent((prefix + target).replace(/\p{Cs}/gu, '\ufffd'))}`;
  }
}

function bare(id: string): string {
  return (id.startsWith(ID_PREFIX) ? id.slice(ID_PREFIX.length) : id).replace(/\s/g, '-');
}

/** `wanted`, or with the next free number after it. `taken` holds the last number tried for each id. */
function claim(wanted: string, taken: Map<string, number>): string {
  let id = wanted;
  while (taken.has(id)) {
    const number = (taken.get(wanted) ?? 0) + 1;
    taken.set(wanted, number);
    id = `${wanted}-${number}`;
  }
  taken.set(id, 0);
  return id;
}

function decodeFragment(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}
