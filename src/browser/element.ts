type Tag = keyof HTMLElementTagNameMap;

/** Strings among the children become text, never markup. */
export function element<T extends Tag>(
  tag: T,
  properties: Partial<Omit<HTMLElementTagNameMap[T], 'innerHTML' | 'outerHTML'>> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[T] {
  const made = document.createElement(tag);
  Object.assign(made, properties);
  made.append(...children);
  return made;
}

export function button(label: string, onclick: () => void): HTMLButtonElement {
  return element('button', { type: 'button', onclick }, label);
}
