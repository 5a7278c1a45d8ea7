import type { Outline, Part } from '../ownership/outline.ts';
import { keepsHtml } from './escaping.ts';
import { printedText } from './render.ts';
import type { Template, TemplateNode } from './tree.ts';

const NAMES_ENTRY = new Set(['filename', 'filehref', 'fileurl', 'filerawurl', 'filelabel', 'filetitle']);

/** All that a template can print. */
export function outlineOf(template: Template): Outline {
  const partsOf = (nodes: TemplateNode[]): Part[] => nodes.map(partOf);
  const partOf = (node: TemplateNode): Part => {
    if (node.type === 'text') return { type: 'text', text: printedText(template, node) };
    const { type, name, row, spot } = node;
    const parts = partsOf(node.block);
    if (type !== 'print') return { type: 'optional', parts };
    if (row.kind === 'loop') return { type: row.opens === 'file' ? 'rows' : 'repeated', parts };
    const isMarkup = spot.zone === 'cdata' || (row.kind === 'html' && keepsHtml(spot, template.dialect));
    const gap: Part = {
      type: 'gap',
      holds: isMarkup ? 'markup' : 'value',
      namesEntry: NAMES_ENTRY.has(name),
    };
    return row.kind === 'names' || row.kind === 'words' ? { type: 'repeated', parts: [gap, ...parts] } : gap;
  };
  const body = partsOf(template.body);
  if (template.kind === 'page') return body;
  return [...partsOf(template.head), { type: 'repeated', parts: body }, ...partsOf(template.tail)];
}
