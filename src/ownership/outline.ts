/** All that a template can print, without regard to any folder. */
export type Outline = readonly Part[];

export type Part =
  | { type: 'text'; text: string }
  /** A `value` is escaped, so it holds no `<`. `markup` can be anything. */
  | { type: 'gap'; holds: 'value' | 'markup'; namesEntry: boolean }
  /** `rows` repeats too, once for each entry of the folder. */
  | { type: 'optional' | 'repeated' | 'rows'; parts: Outline };

/** An outline as a nondeterministic automaton. Unless it is a fork, a step leads to the one after it. */
type Step =
  | { type: 'text'; text: string; isInRow: boolean }
  | Extract<Part, { type: 'gap' }>
  | { type: 'fork'; to: number[] };

/** Whether the template can have printed a text, and if so, whether that can include the text of a row. */
export type Fit = 'no' | 'without rows' | 'with rows';

/** Leaves out what git and editors change, and what depends on the encoding. */
export const bare = (text: string): string => text.replace(/[^!-~]+/g, '');

function addSteps(outline: Outline, isInRow: boolean, steps: Step[]): Step[] {
  for (const part of outline) {
    if (part.type === 'gap') steps.push(part);
    else if (part.type === 'text') {
      const text = bare(part.text);
      if (text !== '') steps.push({ type: 'text', text, isInRow });
    } else {
      const start = steps.length;
      const to = [start + 1];
      steps.push({ type: 'fork', to });
      addSteps(part.parts, isInRow || part.type === 'rows', steps);
      if (part.type !== 'optional') steps.push({ type: 'fork', to: [start] });
      to.push(steps.length);
    }
  }
  return steps;
}

/** Reads the text once. A regular expression with this many gaps could backtrack without end. */
export function fitOf(whole: string, outline: Outline): Fit {
  const text = bare(whole);
  const steps = addSteps(outline, false, []);
  /** By offset in the text. A state is twice the index of a step, plus 1 once a row has been seen. */
  const waiting = new Map([[0, new Set([0])]]);
  const reach = (offset: number, state: number): void => {
    waiting.set(offset, (waiting.get(offset) ?? new Set<number>()).add(state));
  };
  for (let at = 0; at <= text.length && waiting.size > 0; at++) {
    // The loop also meets the states that are added to this offset while it runs.
    for (const state of waiting.get(at) ?? []) {
      const step = steps[state >> 1];
      if (step?.type === 'fork') for (const index of step.to) reach(at, index * 2 + (state & 1));
      else if (step?.type === 'gap') {
        reach(at, state + 2);
        if (step.holds === 'markup' || text[at] !== '<') reach(at + 1, state);
      } else if (step && text.startsWith(step.text, at))
        reach(at + step.text.length, (state + 2) | Number(step.isInRow));
    }
    if (at < text.length) waiting.delete(at);
  }
  const last = waiting.get(text.length);
  if (last?.has(steps.length * 2 + 1)) return 'with rows';
  return last?.has(steps.length * 2) ? 'without rows' : 'no';
}
