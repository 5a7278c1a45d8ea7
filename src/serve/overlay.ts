import { TEMPORARY_PREFIX } from '../io/reserved.ts';
import { formatProblem } from '../problems/format.ts';
import { countSeverity } from '../problems/problem.ts';
import { counted } from '../text/counted.ts';
import { escapeText } from '../text/escape.ts';
import type { SiteState } from './live-site.ts';

// What the preview adds to the end of each page: the build's problems, and a script that reloads.

/** No site can publish a name with the prefix of a build's temporary files. */
export const EVENTS_PATH = `/${TEMPORARY_PREFIX}events`;
export const SCRIPT_PATH = `/${TEMPORARY_PREFIX}reload.js`;

const MOST_PROBLEMS = 50;

/** A browser allows six connections to a host, so only a visible page holds one. */
export const RELOAD_SCRIPT = `(() => {
  const { version } = document.currentScript.dataset;
  let events;
  const listen = () => {
    events?.close();
    if (document.hidden) return;
    events = new EventSource(location.origin + '${EVENTS_PATH}');
    events.onmessage = ({ data }) => data === version || location.reload();
  };
  document.addEventListener('visibilitychange', listen);
  addEventListener('pageshow', listen);
  addEventListener('pagehide', () => events?.close());
})();
`;

const STYLE = `
details { position: fixed; z-index: 2147483647; inset: auto 12px 12px auto; max-width: calc(100vw - 24px);
  max-height: 60vh; overflow: auto; border-radius: 8px; background: #22262d; color: #f1f3f6;
  box-shadow: 0 0 0 1px #6b7280, 0 6px 24px #0006; font: 14px/1.5 system-ui, sans-serif; }
summary { padding: 8px 14px; color: #ffd479; cursor: pointer; }
.failed summary { color: #ffa8a1; }
pre { margin: 0; padding: 0 14px 14px; font: 13px/1.5 ui-monospace, monospace; white-space: pre-wrap;
  overflow-wrap: anywhere; }
@media print { details { display: none; } }`;

export function overlay(state: SiteState): string {
  const script = `<script src="${SCRIPT_PATH}" data-version="${state.version}"></script>\n`;
  return problemPanel(state) + script;
}

/** A page of the preview's own. */
export function messagePage(title: string, html: string): string {
  return `<!DOCTYPE html>
<html lang="en">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${title}</title>
<link rel="icon" href="data:,">
<style>main { max-width: 40rem; margin: 4rem auto; font: 1rem/1.5 system-ui, sans-serif; }</style>
<main><h1>${title}</h1><p>${html}</p></main>
`;
}

export function verdict({ ok, problems, stale }: SiteState): string {
  const tally = (['error', 'warning'] as const)
    .map((severity) => counted(countSeverity(problems, severity), severity))
    .join(', ');
  if (stale) return `${tally}. Showing the last site that could be built.`;
  return ok ? `${tally}.` : `${tally}. A build would write nothing.`;
}

function problemPanel(state: SiteState): string {
  const problems = state.problems.filter(({ severity }) => severity !== 'notice');
  if (problems.length === 0) return '';
  const texts = problems.slice(0, MOST_PROBLEMS).map((problem) => formatProblem(problem));
  if (problems.length > MOST_PROBLEMS) texts.push(`… and ${problems.length - MOST_PROBLEMS} more`);
  // The shadow root keeps the page's styles out.
  return `<aside id="makeindex-problems" aria-label="Problems of the build"><template shadowrootmode="open">
<style>${STYLE}</style>
<details${state.ok ? '' : ' class="failed" open'}><summary>${verdict(state)}</summary>
<pre>${escapeText(texts.join('\n\n'))}</pre></details>
</template></aside>
`;
}
