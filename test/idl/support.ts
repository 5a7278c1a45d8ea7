import assert from 'node:assert/strict';
import { buildReference } from '../../src/features/idl/reference.ts';
import { Source } from '../../src/problems/source.ts';
import { htmlToLine } from '../../src/text/html.ts';

/** The reference of these files, with its pages by path. */
export function reference(files, { overview = undefined, ...options } = {}) {
  const built = buildReference({
    sources: Object.entries(files).map(([path, text]) => new Source(path, text)),
    overview: overview && new Source(...overview),
    user: false,
    title: 'Library',
    dateOf: () => Date.UTC(2024, 4, 17),
    folderSuffix: () => '',
    ...options,
  });
  const html = (path) => {
    const page = built.pages.find((each) => each.path === path);
    assert.ok(page, `no page ${path}`);
    return page.html;
  };
  return {
    ...built,
    html,
    text: (path) => htmlToLine(html(path)),
    warnings: built.problems.map(({ line, code }) => `${line} ${code}`),
  };
}

/** A header with these lines. */
export function header(...lines) {
  return `;+\n${lines.map((line) => `; ${line}\n`).join('')};-\n`;
}

/** The page of the one file `a.pro`. */
export function page(source, options = {}) {
  const built = reference({ 'a.pro': source }, options);
  return { ...built, html: built.html('a.pro.html'), text: built.text('a.pro.html') };
}

export function includes(text, ...parts) {
  for (const part of parts) assert.ok(text.includes(part), `${part}\nis not in\n${text}`);
}
