import type { SiteView } from './scope.ts';

export type KnownFact = readonly [fact: object, value: unknown];

/** A typed key for what a feature works out once, for its symbols to read. */
export class Fact<Value> {
  /** For a plan's `facts`. */
  is(value: Value): KnownFact {
    return [this, value];
  }

  /** Nothing while the feature is off. */
  of({ facts }: SiteView): Value | undefined {
    return facts.get(this) as Value | undefined;
  }
}
