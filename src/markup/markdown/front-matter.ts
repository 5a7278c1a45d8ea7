export interface Split {
  frontMatter?: { language: 'yaml' | 'toml'; text: string };
  body: string;
}

/** Parts the front matter of a Markdown text from the rest. */
export function splitFrontMatter(text: string): Split {
  const opening = /^\s*(---|\+\+\+)[ \t]*\n/.exec(text);
  if (!opening) return { body: text };
  const language = opening[1] === '---' ? 'yaml' : 'toml';
  const rest = text.slice(opening[0].length);
  const closing = (language === 'yaml' ? /^(---|\.\.\.)[ \t]*$/m : /^\+\+\+[ \t]*$/m).exec(rest);
  if (!closing) return { body: text };
  const inside = rest.slice(0, closing.index);
  // Two rules with prose between them are not front matter.
  const firstLine = /^[ \t]*[^#\s].*/m.exec(inside)?.[0] ?? inside.trim();
  const isData = /^\s*(?:$|["']?[\p{L}_][\p{L}\p{N}_ .-]{0,40}["']?(?::(?:\s|$)|=)|\[[\w.]+\]$)/u.test(
    firstLine,
  );
  if (!isData) return { body: text };
  return { frontMatter: { language, text: inside }, body: rest.slice(closing.index + closing[0].length) };
}
