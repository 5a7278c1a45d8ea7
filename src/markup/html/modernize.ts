import { type Element, text } from './tree.ts';

const SUCCESSORS = new Map([
  ['tt', 'code'],
  ['strike', 's'],
]);

/** Rewrites what GitHub allows and HTML has retired, so that a page stays valid. */
export function modernize({ children }: Element): void {
  for (const [index, child] of children.entries()) {
    if (child.type === 'text') continue;
    const { properties } = child;
    if (child.tagName === 'img' && !properties.src) children[index] = text(properties.alt ?? '');
    child.tagName = SUCCESSORS.get(child.tagName) ?? child.tagName;
    const name = take(child, 'name');
    if (name) properties.id ||= name;
    const style = takeLayout(child);
    if (style) properties.style = style;
    modernize(child);
  }
}

function take({ properties }: Element, name: string): string {
  const value = properties[name];
  if (value !== undefined) delete properties[name];
  return value ?? '';
}

/** Removes an element's layout attributes, and gives the same as CSS. */
function takeLayout(node: Element): string {
  const { tagName, properties } = node;
  const align = take(node, 'align').toLowerCase();
  const valign = take(node, 'valign').toLowerCase();
  const rules: string[] = [];
  if (tagName === 'img' || tagName === 'table') {
    if (/left|right/.test(align)) rules.push(`float:${align}`);
    else if (tagName === 'table' && align === 'center') rules.push('margin-inline:auto');
  } else if (/left|right|center|justify/.test(align)) {
    rules.push(`text-align:${align}`);
  }
  const vertical = tagName === 'img' ? align : valign;
  if (/top|middle|bottom/.test(vertical)) rules.push(`vertical-align:${vertical}`);
  for (const side of ['width', 'height']) {
    const length = properties[side];
    if (!length || (/^(img|source)$/.test(tagName) && /^\d+$/.test(length))) continue;
    rules.push(`${side}:${take(node, side).toLowerCase().replace(/\d$/, '$&px')}`);
  }
  return rules.join(';');
}
