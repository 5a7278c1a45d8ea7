import type { Plan } from '../ownership/plan.ts';
import type { BuildResult } from '../pipeline/types.ts';
import { countSeverity } from '../problems/problem.ts';
import { describeCounts } from '../site/inventory.ts';
import { counted } from '../text/counted.ts';
import type { Terminal } from './terminal.ts';

export const contents = ({ pages, items }: BuildResult): string =>
  counted(pages, 'page') + (items > 0 ? ` and ${counted(items, 'feed item')}` : '');

/** What would have happened to the site next, if it has been stopped. */
type LastStep = 'written' | 'pushed';

/** Prints a build's problems and its last line, and gives the exit code. */
export function finish(
  result: BuildResult,
  terminal: Terminal,
  summary: string,
  facts = {},
  lastStep: LastStep = 'written',
): number {
  const { ok, path, baseUrl, pages, items, bytes, written, removed, counts, problems } = result;
  const [errors, warnings] = [countSeverity(problems, 'error'), countSeverity(problems, 'warning')];
  terminal.report(problems, {
    ok,
    path,
    baseUrl,
    pages,
    items,
    bytes,
    written,
    removed,
    counts,
    errors,
    warnings,
    ...facts,
  });
  const tally = `${counted(errors, 'error')}, ${counted(warnings, 'warning')}.`;
  if (ok)
    terminal.say(
      `${summary}${errors + warnings > 0 ? ` ${tally}` : ''} ${describeCounts(counts, 'dryRun' in facts)}`,
    );
  else if (!terminal.json) terminal.complain(`${tally} ${whyStopped(result, lastStep)}`);
  return ok ? 0 : 1;
}

/** Prints the plans of a dry run, and then ends as the build would have. */
export async function finishDryRun(
  result: BuildResult,
  made: (Plan | undefined)[],
  terminal: Terminal,
  facts = {},
): Promise<number> {
  const plans = made.filter((plan) => plan !== undefined);
  await printPlans(plans, terminal);
  return finish(result, terminal, `Checked ${contents(result)}. ${DRY_RUN}`, {
    ...facts,
    dryRun: true,
    plans,
  });
}

export const DRY_RUN = 'This was a dry run, and nothing has changed.';

export async function printPlans(plans: Plan[], terminal: Terminal): Promise<void> {
  const { describePlan } = await import('../ownership/words/plan.ts');
  if (!terminal.json) terminal.print(plans.flatMap(describePlan));
}

function whyStopped({ stoppedBy, written, problems }: BuildResult, lastStep: LastStep): string {
  if (problems.some(({ severity, code }) => severity === 'error' && code.startsWith('publish/')))
    return 'Nothing was pushed.';
  if (stoppedBy === 'warning')
    return `Nothing was ${lastStep}, because of --fail-on warning. To let warnings pass, give --fail-on error.`;
  if (lastStep === 'pushed') return 'Nothing was pushed.';
  if (stoppedBy === 'error') return 'Nothing was written. To write the site anyway, give --fail-on never.';
  return `${written > 0 ? `Only ${counted(written, 'file')} could be written` : 'The build stopped'}. Fix what is reported above, and run it again.`;
}
