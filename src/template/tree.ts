import type { Source } from '../problems/source.ts';
import type { Encoding } from './escaping.ts';
import type { Spot } from './markup.ts';
import type { Need, SymbolRow } from './symbols/row.ts';

export type TemplateKind = 'page' | 'sitemap' | 'feed';

interface Positioned {
  /** In the template's text. */
  offset: number;
  spot: Spot;
}

export interface TextNode extends Positioned {
  type: 'text';
  text: string;
}

export interface SymbolNode extends Positioned {
  /** `if` and `unless` ask about the symbol in place of printing it. */
  type: 'print' | 'if' | 'unless';
  name: string;
  row: SymbolRow;
  block: TemplateNode[];
}

export type TemplateNode = TextNode | SymbolNode;

export interface Template extends Encoding {
  kind: TemplateKind;
  source: Source;
  /** A page is all body. */
  head: TemplateNode[];
  body: TemplateNode[];
  tail: TemplateNode[];
  needs: Set<Need>;
  /** The names of the symbols that it prints. */
  printed: Set<string>;
  /** And of those that `if` and `unless` ask about. */
  asked: Set<string>;
}
