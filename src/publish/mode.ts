import type { BuildOptions } from '../options/build-options.ts';
import type { BuildRequest, BuildResult, SiteFacts } from '../pipeline/types.ts';
import type { Problem } from '../problems/problem.ts';
import type { Clone } from './clone.ts';
import type { PagesSite } from './pages.ts';
import type { Pushed, PushPlan } from './push.ts';
import type { CommitValues, Trigger } from './target.ts';

export interface CommitRequest {
  clone: Clone;
  options: BuildOptions;
  values: CommitValues;
  trigger: Trigger;
  /** The branch and folder that Pages serves, where that can be known. */
  pagesSource?: () => Promise<PagesSite['source']>;
  /** A folder to work in, which the caller removes. */
  scratch: string;
}

/** One of the two ways to commit a site: to a branch, or in place. */
export interface CommitMode {
  branch: string;
  /** What to build with. */
  options: BuildRequest;
  plan(result: BuildResult, facts: SiteFacts): Promise<PushPlan>;
  /** Brings the clone in line with what was pushed. */
  settle?(result: BuildResult, pushed: Pushed): Promise<Settled>;
}

export interface Settled {
  /** The generated files were taken out of the work tree again. */
  undone: boolean;
  problems: Problem[];
}
