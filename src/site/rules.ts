import type { Ownership } from '../ownership/ownership.ts';
import type { Filter } from './filter.ts';
import type { Order } from './order.ts';

/** How the output of a template treats a file that has its name and that no build is known to have made. */
export type Claim = 'keeps' | 'replaces';

/** All that decides what a walk makes of a folder. */
export interface WalkRules {
  /** The root: absolute, without symbolic links, with a final slash. */
  location: string;
  filter: Filter;
  ownership: Ownership;
  order: Order;
  classic: boolean;
  hidden: boolean;
  /** Outputs go into the root itself. */
  inPlace: boolean;
  /** The output folder, if it lies in the root: relative, with a final slash. */
  out: string | undefined;
  /** The templates' paths in the root. */
  templates: readonly string[];
  /** By name, the outputs of templates that this build makes. */
  outputs: ReadonlyMap<string, Claim>;
  /** Descriptions that leave something open are closed. */
  repairsMarkup: boolean;
  /** Dates are wanted. */
  dated: boolean;
  /** By its real path, what each credential is that an earlier walk came upon. */
  credentials?: ReadonlyMap<string, string>;
  substitutes?: ReadonlyMap<string, string>;
  onFolder?: (path: string) => void;
}
