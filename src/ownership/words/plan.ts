import { withCommas } from '../../limits.ts';
import { compareBytes } from '../../text/compare.ts';
import { counted } from '../../text/counted.ts';
import { type Action, type Cause, isChange, isLoss, OWNERS, type Plan, type Step } from '../plan.ts';

const ACTIONS: Action[] = ['add', 'replace', 'delete', 'leave'];

const CAUSES: Record<Cause, string> = {
  keep: 'keep matches it',
  'keep-last': 'keep-last has no room for it',
  remove: 'remove asks for it',
  overwrite: 'overwrite is set',
  setting: 'the site has its own',
  template: 'the template has no mark',
  displaced: 'the site has its own',
  'own-page': "it is its folder's page",
};

export interface Row {
  path: string;
  note: string;
}

export function describePlan(plan: Plan): string[] {
  const lines = planRows(plan).flatMap(([action, rows]) =>
    rows.map(({ path, note }) => `${action.padEnd(8)} ${path}  (${note})`),
  );
  return [`Plan for ${placeOf(plan)}:`, ...lines, summarizePlan(plan)];
}

/** By action, every change and all that is not this site's. The files that another publish keeps count as one. */
export function planRows(plan: Plan): [Action | 'omit', Row[]][] {
  const isFolded = (step: Step): boolean =>
    step.action === 'leave' && step.site !== undefined && !step.reveals;
  const sites = new Map<string, number>();
  for (const { site = '' } of plan.steps.filter(isFolded)) sites.set(site, (sites.get(site) ?? 0) + 1);
  const rows: Record<Action | 'omit', Row[]> = {
    add: [],
    replace: [],
    delete: [],
    leave: Array.from(sites, ([site, count]) => ({
      path: site || './',
      note: `${OWNERS['other-site']}; ${counted(count, 'file')}`,
    })),
    omit: plan.omitted.map(({ path, owner }) => ({ path, note: `gives way to what is ${OWNERS[owner]}` })),
  };
  for (const step of plan.steps) {
    if (!isFolded(step) && (isChange(step) || step.owner !== 'site'))
      rows[step.action].push({ path: step.path, note: about(step, plan) });
  }
  return [...ACTIONS, 'omit' as const]
    .filter((action) => rows[action].length > 0)
    .map((action) => [action, rows[action].sort((a, b) => compareBytes(a.path, b.path))]);
}

/** Such as `2 to add, 1 to replace, 0 to delete, 7 to leave.` */
export function summarizePlan({ steps, dropsHistory }: Plan): string {
  const counts = ACTIONS.map(
    (action) => `${withCommas(steps.filter((step) => step.action === action).length)} to ${action}`,
  );
  return `${counts.join(', ')}.${dropsHistory ? " One commit replaces the branch's history." : ''}`;
}

export function placeOf({ destination, name }: Plan): string {
  if (destination === 'pages') return `the Pages artifact ${name}, which replaces all that Pages serves`;
  return `${{ root: 'the root', mirror: 'the output folder', branch: 'the branch' }[destination]} ${name}`;
}

function about({ action, owner, cause, backup, reveals }: Step, { backups }: Plan): string {
  const kept =
    backup === 'copy' ? `a copy goes to ${backups}` : backup ? 'git keeps the old one' : 'no copy is kept';
  return [
    OWNERS[owner],
    cause && CAUSES[cause],
    isLoss({ action, owner }) && kept,
    reveals && `gives away ${reveals.path}`,
  ]
    .filter(Boolean)
    .join('; ');
}
