import { escapeText } from '../../../text/escape.ts';
import { linkTo } from '../links.ts';
import type { Scope } from '../markup/render.ts';
import type { Member } from '../members.ts';
import { targetOf } from '../names.ts';
import type { Routine } from '../pro-file.ts';
import { badges, definitions, factsOf, lines, renderMembers, renderSections } from './parts.ts';

export const THRESHOLDS = { lines: { high: 75, severe: 150 }, complexity: { high: 10, severe: 20 } };

/** As IDLdoc spells it: `name, a [, b] [, KEY=KEY]` or `result = name(a)`. `nameHtml` stands for the name. */
export function signatureOf(routine: Routine, nameHtml = escapeText(routine.name)): string {
  const formatKeyword = ({ name, type }: Member): string =>
    type?.toLowerCase() === 'boolean' ? `/${name}` : `${name}=${type || name}`;
  const written = [
    ...routine.parameters.map((member) => ({ member, text: member.name })),
    ...routine.keywords.map((member) => ({ member, text: formatKeyword(member) })),
  ].filter(({ member }) => member.status === 'declared');
  const list = written.map(({ member, text }, index) => {
    const opensList = index === 0 && routine.isFunction;
    const html = (opensList ? '' : ', ') + escapeText(text);
    // A span keeps a line from breaking inside the brackets.
    return member.flags.has('optional') ? `${opensList ? '' : ' '}<span>[${html}]</span>` : html;
  });
  return routine.isFunction ? `result = ${nameHtml}(${list.join('')})` : nameHtml + list.join('');
}

/** A figure, marked if it is high. */
export function measure(value: number, { high, severe }: { high: number; severe: number }): string {
  if (value < high) return String(value);
  return value < severe
    ? `<span class="idl-high">${value} (high)</span>`
    : `<span class="idl-severe">${value} (very high)</span>`;
}

export function renderRoutine(routine: Routine, index: number, fileScope: Scope): string {
  const scope = { ...fileScope, routine };
  const { doc, file } = routine;
  const neighbour = (label: string, other: Routine | undefined): string =>
    other ? linkTo(targetOf(other), scope.page, `${label}: ${escapeText(other.name)}`) : '';
  const links = [
    linkTo({ page: file.codePage, id: `L${routine.first}` }, scope.page, 'Source'),
    neighbour('Previous', file.routines[index - 1]),
    neighbour('Next', file.routines[index + 1]),
  ];
  const statistics = [
    `lines: ${measure(routine.codeLines, THRESHOLDS.lines)}`,
    `cyclomatic complexity: ${measure(routine.complexity, THRESHOLDS.complexity)}`,
    `modified complexity: ${measure(routine.modifiedComplexity, THRESHOLDS.complexity)}`,
  ];
  return lines([
    `<section class="idl-routine" id="${routine.id}">`,
    `<h3>${escapeText(routine.name)}${badges(doc)}</h3>`,
    `<p class="idl-links">${lines(links)}</p>`,
    `<p class="idl-signature"><code>${signatureOf(routine, `<b>${escapeText(routine.name)}</b>`)}</code></p>`,
    renderSections(doc, ['description', 'usage', 'returns'], scope, 4),
    renderMembers('Parameters', routine.parameters, scope, 4),
    renderMembers('Keywords', routine.keywords, scope, 4),
    renderSections(doc, ['arguments', 'notes', 'examples'], scope, 4),
    definitions('idl-facts', [...factsOf(doc, scope, 4), ['Statistics', statistics.join(', ')]]),
    '</section>',
  ]);
}
