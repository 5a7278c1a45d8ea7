import type { Template } from './tree.ts';

/** The parts that a template always prints, in order. */
export function fixedTextsOf(template: Template): string[] {
  const nodes = template.kind === 'page' ? template.body : [...template.head, ...template.tail];
  return nodes.flatMap((node) => (node.type === 'text' ? node.text : []));
}
