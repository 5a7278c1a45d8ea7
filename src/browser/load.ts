import { element } from './element.ts';

/** What each script that loads on first use provides, by its name. Each feature adds its own. */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be added to.
export interface LazyScripts {}

declare global {
  var makeIndexScripts: Partial<LazyScripts> | undefined;
}

const ownUrl = document.currentScript instanceof HTMLScriptElement ? document.currentScript.src : '';
const loading = new Map<string, Promise<unknown>>();

/** The root of the site, which holds the folder of scripts. */
export const siteRoot = (): URL => new URL('..', ownUrl);

export function provide<Name extends keyof LazyScripts>(name: Name, value: LazyScripts[Name]): void {
  globalThis.makeIndexScripts = { ...globalThis.makeIndexScripts, [name]: value };
}

/** Runs `NAME.js`, which lies beside this script, and gives what it provides. A failed load can be tried again. */
export async function load<Name extends keyof LazyScripts>(name: Name): Promise<LazyScripts[Name]> {
  const src = new URL(`${name}.js`, ownUrl).href;
  if (!loading.has(name)) {
    const ended = new Promise((end) => {
      document.head.append(element('script', { src, onload: end, onerror: end }));
    });
    loading.set(name, ended);
  }
  await loading.get(name);
  const provided = globalThis.makeIndexScripts?.[name];
  if (provided !== undefined) return provided;
  loading.delete(name);
  throw new Error(`${src} could not be loaded`);
}
