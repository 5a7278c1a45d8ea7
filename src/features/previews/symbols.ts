import type { Prose } from '../../site/model.ts';
import { homeUrl } from '../../template/addresses.ts';
import { Fact } from '../../template/fact.ts';
import type { Page, Scope } from '../../template/scope.ts';
import { question, type SymbolTable } from '../../template/symbols/row.ts';
import { encodeSegment } from '../../text/url.ts';

/** What a template can say of a Markdown file's page, beyond what it can of any page. */
export interface Preview {
  /** Of the Markdown file. */
  name: string;
  outline: Prose | undefined;
  hasOwnHeading: boolean;
}

export const PREVIEWS = new Fact<ReadonlyMap<Page, Preview>>();

const previewOf = ({ view, page }: Scope): Preview | undefined => PREVIEWS.of(view)?.get(page);

function sourceUrl(scope: Scope): string {
  const name = previewOf(scope)?.name;
  return name ? (homeUrl(scope.view, scope.page.folder.path + name) ?? encodeSegment(name)) : '';
}

export const PREVIEW_SYMBOLS: SymbolTable = {
  ispreview: question('page', (scope) => previewOf(scope) !== undefined),
  previewname: { about: 'page', kind: 'text', get: (scope) => previewOf(scope)?.name ?? '' },
  previewsource: { about: 'page', kind: 'url', get: sourceUrl },
  outline: { about: 'page', kind: 'html', get: (scope) => previewOf(scope)?.outline },
  hasownheading: question('page', (scope) => previewOf(scope)?.hasOwnHeading === true),
};
