import { readHead } from '../io/read.ts';
import { decodeText, looksBinary } from '../text/decode.ts';
import type { Meaning } from './names.ts';
import { parseNewsDate } from './news-date.ts';

// Other programs use our extensions too. Each test asks for a positive sign, so that a mistake stays a mistake.

const SNIFFED_LENGTH = 16 * 1024;

const LEADING_COMMENTS = /^(?:\s+|\/\/.*|\/\*[\s\S]*?\*\/|\/\+[\s\S]*?\+\/|#[ \t#].*)*/;
const D_SOURCE =
  /^(?:(?:module|(?:(?:public|private|static)\s+)*import)\s+[\w.]+\s*(?:[,:=][\w.,:=\s]*)?;|#\s*(?:pragma|include|define|if|ifdef|ifndef)\b|(?:void|int|auto)\s+main\s*\()/;
const DTRACE_CLAUSE = /^(?:BEGIN|END|provider\s+\w+|(?:[\w$*.-]*:){2,3}[\w$*.-]+,?)\s*(?:\/.*\/\s*)?[{\n]/;
const MAKE_RULE = /^(\S*[./]\S+|\w+)(?: \S*[./]\S+)* ?:((?:[ \t]+(?:\\\n)?(?:\S|(?<=\\) )*)*)$/m;
const COMPILED_SOURCE = /\.(?:c|cc|cpp|cxx|h|hh|hpp|m|mm|s|S|rs|d|di|go|f\d*|F\d*|cu|zig|ml|v|asm|proto)$/;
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
const MAIL_HEADER = /^(?:From|Path|Newsgroups|Subject|Message-ID|Date|Xref|Article): /gim;

/** What a file with a sidecar's name plainly is instead, if anything. */
export function foreignKind(
  { role, markup }: Pick<Meaning, 'role' | 'markup'>,
  whole: string,
): string | undefined {
  const text = whole.length > SNIFFED_LENGTH ? whole.slice(0, SNIFFED_LENGTH) : whole;
  if (role === 'icon' || markup !== 'html') return undefined;
  if (/[^\P{Cc}\t\n]|^%PDF-/u.test(text) && looksBinary(Buffer.from(text))) return 'binary data';
  if (role === 'link') return notAShortcut(text);
  if (role === 'news') return notAStory(text);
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

function isPackageDescription(text: string): boolean {
  return /^Package:/m.test(text) || (/^Name:/m.test(text) && /^Version:/m.test(text));
}

function notADescription(text: string): string | undefined {
  if (!/[;{:#]|^\s*\/[/*+]/.test(text)) return undefined;
  if (text.startsWith('#!')) return 'a script';
  const code = text.replace(LEADING_COMMENTS, '');
  if (code.startsWith('<')) return undefined;
  if (isDependencyList(code)) return "a compiler's dependency file";
  if (DTRACE_CLAUSE.test(code) && code.includes('}')) return 'DTrace source';
  const isAllComment = code === '' && /^\s*\/[/*+]/.test(text);
  return isAllComment || D_SOURCE.test(code) || isMostlyStatements(code) ? 'source code' : undefined;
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
  const isComment = /^(?:#[\s#!]|#$|;|\/\*|\/\/\s)/.test(first);
  const isCode = /[{}]|\s=\s|^-\w.*\s/.test(first) || /^[A-Z_]+\s*\(/.test(first);
  const isProse = first.split(' ').length > 3 && !/\.\w+$|\/$/.test(first.trim()) && rest.length > 0;
  return isComment || isCode || isProse ? 'text that starts with no address' : undefined;
}

function notAStory(text: string): string | undefined {
  const [first = '', second = ''] = text.trim().split(/\s*\n\s*/, 2);
  if (typeof parseNewsDate(first.slice(0, 100)) !== 'string') return undefined;
  if (CHANGELOG.some((sign) => sign.test(text))) return 'a changelog';
  const triesADate =
    first.length < 50 &&
    /^\W*(?:[a-z]+\W+){0,2}\d+\W+\w+\W+\d{4}|^\W*\d{4}|^\d\d?\.\d\d?\.\d\d$/i.test(first);
  if (triesADate) return undefined;
  if ((text.match(MAIL_HEADER) ?? []).length >= 3) return 'a mail or a Usenet article';
  const versions = (text.match(VERSION_HEADING) ?? []).length;
  if (versions >= 2) return 'a changelog';
  if (typeof parseNewsDate(second.slice(0, 100)) !== 'string') return undefined;
  const isTitled = CHANGELOG_TITLE.test(first) && /\d\.\d|^[ \t]*[-*+=] /m.test(text);
  return isTitled || (versions > 0 && /\d\.\d/.test(first)) ? 'a changelog' : undefined;
}
