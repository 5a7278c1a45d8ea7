import { nearest } from '../problems/nearest.ts';
import { error, type Fault, type Finding, quote, type ValidationContext } from './finding.ts';
import { attributeOf, attributeRange, trimSpace, type XmlElement } from './xml/element.ts';

export interface CheckContext extends ValidationContext {
  /** The text came from a template, so a hint may name a symbol. */
  generated: boolean;
}

/** Judges a text or an attribute. The message goes on from the name and the value: "is not a date". */
export type ValueCheck = (value: string, context: CheckContext) => Fault | undefined;

export interface AttributeRule {
  required?: boolean;
  value?: ValueCheck;
}

/** What an element may hold. With no `value` it holds no text; with no `children`, no elements. */
export interface ElementRule {
  required?: boolean;
  repeats?: boolean;
  value?: ValueCheck;
  /** Space around the value is part of it. */
  keepsSpace?: boolean;
  attributes?: Record<string, AttributeRule>;
  /** Elements of other namespaces are allowed beside these. */
  children?: Record<string, ElementRule>;
  /** What the rest of the rule cannot say. */
  also?: (element: XmlElement, checker: Checker) => void;
}

/** The words and problem codes of one format. */
export interface Format {
  /** With its article, as in "is not an RSS element". */
  name: string;
  codes: Record<'unknown' | 'missing' | 'repeated' | 'attribute' | 'text', string>;
  /** Sees each element of another namespace. */
  extension?: (element: XmlElement, checker: Checker) => void;
}

/** Bounds memory, and still leaves room for several faults in each of a full sitemap's entries. */
const MAX_FINDINGS = 250_000;

/** Checks the elements of one document against rules, and gathers the findings. */
export class Checker {
  readonly findings: Finding[] = [];
  readonly context: CheckContext;
  readonly #document: string;
  readonly #format: Format;

  constructor(document: string, format: Format, context: CheckContext) {
    this.#document = document;
    this.#format = format;
    this.context = context;
  }

  add(finding: Finding): void {
    if (this.findings.length < MAX_FINDINGS) this.findings.push(finding);
    // An error must not be lost behind a flood of warnings.
    else if (finding.severity === 'error') this.findings[MAX_FINDINGS] ??= finding;
  }

  report(element: XmlElement, fault: Fault): void {
    this.add({ ...fault, offset: element.offset });
  }

  /** Reports on the element's text, or on one of its attributes. */
  reportValue(element: XmlElement, fault: Fault | undefined, attribute?: string): void {
    if (!fault) return;
    const { name, offset, contentStart: start, contentEnd: end } = element;
    const subject = attribute
      ? `<${name}> ${attribute}=${quote(attributeOf(element, attribute) ?? '')}`
      : `<${name}> ${quote(trimSpace(element.text))}`;
    const value = attribute ? attributeRange(this.#document, element, attribute) : { start, end };
    this.add({ ...fault, message: `${subject} ${fault.message}`, offset, ...(value && { value }) });
  }

  check(element: XmlElement, rule: ElementRule): void {
    if (rule.attributes || element.attributes.length > 0) this.#checkAttributes(element, rule.attributes);
    const text = rule.keepsSpace ? element.text : trimSpace(element.text);
    if (!rule.value && text !== '') {
      this.reportValue(element, error(this.#format.codes.text, 'is text where none is allowed', 'remove it'));
    }
    if (rule.children) this.#checkChildren(element, rule.children);
    else if (element.children.length > 0) this.#refuseChildren(element, rule);
    else if (rule.value) this.reportValue(element, rule.value(text, this.context));
    rule.also?.(element, this);
  }

  #checkAttributes(element: XmlElement, rules: Record<string, AttributeRule> = {}): void {
    const code = this.#format.codes.attribute;
    for (const { name, uri, value } of element.attributes) {
      if (Object.hasOwn(rules, name)) {
        this.reportValue(element, rules[name]?.value?.(value, this.context), name);
      } else if (uri === '') {
        const likely = nearest(name, Object.keys(rules));
        const hint = likely ? `did you mean ${likely}?` : 'remove it';
        this.report(element, error(code, `<${element.name}> takes no attribute ${name}`, hint));
      }
    }
    for (const name in rules) {
      if (rules[name]?.required && attributeOf(element, name) === undefined) {
        this.report(element, error(code, `<${element.name}> has no ${name} attribute`, `add ${name}="…"`));
      }
    }
  }

  #checkChildren(parent: XmlElement, rules: Record<string, ElementRule>): void {
    const { codes, extension } = this.#format;
    const seen: string[] = [];
    for (const child of parent.children) {
      const rule = child.uri === parent.uri && Object.hasOwn(rules, child.local) && rules[child.local];
      if (rule) {
        if (!seen.includes(child.local)) seen.push(child.local);
        else if (!rule.repeats) {
          const message = `<${parent.name}> has more than one <${child.name}>`;
          this.report(child, error(codes.repeated, message, 'keep only one'));
        }
        this.check(child, rule);
      } else if (child.uri === parent.uri || child.uri === '') {
        this.#refuseUnknown(child, parent, Object.keys(rules));
      } else {
        extension?.(child, this);
      }
    }
    for (const name in rules) {
      if (rules[name]?.required && !seen.includes(name)) {
        this.report(parent, error(codes.missing, `<${parent.name}> has no <${name}>`, `add <${name}>`));
      }
    }
  }

  #refuseUnknown(child: XmlElement, parent: XmlElement, known: string[]): void {
    const likely = nearest(child.local, known);
    let hint = `<${parent.name}> takes ${known.join(', ')}, and elements of other namespaces`;
    if (likely === child.local) hint = `put it in the namespace of <${parent.name}>`;
    else if (likely) hint = `did you mean <${likely}>?`;
    const message = `<${child.name}> is not ${this.#format.name} element of <${parent.name}>`;
    this.report(child, error(this.#format.codes.unknown, message, hint));
  }

  #refuseChildren(parent: XmlElement, rule: ElementRule): void {
    const hint = rule.value ? 'write < as &lt;, or put the text in <![CDATA[ ]]>' : 'remove it';
    for (const child of parent.children) {
      const message = `<${parent.name}> may hold no element, but holds <${child.name}>`;
      this.report(child, error(this.#format.codes.unknown, message, hint));
    }
  }
}
