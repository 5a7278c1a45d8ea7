import { messageOf } from '../../problems/problem.ts';

/** Makes MathML of one formula, or says why it cannot. */
export type Typesetter = (tex: string, display: boolean) => { mathMl: string } | { failure: string };

const MAX_FORMULA_LENGTH = 20_000;

/** Temml is heavy, so load it only for a text that has formulas. */
export async function loadTypesetter(): Promise<Typesetter> {
  const { default: temml } = await import('temml');
  return (tex, displayMode) => {
    try {
      checkBounded(tex);
      return {
        mathMl: temml.renderToString(tex, { displayMode, throwOnError: true, trust: false, xml: true }),
      };
    } catch (thrown) {
      // Temml trips over some unfinished formulas without saying what is missing.
      const message = thrown instanceof TypeError ? 'it is incomplete' : messageOf(thrown);
      return { failure: message.replace(/(?: at (?:position|end of input)|\n).*/s, '').trim() };
    }
  };
}

/** Throws for what would let Temml take any amount of time or memory. */
function checkBounded(tex: string): void {
  if (tex.length > MAX_FORMULA_LENGTH) throw new Error(`it is longer than ${MAX_FORMULA_LENGTH} characters`);
  if (/\\(?:[egx]?def|(?:future)?let|(?:new|renew|provide)command)(?![a-zA-Z])/.test(tex)) {
    throw new Error('a macro must be defined outside it');
  }
  if (/align(?:ed)?at\*?\}(?!\{\d\d?\})/.test(tex.replaceAll(' ', ''))) {
    throw new Error('alignat needs a number of columns, such as {2}, below 100');
  }
}
