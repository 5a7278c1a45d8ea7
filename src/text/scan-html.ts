import { Tokenizer } from 'htmlparser2';

export interface TagListener {
  open(name: string, attributes: Map<string, string>, selfClosing: boolean): void;
  close(name: string): void;
  text(text: string): void;
  /** Told of each attribute, with where the whole of it stands. */
  attribute?(name: string, value: string, start: number, end: number): void;
}

/**
 * Reports the tags and text of HTML as they stand, with names in lower case and references decoded.
 * htmlparser2's Parser would also pair the tags, but in time that grows with the square of their depth.
 */
export function scanHtml(html: string, listener: TagListener): void {
  let tag = '';
  let attributes = new Map<string, string>();
  let name = '';
  let value = '';
  let attributeStart = 0;
  const nameAt = (start: number, end: number): string => html.slice(start, end).toLowerCase();
  const ignore = (): void => {};
  const tokenizer = new Tokenizer(
    { decodeEntities: true },
    {
      onopentagname(start, end) {
        tag = nameAt(start, end);
        attributes = new Map();
      },
      onattribname(start, end) {
        name = nameAt(start, end);
        attributeStart = start;
        value = '';
      },
      onattribdata(start, end) {
        value += html.slice(start, end);
      },
      onattribentity(codePoint) {
        value += String.fromCodePoint(codePoint);
      },
      onattribend(_quote, end) {
        listener.attribute?.(name, value, attributeStart, end);
        if (!attributes.has(name)) attributes.set(name, value);
      },
      onopentagend: () => listener.open(tag, attributes, false),
      onselfclosingtag: () => listener.open(tag, attributes, true),
      onclosetag: (start, end) => listener.close(nameAt(start, end)),
      ontext: (start, end) => listener.text(html.slice(start, end)),
      ontextentity: (codePoint) => listener.text(String.fromCodePoint(codePoint)),
      oncdata: ignore,
      oncomment: ignore,
      ondeclaration: ignore,
      onprocessinginstruction: ignore,
      onend: ignore,
    },
  );
  tokenizer.write(html);
  tokenizer.end();
}
