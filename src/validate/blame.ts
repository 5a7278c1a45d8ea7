import type { Place, Problem } from '../problems/problem.ts';
import { lastAtOrBefore } from '../problems/source.ts';
import { originOf, type Tracer } from '../template/render.ts';
import type { Template, TemplateNode } from '../template/tree.ts';
import type { Finding } from './finding.ts';

const STORY_ELEMENTS = /^(?:title|description|content:encoded)$/;

interface Span {
  node: TemplateNode;
  origin: Place | undefined;
}

/** Places each finding in generated XML at the template line or sidecar that caused it, by rendering again with a trace. */
export function blame(
  findings: Finding[],
  template: Template,
  render: (tracer: Tracer) => unknown,
): Problem[] {
  if (findings.length === 0) return [];
  const starts: number[] = [];
  const spans: Span[] = [];
  render((node, scope) => {
    if (node.type === 'if' || node.type === 'unless') return;
    starts.push(scope.length);
    spans.push({ node, origin: node.type === 'print' ? originOf(node, scope) : undefined });
  });
  return findings.map(({ offset, value, ...problem }) => {
    const inValue = value
      ? spans.slice(lastAtOrBefore(starts, value.start), lastAtOrBefore(starts, value.end - 1) + 1)
      : [];
    const index = lastAtOrBefore(starts, offset);
    const node = spans[index]?.node;
    const within = node?.type === 'text' ? Math.min(offset - (starts[index] ?? 0), node.text.length - 1) : 0;
    return {
      ...problem,
      ...(guiltySidecar(inValue) ?? template.source.placeAt((node?.offset ?? 0) + within)),
    };
  });
}

/** A sidecar is at fault only where the template put its value in a fitting element and added nothing suspect. */
function guiltySidecar(spans: Span[]): Place | undefined {
  const texts = spans
    .flatMap(({ node }) => (node.type === 'text' && node.spot.zone !== 'tag' ? [node.text] : []))
    .join('');
  const guilty = spans.findLast(({ node, origin }) => {
    if (!origin || node.type === 'text') return false;
    if (node.row.kind === 'date') return node.spot.meaning === 'date' && texts.trim() === '';
    return STORY_ELEMENTS.test(node.spot.name) && !/href|src/i.test(texts);
  });
  return guilty?.origin;
}
