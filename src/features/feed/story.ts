import { decodeText, looksBinary } from '../../text/decode.ts';
import { mediaTypeOf } from '../../text/media-type.ts';
import { formatOf } from '../viewer/formats.ts';

const MARKED_UP = /\.(?:md|markdown|x?html?|rst|adoc|asciidoc|org|textile|tex)$/i;
/** The dot of `release-1.2` starts no extension. */
const PLAIN = /\.te?xt$|^\.?[^.]*$|\.\d+(?:[-_ ][^.]*|(?:a|b|rc)\d*)?$/i;
const CODE_NAME =
  /^(?:(?:(?:gnu)?make|docker|container|jenkins|vagrant|gem|rake|proc|just)file|\w+sums(?:\.txt)?|(?:cmakelists|requirements[\w-]*|robots)\.txt)$/i;
/** A script, XML or JSON. */
const CODE_START = /^\s*(?:#!|<\?(?:xml|php)|<svg\b|\{\s*"|\[\s*[{"[])/;
const FEWEST_ROWS = 3;
const WORD = /^[("'“‘]?\p{L}[\p{L}\p{M}'’-]*[)"'”’]?[.,;:!?]?$/u;

/**
 * Whether the file that a `.news` file is about is prose, and so its story. `head` is the start of the file.
 * `hasOwnStory` says that the `.news` file has lines after its title.
 */
export function isProse(name: string, head: Buffer, hasOwnStory: boolean): boolean {
  if (looksBinary(head)) return false;
  if (MARKED_UP.test(name)) return true;
  const text = decodeText(head).text;
  if (CODE_NAME.test(name) || CODE_START.test(text) || isTable(text)) return false;
  if (PLAIN.test(name)) return true;
  // An extension of the author's own, as in `launch.story`.
  const isUnknown = !formatOf(name) && mediaTypeOf(name) === 'application/octet-stream';
  return isUnknown && !hasOwnStory && isMostlyWords(text);
}

/** Whether the lines are mostly numbers, or all have the same number of fields. */
function isTable(text: string): boolean {
  const rows = text.split(/[\r\n]+/).filter((row) => row.trim() !== '');
  if (rows.length < FEWEST_ROWS) return false;
  if (countOf(text, /\d/g) > countOf(text, /\p{L}/gu)) return true;
  // The last row may be cut off.
  const whole = rows.length > FEWEST_ROWS ? rows.slice(0, -1) : rows;
  const separators = new Set(whole.map((row) => countOf(row, /\S(?:\t|[,;](?=\S))/g)));
  return separators.size === 1 && !separators.has(0);
}

function isMostlyWords(text: string): boolean {
  const pieces = text.trim().split(/\s+/);
  return pieces.filter((piece) => WORD.test(piece)).length >= pieces.length * 0.8;
}

const countOf = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;
