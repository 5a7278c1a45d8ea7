import type { Problem } from '../../problems/problem.ts';
import { namedUpTo, summarize } from '../../problems/summarize.ts';
import { compareBytes } from '../../text/compare.ts';
import type { Pool } from '../../workers/pool.ts';
import type { Filter } from '../filter.ts';
import type { Site } from '../model.ts';
import { escapePattern } from '../patterns.ts';
import { chooseCandidates } from './candidates.ts';
import { type Discovery, INSPECT_FILES } from './inspect.ts';

const MOST_NAMED = { secrets: 10, photos: 100 };
/** By content and not by extension, so that it also takes `.jfif` files and backups. */
const REMOVE_POSITIONS = `exiftool -r -ext '*' -if '$GPSLatitude or $ExifGPSLatitude' -overwrite_original -gps:all= '-xmp:gps*=' -png:all= FOLDER`;
const SUSPECT: Discovery = { is: 'credential', what: 'named like a credential and ignored by git' };

export interface Survey {
  /** By its real path, what each credential is that the site would publish. */
  credentials: Map<string, string>;
  /** About the private things that stay in the site. */
  problems: Problem[];
}

interface PossibleSecret {
  file: string;
  line: number | undefined;
  what: string;
}

/** Looks for private things in the files that a walk would publish. `suspects` are credentials in any case. */
export async function surveySite(
  site: Site,
  filter: Filter,
  suspects: ReadonlySet<string>,
  pool: Pool,
): Promise<Survey> {
  const candidates = chooseCandidates(site);
  const discoveries = await pool.map(INSPECT_FILES, candidates);
  const credentials = new Map<string, string>();
  const included: Problem[] = [];
  const secrets: PossibleSecret[] = [];
  const photos: string[] = [];
  for (const [index, { path, realPath }] of candidates.entries()) {
    const found: Discovery | undefined = suspects.has(realPath) ? SUSPECT : discoveries[index];
    if (found?.is === 'position') photos.push(path);
    else if (found?.is === 'possible-secret')
      secrets.push({ file: path, line: found.line, what: found.what });
    else if (found) {
      const problem = includedCredential(path, found.what, filter);
      if (problem) included.push(problem);
      else credentials.set(realPath, found.what);
    }
  }
  const problems = [
    ...included.filter(({ severity }) => severity === 'warning'),
    ...summarize(included.filter(({ severity }) => severity === 'notice')),
    ...possibleSecrets(secrets),
    ...photosWithPosition(photos),
  ];
  return { credentials, problems };
}

function includedCredential(file: string, what: string, filter: Filter): Problem | undefined {
  const pattern = filter.includedBy(file);
  if (!pattern) return undefined;
  const code = 'file/credential-included';
  const message = `is ${what}, and is published because include matches it`;
  const hint = 'if it is secret, exclude it';
  if (filter.includesByName(file)) return { severity: 'notice', code, file, message, hint };
  return {
    severity: 'warning',
    code,
    file,
    message: `${message} with ${pattern.text}`,
    hint: `${hint}; if not, add /${escapePattern(file)} to include as well`,
  };
}

/** It gives places only. The build's own log is often public too. */
function possibleSecrets(secrets: PossibleSecret[]): Problem[] {
  const [first, ...others] = secrets.toSorted((a, b) => compareBytes(a.file, b.file));
  if (!first) return [];
  const { file, line, what } = first;
  const places = others.map((other) => (other.line ? `${other.file}:${other.line}` : other.file));
  const rest =
    places.length > 0 ? `; these may hold a secret too: ${namedUpTo(MOST_NAMED.secrets, places)}` : '';
  return [
    {
      severity: 'notice',
      code: 'file/possible-secret',
      file,
      line,
      message: `is published, and seems to hold ${what}${line ? '' : ' near its end'}${rest}`,
      hint: 'if a secret is real, revoke it, and then mask it or exclude the file',
    },
  ];
}

function photosWithPosition(paths: string[]): Problem[] {
  if (paths.length === 0) return [];
  return [
    {
      severity: 'notice',
      code: 'file/gps-position',
      message: `these photos are published with the GPS position where they were taken: ${namedUpTo(MOST_NAMED.photos, paths.toSorted(compareBytes))}`,
      hint: `to remove it, keep a copy outside the root and run ${REMOVE_POSITIONS}`,
    },
  ];
}
