import { ScriptState } from './script-state.ts';

export type Dialect = 'html' | 'xml';

/** Where in the markup a piece of a template stands. */
export interface Spot {
  /** `plain` is inside `<title>` or `<textarea>`; `raw` is inside `<script>` or `<style>`. */
  zone: 'text' | 'plain' | 'raw' | 'tag' | 'attribute' | 'comment' | 'cdata' | 'declaration';
  /** What the text there means. `code` is a script outside its strings and comments. */
  meaning: 'text' | 'url' | 'date' | 'script' | 'code' | 'style' | 'style-url' | 'markup';
  /** The attribute's name; else the element that was opened last, if it is still open. In lower case. */
  name: string;
  quote: string;
  /** Differs from one attribute value or element to the next. */
  valueId: number;
  /** Nothing but white space stands before it in that value. */
  atStart: boolean;
}

export interface Segment {
  text: string;
  spot: Spot;
}

const URL_ATTRIBUTES =
  /^(?:(?:\w+:)?href|src|srcset|poster|cite|data|url|(?:form)?action|background|longdesc|xml:base)$/;
const URL_ELEMENTS = /^(?:(?:\w+:)?loc|link|guid|url|comments|docs)$/;
const DATE_ELEMENTS = /^(?:pubdate|lastbuilddate)$/;
const OPENERS: Record<Dialect, RegExp> = {
  html: /<!--|<[!?]|<\/?(?:[a-z][^\s/>]*|$)/gi,
  xml: /<!--|<!\[CDATA\[|<[!?]|<\/?(?:[\p{L}_:][^\s/>]*|$)/gu,
};
const TAG_PART = /\/?>|=\s*["']?|[^\s=/>]+|[\s/]/y;
const CLOSERS = {
  comment: /-->/g,
  cdata: /\]\]>/g,
  declaration: />/g,
  '"': /"/g,
  "'": /'/g,
  '': /(?=[\s>])/g,
};
const HTML_ZONES: Record<string, Spot['zone']> = {
  script: 'raw',
  style: 'raw',
  title: 'plain',
  textarea: 'plain',
};
const RECENT_CHARACTERS = 200;

/** Reads markup piece by piece, as a browser or XML parser would, and knows the spot that it has reached. */
export class MarkupScanner {
  readonly #dialect: Dialect;
  #zone: Spot['zone'] = 'text';
  #element = '';
  #attribute = '';
  #quote: '"' | "'" | '' = '';
  #valueId = 0;
  /** The end of the current value so far. */
  #recent = '';
  #script: ScriptState | undefined;

  constructor(dialect: Dialect) {
    this.#dialect = dialect;
  }

  get spot(): Spot {
    const inAttribute = this.#zone === 'attribute';
    return {
      zone: this.#zone,
      meaning: this.#meaning(),
      name: inAttribute ? this.#attribute : this.#element,
      quote: inAttribute ? this.#quote : '',
      valueId: this.#valueId,
      atStart: this.#recent.trim() === '',
    };
  }

  /** Notes that a symbol prints something here. */
  passValue(): void {
    this.#recent = `${this.#recent.slice(-RECENT_CHARACTERS)}_`;
  }

  /** Cuts the text wherever the spot changes. */
  read(text: string): Segment[] {
    const segments: Segment[] = [];
    for (let at = 0; at < text.length; ) {
      const pattern = this.#zone === 'tag' ? TAG_PART : this.#endOfZone();
      pattern.lastIndex = at;
      const match = pattern.exec(text);
      const content = text.slice(at, match?.index);
      if (content) {
        segments.push({ text: content, spot: this.spot });
        this.#readContent(content);
      }
      if (!match) break;
      const [mark] = match;
      if (mark) segments.push({ text: mark, spot: MARKUP });
      if (this.#zone === 'tag') this.#readTagPart(mark);
      else this.#leaveZone(mark);
      at = match.index + mark.length;
    }
    return segments;
  }

  #endOfZone(): RegExp {
    const zone = this.#zone;
    if (zone === 'attribute') return CLOSERS[this.#quote];
    if (zone === 'raw' || zone === 'plain') return new RegExp(`</${this.#element}\\b`, 'gi');
    return zone === 'text' || zone === 'tag' ? OPENERS[this.#dialect] : CLOSERS[zone];
  }

  #readContent(content: string): void {
    const inAttribute = this.#zone === 'attribute';
    if (inAttribute && this.#meaning() === 'url' && /^\s*javascript:/i.test(this.#recent + content)) {
      this.#script = new ScriptState();
    }
    this.#script?.read(
      inAttribute ? content.replace(/&quot;|&#34;/g, '"').replace(/&apos;|&#39;/g, "'") : content,
    );
    this.#recent = (this.#recent + content).slice(-RECENT_CHARACTERS);
  }

  #leaveZone(mark: string): void {
    if (this.#zone === 'attribute') this.#enter('tag');
    else if (!mark.startsWith('<')) this.#zone = 'text';
    else if (mark === '<!--') this.#zone = 'comment';
    else if (mark === '<![CDATA[') this.#zone = 'cdata';
    else if (mark === '<!' || mark === '<?') this.#zone = 'declaration';
    else {
      this.#element = mark.startsWith('</') ? '' : mark.slice(1).toLowerCase();
      this.#enter('tag');
    }
  }

  #readTagPart(part: string): void {
    const isHtml = this.#dialect === 'html';
    if (part.startsWith('=')) {
      this.#quote = part.endsWith('"') ? '"' : part.endsWith("'") ? "'" : '';
      this.#enter('attribute', isHtml && this.#attribute.startsWith('on'));
    } else if (part.endsWith('>')) {
      // HTML ignores the slash of `<script/>`, but SVG's `<title/>` is empty.
      if (part === '/>' && !(isHtml && this.#element === 'script')) this.#element = '';
      const zone = isHtml && Object.hasOwn(HTML_ZONES, this.#element) ? HTML_ZONES[this.#element] : undefined;
      this.#enter(zone ?? 'text', isHtml && this.#element === 'script');
    } else if (/[^\s/]/.test(part)) {
      this.#attribute = part.toLowerCase();
    }
  }

  #enter(zone: Spot['zone'], isScript = false): void {
    this.#zone = zone;
    this.#valueId++;
    this.#recent = '';
    this.#script = isScript ? new ScriptState() : undefined;
  }

  #meaning(): Spot['meaning'] {
    const zone = this.#zone;
    if (this.#script) return this.#script.inCode ? 'code' : 'script';
    if (zone === 'tag' || zone === 'declaration') return 'markup';
    if (zone === 'raw' || (zone === 'attribute' && this.#attribute === 'style')) {
      return /url\([^)]*$/i.test(this.#recent) ? 'style-url' : 'style';
    }
    if (zone === 'attribute') {
      return this.#attribute === 'srcdoc' ? 'markup' : URL_ATTRIBUTES.test(this.#attribute) ? 'url' : 'text';
    }
    if (this.#dialect === 'html' || zone === 'comment') return 'text';
    return URL_ELEMENTS.test(this.#element) ? 'url' : DATE_ELEMENTS.test(this.#element) ? 'date' : 'text';
  }
}

const MARKUP: Spot = { zone: 'tag', meaning: 'markup', name: '', quote: '', valueId: -1, atStart: false };

/** Whether what follows two spots is read in the same way. */
export function isSameKindOfSpot(a: Spot, b: Spot): boolean {
  return a.zone === b.zone && a.quote === b.quote && (a.zone === 'text' || a.meaning === b.meaning);
}
