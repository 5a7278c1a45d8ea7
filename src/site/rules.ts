import type { Filter } from './filter.ts';
import type { Order } from './order.ts';

/** A page, sitemap or feed that the site has a template for. */
export interface OutputRule {
  name: string;
  /** A file of that name without the mark is someone's own, and stays. */
  keepsOwn: boolean;
  /** It is not made this time, and one from an earlier build stays. */
  skipped?: boolean;
}

/** All that decides what a walk makes of a folder. */
export interface WalkRules {
  /** The root: absolute, without symbolic links, with a final slash. */
  location: string;
  filter: Filter;
  order: Order;
  classic: boolean;
  hidden: boolean;
  /** Outputs go into the root itself. */
  inPlace: boolean;
  /** Dates are wanted. */
  dated: boolean;
  indexName: string;
  /** Missing if no pages are made. */
  page: OutputRule | undefined;
  /** The sitemap and the feed. */
  rootOutputs: OutputRule[];
  /** The names of both, whether they are made or not. */
  rootOutputNames: string[];
  onFolder?: (path: string) => void;
}
