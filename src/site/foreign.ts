import { readHead } from '../io/read.ts';
import { decodeText, looksBinary } from '../text/decode.ts';
import type { Meaning } from './names.ts';
import { parseNewsDate } from './news-date.ts';

// Other programs use our extensions too. Each test asks for a positive sign, so that a mistake stays a mistake.

const SNIFFED_LENGTH = 16 * 1024;

const LEADING_COMMENTS = /^(?:\s+|\/\/.*|\/\*[\s\S]*?\*\/|\/\+[\s\S]*?\+\/|#[ \t#].*)*/;
const D_SOURCE =
  /^(?:(?:module|(?:(?:public|private|static)\s+)*import)\s+[\w.]+\s*(?:[,:=][\w.,:=\s]*)?;(?=[ \t]*(?:\n|$|\/[/*+])|.*[;{}][ \t]*(?:\n|$))|#\s*(?:pragma|include|define|if|ifdef|ifndef)\b|(?:void|int|auto)\s+main\s*\()/;
const D_DECLARATION =
  /^(?:(?:enum|alias|auto|const|immutable|static|__gshared) (?:\S+ ){0,3}\w+ ?=.*;|(?:version|extern|debug) ?\([\w+]+\) ?:)[ \t]*(?:\n|$)/;
/** The options that open a test of binutils. */
const DUMP_TEST = /^(?:#.*\n){0,20}# ?(?:as|ld|nm|objdump|objcopy|readelf|source|name|PROG): /;
const DTRACE_CLAUSE = /^(?:BEGIN|END|provider\s+\w+|(?:[\w$*.-]*:){2,3}[\w$*.-]+,?)\s*(?:\/.*\/\s*)?[{\n]/;
const MAKE_RULE = /^(\S*[./]\S+|\w+)(?: \S*[./]\S+)* ?:((?:[ \t]+(?:\\\n)?(?:\S|(?<=\\) )*)*)$/m;
export const COMPILED_SOURCE =
  /\.(?:c|cc|cpp|cxx|h|hh|hpp|m|mm|s|S|rs|d|di|go|f\d*|F\d*|cu|zig|ml|cm[iox]|v|asm|proto)$/;
/** Each has a first line that could be an address, and a second that shows it is none. */
const NO_SHORTCUTS: [what: string, start: RegExp][] = [
  ['a makefile', /^[^\s:]+ ?:(?: .*)?\n\t/],
  ['a linker script or other code', /^\w+[ \t]*\n\s*\{/],
  ['a table', /^(?:[^\t\n]+\t\S.*(?:\n|$)){2}|^(?:\d+[ ,;][\d ,;.-]+(?:\n|$)){2}/],
];
const INI_SECTION = /^[ \t]*\[[A-Za-z][\w .-]*\][ \t]*$/m;
const CHANGELOG = [
  /^\S+ \([^()\s]+\) [^;\n]+; *urgency=/m,
  /^(?:\d{4}-\d\d-\d\d|\w{3} \w{3} [ \d]\d [\d:]{8} \d{4})\s+\S.*[<(]\S+@\S+[>)]\s*\n\s*[\t*]/m,
  /^.*-\*-.*-\*-/,
];
const CHANGELOG_TITLE =
  /^[\W_]*(?:[\w.+-]+ ){0,3}(?:change ?log|release notes|version history|changes|NEWS)\b[^a-z]*(?:(?:for|in|of) .*)?$/i;
const VERSION_HEADING =
  /^[#*=[ ]*(?:[a-z][\w+-]* ){0,5}\[?v?\d+\.\d+[\w.+-]*\]?(?:\W.{0,50})?\n+(?:[ \t]*[-*+=o#]|[ \t]+\S)/gim;
const DATED_LIST = /^\d{4}-\d\d-\d\d[ \t]*\n+[ \t]*[-*+] /gm;
/** A version, which the date of its release may follow, and then a list. */
const RELEASE_LIST =
  /^(?:(?:version|release|v) ?\d+\.\d.*|.{0,40}\d\.\d\S{0,20} \W{0,3}\d{4}-\d\d-\d\d\W{0,3})\n\s*[-*+] /i;
const PROGRAM_TEXT =
  /^(?:#!\/|<\?xml |\{\s*"|(?:#.*\n|\n)*FROM \S+(?: AS \S+)?\n+(?:RUN|COPY|ADD|ENV|ARG|WORKDIR|LABEL|CMD) )/;
/** Here `.news` tells one of several such files from the others. */
const VARIANT_NAME = /^(?:README|INSTALL|Makefile|Dockerfile|Containerfile)\.news$/;
const MAIL_HEADER = /^(?:From|Path|Newsgroups|Subject|Message-ID|Date|Xref|Article): /gim;

/** What a file with a sidecar's name plainly is instead, if anything. */
export function foreignKind(
  { role, markup, name = '' }: Pick<Meaning, 'role' | 'markup'> & { name?: string },
  whole: string,
): string | undefined {
  const text = whole.length > SNIFFED_LENGTH ? whole.slice(0, SNIFFED_LENGTH) : whole;
  if (role === 'icon' || markup !== 'html') return undefined;
  if (isBinary(text) && !(role === 'news' && isDatedText(text))) return 'binary data';
  if (role === 'link') return notAShortcut(text);
  if (role === 'news') return notAStory(name, text);
  if (role === 'DESCRIPTION')
    return isPackageDescription(text) ? "an R or Octave package's description" : undefined;
  return role === 'entry' || role === 'index' || role === 'content' ? notADescription(text) : undefined;
}

/** The start of a file as text. An unreadable file gives nothing. */
export function readStart(path: string): string | undefined {
  try {
    return decodeText(readHead(path, SNIFFED_LENGTH)).text;
  } catch {
    return undefined;
  }
}

function isBinary(text: string): boolean {
  return /[^\P{Cc}\t\n]|^%PDF-/u.test(text) && looksBinary(Buffer.from(text));
}

/** A few stray control characters make a short story look binary, but its date shows what it is. */
function isDatedText(text: string): boolean {
  const [first = ''] = text.trimStart().slice(0, 100).split('\n', 1);
  return !text.includes('\0') && typeof parseNewsDate(first) !== 'string';
}

function isPackageDescription(text: string): boolean {
  return /^Package:/m.test(text) || (/^Name:/m.test(text) && /^Version:/m.test(text));
}

function notADescription(text: string): string | undefined {
  if (!/[;{:#]|^\s*\/[/*+]/.test(text)) return undefined;
  if (text.startsWith('#!')) return 'a script';
  if (DUMP_TEST.test(text)) return 'a test script';
  const code = text.replace(LEADING_COMMENTS, '');
  if (code.startsWith('<')) return undefined;
  if (isDependencyList(code)) return "a compiler's dependency file";
  if (DTRACE_CLAUSE.test(code) && code.includes('}')) return 'DTrace source';
  const isAllComment = code === '' && /^\s*\/[/*+]/.test(text);
  const declares = D_DECLARATION.test(code) && /;[ \t]*$/m.test(code);
  return isAllComment || declares || D_SOURCE.test(code) || isMostlyStatements(code)
    ? 'source code'
    : undefined;
}

function isDependencyList(text: string): boolean {
  const rule = MAKE_RULE.exec(text);
  if (rule?.index !== 0) return false;
  const needed = (rule[2] ?? '').split(/(?<!\\)\s+|\\\n/).filter(Boolean);
  if (needed.length === 0) return /\.(?:o|obj|lo|d)$/.test(rule[1] ?? '');
  const arePaths = needed.every((path) => /[./]\w|^Makefile$/.test(path));
  return arePaths && needed.some((path) => COMPILED_SOURCE.test(path) && !path.includes('://'));
}

function isMostlyStatements(text: string): boolean {
  if (!/[{}]|\);/.test(text) || /<\/(?:pre|code|style|script|p|li)>/i.test(text)) return false;
  const lines = text.split('\n').filter((line) => /^\s*[^\s/*+]/.test(line));
  const statements = lines.filter((line) => /(?:[{}]|(?<!&#?\w+);)\s*(?:\/\/.*)?$/.test(line));
  return statements.length * 2 >= lines.length && /;\s*(?:\}|\/\/|$)/m.test(text);
}

function notAShortcut(text: string): string | undefined {
  const [first = '', ...rest] = text.trim().split('\n');
  if (/^\[InternetShortcut\]/im.test(text) || /^["<]?[a-z][a-z\d+.-]*:\S/i.test(first)) return undefined;
  if (INI_SECTION.test(text)) return 'a systemd unit or other configuration';
  const [other] = NO_SHORTCUTS.find(([, start]) => start.test(text)) ?? [];
  if (other) return other;
  const isComment = /^(?:#[\s#!]|#$|;|\/\*|\/\/\s)/.test(first);
  const isCode = /[{}]|\s=\s|^-\w.*\s/.test(first) || /^[A-Z_]+\s*\(/.test(first);
  const isProse = first.split(' ').length > 3 && !/\.\w+$|\/$/.test(first.trim()) && rest.length > 0;
  return isComment || isCode || isProse ? 'text that starts with no address' : undefined;
}

function notAStory(name: string, text: string): string | undefined {
  const datedLists = [...text.trimStart().matchAll(DATED_LIST)];
  if (datedLists.length >= 2 && datedLists[0]?.index === 0) return 'a changelog';
  const [first = '', second = ''] = text
    .trim()
    .split(/\n\s*/, 2)
    .map((line) => line.trimEnd());
  if (typeof parseNewsDate(first.slice(0, 100)) !== 'string') return undefined;
  if (RELEASE_LIST.test(text.trimStart()) || CHANGELOG.some((sign) => sign.test(text))) return 'a changelog';
  if (PROGRAM_TEXT.test(text)) return 'code or data';
  const triesADate =
    first.length < 50 &&
    /^\W*(?:[a-z]+\W+){0,2}\d+\W+\w+\W+\d{4}|^\W*\d{4}|^\d\d?\.\d\d?\.\d\d$/i.test(first);
  if (triesADate) return undefined;
  if ((text.match(MAIL_HEADER) ?? []).length >= 3) return 'a mail or a Usenet article';
  const versions = (text.match(VERSION_HEADING) ?? []).length;
  if (versions >= 2) return 'a changelog';
  if (typeof parseNewsDate(second.slice(0, 100)) !== 'string') return undefined;
  if (VARIANT_NAME.test(name) && !/\d/.test(first)) return 'a document with no date';
  const isTitled = CHANGELOG_TITLE.test(first) && /\d\.\d|^[ \t]*[-*+=] /m.test(text);
  return isTitled || (versions > 0 && /\d\.\d/.test(first)) ? 'a changelog' : undefined;
}
