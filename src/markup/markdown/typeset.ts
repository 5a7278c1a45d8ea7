import { LIMITS } from '../../limits.ts';
import { type Element, isElement, textOf } from '../html/tree.ts';

export interface BadFormula {
  /** As it is written. */
  formula: string;
  reason: string;
}

/** Turns the formulas among `elements` into MathML. Gives those that it cannot, which stay as code. */
export async function typesetFormulas(elements: Element[]): Promise<BadFormula[]> {
  const formulas = elements.filter((node) => node.properties.class === 'language-math');
  if (formulas.length === 0) return [];
  const typeset = await (await import('../latex/typesetter.ts')).loadTypesetter();
  const blocks = new Map(
    elements.filter((node) => isElement(node, 'pre')).map((pre) => [pre.children[0], pre]),
  );
  const bad: BadFormula[] = [];
  for (const code of formulas.slice(0, LIMITS.latexFormulas)) {
    const formula = textOf(code).trim();
    const block = blocks.get(code);
    const result = typeset(withoutDollars(formula), block !== undefined || formula.startsWith('$$'));
    if ('failure' in result) {
      bad.push({ formula, reason: result.failure });
      continue;
    }
    const wrapper = block ?? code;
    wrapper.tagName = block ? 'div' : 'span';
    // A keyboard can scroll a wide formula only if it can reach it.
    wrapper.properties = block ? { class: 'formula', tabindex: '0' } : {};
    wrapper.children = [{ type: 'text', value: formula, html: result.mathMl }];
  }
  return bad;
}

function withoutDollars(formula: string): string {
  return formula.replace(/^\$[$`]?(.*?)[$`]?\$$/s, '$1');
}
