import type { Severity } from '../problems/problem.ts';

/** A fault in an XML text, placed by offset so that it can be traced to what wrote that part. */
export interface Finding {
  severity: Severity;
  code: string;
  message: string;
  hint?: string;
  /** The `<` of the element at fault, or of its parent if it is missing. In ill-formed XML, the fault itself. */
  offset: number;
  /** The raw content or attribute value, when that is at fault rather than the structure. */
  value?: Range;
}

export interface Range {
  start: number;
  end: number;
}

export interface ValidationContext {
  now: Date;
  baseUrl?: string | undefined;
}

/** A finding before it has a place. */
export type Fault = Omit<Finding, 'offset' | 'value'>;

export function error(code: string, message: string, hint?: string): Fault {
  return { severity: 'error', code, message, ...(hint && { hint }) };
}

export function warning(code: string, message: string, hint?: string): Fault {
  return { ...error(code, message, hint), severity: 'warning' };
}

export function notice(code: string, message: string, hint?: string): Fault {
  return { ...error(code, message, hint), severity: 'notice' };
}

/** A value from the document, short enough for a message. */
export function quote(value: string): string {
  return JSON.stringify(value.length > 80 ? `${value.slice(0, 79).replace(/\p{Cs}$/u, '')}…` : value);
}
