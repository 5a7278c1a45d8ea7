import { runGit } from '../../git/run.ts';
import type { Settings } from '../../options/settings.ts';

/** The repository that a root lies in. */
export interface Repository {
  /** Its page on the web, with a final slash, if that is known. */
  url: string | undefined;
  /** The root's path within it: empty, or with a final slash. */
  prefix: string;
}

export async function findRepository({ location, repositoryUrl, baseUrl }: Settings): Promise<Repository> {
  const ask = async (...args: string[]): Promise<string> =>
    (await runGit(args, { cwd: location })).stdout.replace(/\r?\n$/, '');
  const [prefix, origin] = await Promise.all([
    ask('rev-parse', '--show-prefix'),
    ask('config', '--get', 'remote.origin.url'),
  ]);
  return { url: webAddress(origin) ?? webAddress(repositoryUrl ?? '') ?? behindPages(baseUrl ?? ''), prefix };
}

/** The page of the repository that git reaches at `remote`, without any user name or token. */
function webAddress(remote: string): string | undefined {
  const url = remote.replace(/^(?:ssh:\/\/)?[^/@:]+@([\w-]+(?:\.[\w-]+)+)(?::\d+\/|[:/])/, 'https://$1/');
  if (!/^https?:/.test(url) || !URL.canParse(url)) return undefined;
  const { origin, pathname } = new URL(url);
  const name = /^\/([^/]+\/[^/]+?)(?:\.git)?\/?$/.exec(pathname)?.[1];
  return name && `${origin}/${name}/`;
}

function behindPages(baseUrl: string): string | undefined {
  const [, host, owner, name] = /^https?:\/\/(([\w-]+)\.github\.io)\/([^/]*)/.exec(baseUrl) ?? [];
  return owner && `https://github.com/${owner}/${name || host}/`;
}
