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
