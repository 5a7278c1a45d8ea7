import { escapeText } from '../../../text/escape.ts';
import { words } from '../../../text/words.ts';
import type { Library } from '../library.ts';
import type { ProFile } from '../pro-file.ts';
import { STRING_OR_COMMENT } from '../syntax/statements.ts';
import { fileLinks } from './file.ts';
import { frame } from './parts.ts';

const RESERVED = words(`and begin break case common compile_opt continue do else end endcase endelse endfor
  endforeach endif endrep endswitch endwhile eq for foreach forward_function function ge goto gt if inherits le lt
  mod ne not of on_ioerror or pro repeat return switch then until while xor`);
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:[de][+-]?\d+)?\w*|"[0-7]\w*/;
const tokenPattern = (names: string): RegExp =>
  new RegExp(
    `${STRING_OR_COMMENT.source}|[&<>]|(?<![\\w$])(?:${NUMBER.source}|![a-z][\\w$]*|${names})`,
    'gis',
  );
/** Most names need no look, unless some are concealed. */
const TOKENS = {
  usual: tokenPattern(`(?:${[...RESERVED].join('|')})(?![\\w$])`),
  all: tokenPattern('[a-z_][\\w$]*'),
};

type IsConcealed = (name: string) => boolean;

// One-letter elements, as a library's source views are most of its bytes: see idl.css.
function highlight(line: string, isConcealed?: IsConcealed): string {
  return line.replace(isConcealed ? TOKENS.all : TOKENS.usual, (token) => {
    const first = token.charAt(0);
    if (first === ';') return `<i>${escapeText(mask(token, isConcealed))}</i>`;
    if (first === "'" || first === '"')
      return `<span class="s">${escapeText(mask(token, isConcealed))}</span>`;
    if (first === '!' || first === '.' || (first >= '0' && first <= '9'))
      return `<span class="n">${token}</span>`;
    const word = token.toLowerCase();
    if (RESERVED.has(word)) return `<b>${token}</b>`;
    return isConcealed?.(word) ? '…' : escapeText(token);
  });
}

function mask(text: string, isConcealed?: IsConcealed): string {
  return isConcealed
    ? text.replace(/[\w$]+/g, (word) => (isConcealed(word.toLowerCase()) ? '…' : word))
    : text;
}

/** The highlighted source. Each line has the anchor `L` and its number. What is concealed is left out. */
export function renderSourcePage(file: ProFile, library: Library): string {
  const { concealedNames } = library;
  const cuts = library.cuts.get(file);
  const localNames = new Map<number, Set<string>>();
  for (const [routine, names] of cuts?.namesIn ?? []) {
    for (const { first, last } of [routine, ...routine.headers]) {
      for (let number = first; number <= last; number++) localNames.set(number, names);
    }
  }
  const concealsNames = concealedNames.size > 0 || localNames.size > 0 || Boolean(cuts?.names.size);

  const shown: string[] = [];
  for (const [index, line] of file.lines.entries()) {
    const number = index + 1;
    if (cuts?.lines.has(number)) {
      if (!cuts.lines.has(number - 1)) shown.push('<span class="idl-cut">⋮</span>');
      continue;
    }
    const isConcealed: IsConcealed = (name) =>
      concealedNames.has(name) || Boolean(cuts?.names.has(name) || localNames.get(number)?.has(name));
    // Form feeds and other controls are not allowed in HTML.
    const text = highlight(line.replace(/[^\P{Cc}\t]/gu, ' '), concealsNames ? isConcealed : undefined);
    shown.push(`<a id="L${number}" href="#L${number}">${number}</a>${text}`);
  }
  const scope = { library, page: file.codePage };
  return frame(
    scope,
    fileLinks(file, scope),
    `<pre class="idl-source" tabindex="0"><code>${shown.join('\n')}</code></pre>`,
  );
}
