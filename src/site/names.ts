import { isJunk } from 'junk';
import type { Markup, Sidecar } from './model.ts';

// What each name in a root means. verdict.ts decides what becomes of it.

/** In order of preference. */
export const ICON_TYPES = ['png', 'jpeg', 'jpg', 'svg', 'webp', 'gif'];

export interface Meaning {
  role: Sidecar['role'] | 'icon';
  /** The name of what it is about; missing if that is its folder. */
  subject: string | undefined;
  markup: Markup;
}

/** The first row that matches counts. The C program knows only those with `classic`. */
const SIDECARS: { name: RegExp; role: Meaning['role']; classic?: true }[] = [
  { name: /^index\.d$/, role: 'index', classic: true },
  { name: /^content\.d$/, role: 'content', classic: true },
  { name: /^(?<subject>.+)\.d$/s, role: 'entry', classic: true },
  { name: /^index\.d\.(?<markup>md|txt|tex)$/, role: 'index' },
  { name: /^content\.d\.(?<markup>md|txt|tex)$/, role: 'content' },
  { name: /^(?<subject>.+)\.d\.(?<markup>md|txt|tex)$/s, role: 'entry' },
  {
    name: new RegExp(`^(?<subject>.+)\\.d\\.(?:${ICON_TYPES.join('|')})$`, 's'),
    role: 'icon',
    classic: true,
  },
  { name: /^(?<subject>.+)\.news$/s, role: 'news', classic: true },
  { name: /^(?<subject>.+)\.link$/s, role: 'link', classic: true },
  { name: /^\.title$/, role: 'title' },
  { name: /^\.prefix$/, role: 'prefix' },
  { name: /^\.postfix$/, role: 'postfix' },
  { name: /^DESCRIPTION$/, role: 'DESCRIPTION' },
];

/** True of every sidecar's name and of its near misses, and of few others. */
export const LIKE_A_SIDECAR = /\.(?:d|news|link|title|prefix|postfix)\b|^description$/i;

/** True of the config and the ignore file, and of their near misses. */
export const LIKE_OUR_SETTINGS = /make[-_. ]?index/i;

export const NAMES = {
  git: /^\.git$/i,
  github: /^\.github$/i,
  /** Dotfiles that are published, and not listed. */
  forServers: /^\.(?:well-known|nojekyll)$/,
  /** Dotfiles that a Zarr store cannot be read without. */
  data: /^\.(?:zarray|zattrs|zgroup|zmetadata|ncz[a-z]+)$/,
  /** The C program lists none of these, whether they describe something or not. */
  unlistedInClassic: /\.d(?:$|\.)/,
  /** Servers answer with it for a folder that has no `index.html`. */
  shortIndex: 'index.htm',
  /** What an author may have meant as their folder's page. */
  anyIndex: /^index\.html?$/i,
  packages: 'node_modules',
};

const MORE_LITTER =
  /^(?:~\$.|(?:(?:#|\.~lock\.).+#|~\w+\.tmp|(?:eh)?thumbs(?:_vista)?\.db|desktop\.ini|\$recycle\.bin|system volume information)$)|:(?:Zone\.Identifier|encryptable)$/i;

export function isLitter(name: string): boolean {
  return isJunk(name) || MORE_LITTER.test(name);
}

/** Whether it is certain that no rule withholds a file for its name. */
export function isHarmlessName(name: string): boolean {
  if (name[0] === '.' || NAMES.anyIndex.test(name)) return false;
  return !isLitter(name) && !LIKE_OUR_SETTINGS.test(name);
}

/** What a file with this name would be, if it is a sidecar. */
export function meaningOf(name: string, isClassic: boolean): Meaning | undefined {
  if (!LIKE_A_SIDECAR.test(name)) return undefined;
  for (const row of SIDECARS) {
    const match = row.classic || !isClassic ? row.name.exec(name) : null;
    if (!match) continue;
    const { subject, markup = 'html' } = match.groups ?? {};
    return { role: row.role, subject, markup: markup as Markup };
  }
  return undefined;
}
