import type { Source } from '../../problems/source.ts';
import { escapeAttribute, escapeText } from '../../text/escape.ts';
import { findHeaders, wordsOnRuler } from './comments/headers.ts';
import { firstLineOf, splitAtHeadings } from './comments/headings.ts';
import { compareNames } from './lists.ts';
import { isComment } from './syntax/statements.ts';
import { unclosedHeader, type Warnings } from './warnings.ts';

/** One header, as make_html_help shows it. */
export interface Subject {
  name: string;
  purpose?: string;
  text: string;
  fileName: string;
  /** Makes the file's name a link. */
  url?: string;
}

const STYLE = `:root { color-scheme: light dark }
body { max-width: 56rem; margin: 0 auto; padding: 1rem; font: 1rem/1.5 system-ui, sans-serif; overflow-wrap: anywhere }
section { border-top: 1px solid #8886; margin-top: 2rem }
pre { overflow-x: auto }
section a { margin-right: 1em }
@media print { pre { white-space: pre-wrap } .turn { display: none } }`;

export function readSubjects(source: Source, url: string | undefined, warnings: Warnings): Subject[] {
  const lines = source.text.split('\n');
  const fileName = source.file.slice(source.file.lastIndexOf('/') + 1);
  return findHeaders(lines).flatMap((header) => {
    if (!header.lines.some((line) => line.text)) return [];
    if (!header.closed) warnings.add(source, unclosedHeader(header));
    const parts = splitAtHeadings(header.lines);
    const written = lines.slice(header.first - 1, header.last).filter((line, index, { length }) => {
      const isRuler = index === 0 || (header.closed && index === length - 1);
      return !isRuler || wordsOnRuler(line);
    });
    return {
      name:
        /^(?:(?:pro|function)\s+)?([\w$:]+)/i.exec(firstLineOf(parts, 'name') ?? '')?.[1] ??
        fileName.replace(/\.pro$/i, ''),
      purpose: firstLineOf(parts, 'purpose'),
      text: written.map((line) => (isComment(line) ? line.trimStart().slice(1) : line)).join('\n'),
      fileName,
      url,
    };
  });
}

/** The whole page: a list of the subjects from A to Z, then each as it was written. */
export function renderHelpPage(found: readonly Subject[], title: string, modified: Date): string {
  const uses = new Map<string, number>();
  const subjects = found
    .toSorted((a, b) => compareNames(a.name, b.name))
    .map((subject) => {
      // make_html_help's anchors are the names in capitals; links to them keep working.
      const anchor = subject.name.toUpperCase().replace(/[^\w:$]/g, '_') || '_';
      uses.set(anchor, (uses.get(anchor) ?? 0) + 1);
      return { ...subject, id: uses.get(anchor) === 1 ? anchor : `${anchor}-${uses.get(anchor)}` };
    });
  const link = (subject: (typeof subjects)[number] | undefined, label = ''): string =>
    subject ? `<a href="#${subject.id}">${label}${escapeText(subject.name)}</a>` : '';
  const list = subjects.map(
    (each) => `<li>${link(each)}${each.purpose ? ` – ${escapeText(each.purpose)}` : ''}</li>`,
  );
  const blocks = subjects.map(({ id, name, text, fileName, url }, index) => {
    const file = escapeText(fileName);
    return `<section id="${id}">
<h2>${escapeText(name)}</h2>
<p class="turn">${link(subjects[index - 1], 'Previous: ')} ${link(subjects[index + 1], 'Next: ')} <a href="#list">List of routines</a></p>
<pre tabindex="0">
${escapeText(text.replace(/[^\P{Cc}\t\n]/gu, ' '))}</pre>
<p>Source: ${url ? `<a href="${escapeAttribute(url)}">${file}</a>` : file}</p>
</section>`;
  });
  const day = modified.toISOString().slice(0, 10);
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeText(title)}</title>
<style>
${STYLE}
</style>
</head>
<body>
<main>
<h1>${escapeText(title)}</h1>
<p>Last modified: <time datetime="${day}">${day}</time></p>
<h2 id="list">List of routines</h2>
<ul>
${list.join('\n')}
</ul>
${blocks.join('\n')}
</main>
</body>
</html>
`;
}
