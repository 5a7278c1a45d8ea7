import { escapeText } from '../../../text/escape.ts';
import type { Doc, Role, Section } from '../comments/doc.ts';
import type { Library } from '../library.ts';
import { linkTo } from '../links.ts';
import { renderText, type Scope } from '../markup/render.ts';
import { type Summary, summarizeDoc } from '../markup/summary.ts';
import type { Member } from '../members.ts';
import { mainRoutine, type ProFile } from '../pro-file.ts';

export const PAGES = {
  overview: 'idl-overview.html',
  index: 'idl-index.html',
  categories: 'idl-categories.html',
  warnings: 'idl-warnings.html',
} as const;

export type Fact = [label: string, html: string | undefined];

const SHOWN_FLAGS = ['abstract', 'obsolete', 'private'];
const STATUS_LABELS = { declared: '', passed: 'passed on through _EXTRA', undeclared: 'not declared' };

/** Wraps a page's body in the reference's navigation and footer. */
export function frame({ library, page }: Scope, ...body: string[]): string {
  const { title, subtitle, footer } = library.input;
  const item = (path: string, label: string): string =>
    `<li>${path === page ? `<span aria-current="page">${label}</span>` : linkTo({ page: path }, page, label)}</li>`;
  const name = `<b>${escapeText(title)}</b>${subtitle ? ` <span>${escapeText(subtitle)}</span>` : ''}`;
  return lines([
    '<div class="idl">',
    `<nav class="idl-nav" aria-label="IDL reference"><p>${name}</p><ul>`,
    item(PAGES.overview, 'Overview') + item(PAGES.index, 'Index'),
    item(PAGES.categories, 'Categories') + item(PAGES.warnings, 'To do'),
    '</ul></nav>',
    ...body,
    footer ? `<p class="idl-footer">${escapeText(footer)}</p>` : '',
    '</div>',
  ]);
}

export function lines(parts: readonly string[]): string {
  return parts.filter(Boolean).join('\n');
}

export function code(text: string): string {
  return `<code>${escapeText(text)}</code>`;
}

/** A heading and its content; nothing without content. */
export function headed(level: number, label: string, html: string, id?: string): string {
  return html && `<h${level}${id ? ` id="${id}"` : ''}>${escapeText(label)}</h${level}>\n${html}`;
}

/** Terms, which are HTML, each with its description. */
export function definitions(className: string, rows: readonly Fact[]): string {
  const items = rows.map(([term, html]) =>
    html === undefined ? '' : `<div><dt>${term}</dt><dd>${html}</dd></div>`,
  );
  return items.some(Boolean) ? `<dl class="${className}">\n${lines(items)}\n</dl>` : '';
}

/** Lists under headings, with links to those headings on top. */
export function linkedLists(
  lists: readonly { id: string; label: string; rows: Fact[] }[],
  ifEmpty: string,
): string {
  if (lists.length === 0) return `<p>${ifEmpty}</p>`;
  const links = lists.map(({ id, label }) => `<li><a href="#${id}">${escapeText(label)}</a></li>`);
  return lines([
    `<ul class="idl-jump">${links.join('')}</ul>`,
    ...lists.map(({ id, label, rows }) => headed(2, label, definitions('idl-list', rows), id)),
  ]);
}

function badge(label: string): string {
  const alarming = label === 'obsolete' || label === STATUS_LABELS.undeclared;
  return ` <span class="idl-badge${alarming ? ' idl-alarm' : ''}">${escapeText(label)}</span>`;
}

export function badges(doc: Doc): string {
  return SHOWN_FLAGS.filter((flag) => doc.flags.has(flag))
    .map(badge)
    .join('');
}

export function summarizeFile(file: ProFile, library: Library): Summary | undefined {
  return summarizeDoc(file.doc, library) ?? summarizeDoc(mainRoutine(file)?.doc, library);
}

/** Category names may be in any script, so the anchor spells out what is not ASCII. */
export function categoryId(category: string): string {
  const escaped = category
    .toLowerCase()
    .replace(/[^a-z\d]/gu, (each) => (each === ' ' ? '-' : `_${each.codePointAt(0)}_`));
  return `category-${escaped}`;
}

/** The sections of some roles, with headings at `level`. */
export function renderSections(doc: Doc, roles: readonly Role[], scope: Scope, level: number): string {
  const sections = roles.flatMap((role) => doc.sections.filter((section) => section.role === role));
  // The description proper has no heading, so it must not follow a section that has.
  const [plain, labelled] = [sections.filter(({ label }) => !label), sections.filter(({ label }) => label)];
  return lines([
    ...plain.map(({ text }) => renderText(text, scope, { level })),
    ...labelled.map(({ label = '', text }, index) => {
      const html = renderText(text, scope, { level: level + 1 });
      return label === labelled[index - 1]?.label ? html : headed(level, label, html);
    }),
  ]);
}

/** Author, history and the other short sections, for a list of facts whose heading is above `level`. */
export function factsOf(doc: Doc, scope: Scope, level: number): Fact[] {
  const fact = ({ role, label = '', text }: Section): Fact => [
    escapeText(label),
    renderText(text, scope, { level, linkWords: role === 'uses' }),
  ];
  const categories = [...new Set(doc.categories)].map((name) =>
    // The page of categories lists only files and routines.
    scope.file
      ? linkTo({ page: PAGES.categories, id: categoryId(name) }, scope.page, escapeText(name))
      : escapeText(name),
  );
  return [
    ...doc.sections.filter(({ role }) => ['uses', 'bugs', 'todo', 'fact'].includes(role)).map(fact),
    ['Categories', categories.join(', ') || undefined],
  ];
}

/** Arguments, fields or properties under a heading at `level`. */
export function renderMembers(
  label: string,
  members: readonly Member[],
  scope: Scope,
  level: number,
): string {
  const items = members.map((member, index) => {
    const attributes = [
      ...[...member.flags, STATUS_LABELS[member.status]].filter(Boolean).map(badge),
      member.type ? ` <span class="idl-attribute">type ${code(member.type)}</span>` : '',
      member.default ? ` <span class="idl-attribute">default ${code(member.default)}</span>` : '',
      member.value ? ` <span class="idl-attribute">${code(member.value)}</span>` : '',
    ];
    const term = `<dt${member.id ? ` id="${member.id}"` : ''}>${code(member.name)}${attributes.join('')}</dt>`;
    // `x, y - the position` describes both at once.
    const next = members[index + 1]?.texts ?? [];
    if (member.texts.length === 1 && next.length === 1 && next[0] === member.texts[0]) return term;
    return `${term}<dd>${lines(member.texts.map((text) => renderText(text, scope, { level: level + 1 })))}</dd>`;
  });
  return headed(level, label, items.length > 0 ? `<dl class="idl-members">\n${lines(items)}\n</dl>` : '');
}
