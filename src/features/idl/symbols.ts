import { outputUrl } from '../../template/addresses.ts';
import { Fact } from '../../template/fact.ts';
import { question, type SymbolTable } from '../../template/symbols/row.ts';

/** The path of the reference's first page. */
export const OVERVIEW_PATH = new Fact<string>();

export const IDL_SYMBOLS: SymbolTable = {
  referenceurl: {
    about: 'page',
    kind: 'url',
    get: (scope) => outputUrl(scope, OVERVIEW_PATH.of(scope.view)),
  },
  isreference: question('page', ({ page }) => page.kind === 'reference'),
};
