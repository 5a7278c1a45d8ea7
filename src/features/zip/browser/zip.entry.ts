import { provide, siteRoot } from '../../../browser/load.ts';
import type { Contents } from '../contents.ts';
import { Panel } from './panel.ts';
import { Subtree } from './plan.ts';

declare module '../../../browser/load.ts' {
  interface LazyScripts {
    zip: (list: HTMLElement, contents: Contents, isShown: boolean) => void;
    'zip-list': Contents;
  }
}

let panel: Panel | undefined;

provide('zip', (list, contents, isShown) => {
  panel ??= new Panel(new Subtree(contents, siteRoot(), new URL(location.href)));
  list.before(panel.element);
  panel.show(isShown);
});
