// Which files the viewer opens, by name. Both the build and the browser read this.

export type Kind = 'picture' | 'audio' | 'video' | 'table' | 'text';

export interface Format {
  kind: Kind;
  language?: Language;
}

export type Language = keyof typeof LANGUAGES;

// Web pages and PDF files are left to the browser, which shows them well.
const KINDS: Record<Kind, string> = {
  picture: 'png apng jpg jpeg jfif gif webp svg avif bmp ico',
  audio: 'mp3 ogg oga opus flac wav m4a aac',
  video: 'mp4 m4v webm mkv mov ogv',
  table: 'csv tsv',
  text: 'txt text log rst adoc org asc sig md5 sha1 sha256 sha512 bib srt vtt pro d hs scala swift ps1 bat cmake',
};

/** By highlight.js's name for the language. */
const LANGUAGES = {
  bash: 'sh bash zsh',
  cpp: 'c h cc cpp cxx hh hpp cu ino',
  csharp: 'cs',
  css: 'css scss less',
  diff: 'diff patch',
  dockerfile: 'dockerfile',
  fortran: 'f for f77 f90 f95 f03',
  go: 'go',
  ini: 'ini toml cfg conf properties',
  java: 'java',
  json: 'json jsonc jsonl ndjson geojson ipynb',
  julia: 'jl',
  kotlin: 'kt kts',
  latex: 'tex sty cls',
  lua: 'lua',
  makefile: 'mk',
  markdown: 'md markdown rmd qmd',
  matlab: 'm',
  perl: 'pl pm',
  php: 'php',
  python: 'py pyi',
  r: 'r',
  ruby: 'rb',
  rust: 'rs',
  sql: 'sql',
  typescript: 'js mjs cjs jsx ts mts cts tsx',
  xml: 'xml xsd xsl rss atom gpx kml pom',
  yaml: 'yml yaml cff',
};

function byExtension<Key extends string>(table: Record<Key, string>): Map<string, Key> {
  const keys = Object.keys(table) as Key[];
  return new Map(keys.flatMap((key) => table[key].split(' ').map((extension) => [extension, key])));
}

const kinds = byExtension(KINDS);
const languages = byExtension(LANGUAGES);

/** Any other name without an extension may well be a program. */
const TEXT_NAMES = /^(?:readme|licen[cs]e|copying|notice|authors|change(?:s|log)|news|todo|version|\w+sums)$/;

export function formatOf(fileName: string): Format | undefined {
  const name = fileName.toLowerCase();
  if (name === 'makefile' || name === 'dockerfile') return { kind: 'text', language: name };
  const dot = name.lastIndexOf('.');
  if (dot < 0) return TEXT_NAMES.test(name) ? { kind: 'text' } : undefined;
  const extension = name.slice(dot + 1);
  const language = languages.get(extension);
  const kind = language ? 'text' : kinds.get(extension);
  return kind && { kind, language };
}
