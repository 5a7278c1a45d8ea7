// What programs and templates leave where a title or an author should be. In doubt, the file's name is better.

const anyOf = (...patterns: string[]): RegExp => new RegExp(`^(?:${patterns.join('|')})$`, 'i');

const UNTITLED =
  'untitled|unnamed|unbenannt|sans titre|sin título|sem título|senza titolo|без имени|无标题|無題';
const PLACEHOLDER = anyOf('unknown|unspecified|undefined|none|null|n/a|x{3,}|tbd');
const TEMPLATE_CODE = /^(?:\{\{.*\}\}|\{%.*%\}|<[%?].*[%?]>|\$\{.*\}|@\(.*\)|`r .*`)$/;

const STOCK_TITLE = anyOf(
  `(?:${UNTITLED})(?:[ _-](?:do[ck]ument|page|presentation|spreadsheet))?(?:[ _-]?\\d{1,3})?`,
  'no (?:slide )?title(?: given)?|no job name|(?:insert |your )?title (?:goes )?here',
  'do[ck]umento?\\d?|new (?:document|page)(?: ?\\d)?|(?:pr[eéä]sentation|book|workbook|sheet|mappe|classeur)\\d',
  '(?:slide|layout|folie|dia|diapositiv[aeo]|слайд|幻灯片|スライド) ?1',
  'powerpoint[ -](?:pr[eä]sentati(?:on|e)|演示文稿|プレゼンテーション)',
  '(?:présentation|presentación de|apresentação do|presentazione (?:standard )?di|презентация) powerpoint',
  'microsoft word|full page photo|scanned (?:document|image)|about:blank|stdin|gnuplot plot|r graphics output',
);

const STOCK_AUTHOR = anyOf(
  'anonym(?:e|ous)?(?: authors?)?|(?:unknown|no) author(?: given)?|authors?(?: name)?|your name(?: here)?',
  '(?:first|second|third) author(?:\\W.*)?|author (?:one|two|three)(?:\\W.*)?|first ?name last ?name|vorname nachname',
  'admin(?:istrator|istrateur|istrador)?|root|owner|guest|default|(?:valued |preferred )?customer',
  '(?:(?:microsoft office|windows|default|registered|pc)[ -])?(?:user(?:name)?|benutzer|anwender) ?\\d*',
  '(?:utilisateur|usu[aá]rio|utente|gebruiker|użytkownik|пользователь)(?: (?:d[eio] )?(?:windows|microsoft office))?',
  'propriétaire|besitzer|(?:windows |微软)用户|pc|dell|hp|lenovo|acer|asus|toshiba',
  // An account on a machine.
  '\\S+@\\S+\\.local(?:domain)?\\b.*',
);

const DOCUMENT_FILE =
  /\S\.(?:pdf|do[ct][xm]?|rtf|od[tpsg]|pp[st]x?|xls[xm]?|vsdx?|wpd|dvi|tex|lyx|e?ps|fig|indd|qx[dp]|pmd|p65|fm|cdr|psd|[ew]mf|fh\d+|graffle|dwg|tiff?|jpe?g|png|svg|tmp)(?: \[[\w -]+\]| \(\d+\))?\)?$/i;
/** These also end real titles, as in "Understanding robots.txt". */
const OTHER_FILE = /\S\.(?:txt|html?|xml|md|pub|pages|key|ai)(?: \[[\w -]+\])?$/i;
const PATH = /^(?:[a-z]:[\\/]|\\\\|\/|file:|https?:)/i;
const REGISTERED_NUMBER = anyOf(
  '(?:doi:? ?|https?://(?:dx\\.)?doi\\.org/)?10\\.\\d{4,9}/\\S+',
  'arxiv: ?\\S+(?: \\[.*)?|pii:? .*|is[bs]n[: ]*[\\dx -]+|https?://\\S+',
);

// The rest is for PDFs, whose authors seldom see the title that their file carries.
const PROGRAM_TITLE = anyOf(
  'print|test|draft|figure ?\\d*|scan(?:ned (?:by|from|with) .*)?|camscanner.*|adobe photoshop pdf',
  '\\w*tex output .*|graphics produced by idl|matlab handle graphics|elsevier editorial system.*',
);
const CODE = anyOf(
  // Numbers but for a year, and one word of the kind that names a file or a print job.
  '(?![12]\\d{3}$)[\\d .,:/_()-]+|(?=.*[a-z])(?=.*(?:_|\\d{3}|-.*-))[!-~]+|\\S+_\\S+_\\S+|<[\\da-f]+>?',
  // A typesetter's job and its pages.
  '.* \\d+\\.\\.\\d+(?: ?\\++)?',
);
const KIND_OF_WORK =
  '(?:paper|article|thesis|dissertation|manuscript|report|abstract|poster|presentation|document|work)';
const SAMPLE_TITLE = anyOf(
  `(?:(?:the|your|full) )?(?:${KIND_OF_WORK}(?:'s)? )?title(?: of (?:the |your |this )?${KIND_OF_WORK})?(?: \\(.*\\))?`,
  'titel(?: der arbeit)?|titre|título|lorem ipsum.*|the name of the title is hope',
  `(?:an? )?sample ${KIND_OF_WORK}\\b.*|(?:format(?:ting)? )?instructions (?:for|to) authors.*`,
  'author guidelines.*|preparation of (?:papers|manuscripts|articles) (?:for|in) .*',
);
const TEMPLATE = /(?:^|[^a-z])(?:templates?|plantilla|gabarit)(?![a-z])|vorlage\b|模板/i;
/** Tells "Conference Template" from "Template Matching". */
const TEMPLATE_CONTEXT = new RegExp(
  `(?:template|vorlage|模板)\\W*[\\d.]*$|\\b(?:${KIND_OF_WORK}|conference|journal|proceedings|author|letter|slide|word|powerpoint|latex|a4)s?\\b`,
  'i',
);
/** Commands, and the names of colours that hyperref leaves of them. */
const TEX = /\\[a-z]+\{|\$[^$]*[\\^_][^$]*\$|^[a-z]+!\d+|^[a-z@]+color(?=[A-Z])/;

export function isJunkTitle(title: string): boolean {
  const isFileName =
    DOCUMENT_FILE.test(title) || (OTHER_FILE.test(title) && (!title.includes(' ') || PATH.test(title)));
  return isFileName || REGISTERED_NUMBER.test(title) || isPlaceholder(title, STOCK_TITLE);
}

/** What is junk in a PDF, though a person might give it to a page that they write. */
export function isJunkPdfTitle(title: string): boolean {
  return (
    [PATH, PROGRAM_TITLE, CODE, SAMPLE_TITLE, TEX].some((pattern) => pattern.test(title)) ||
    (TEMPLATE.test(title) && TEMPLATE_CONTEXT.test(title))
  );
}

export function isJunkAuthor(name: string): boolean {
  const isAccountNumber = /^[a-zA-Z]{0,3}\d{3,}[a-z]?$/.test(name);
  return !/\p{L}/u.test(name) || isAccountNumber || isPlaceholder(name, STOCK_AUTHOR);
}

function isPlaceholder(text: string, stock: RegExp): boolean {
  const bare = text.replace(/^[([<]|[)\]>]$/g, '');
  return text === '' || TEMPLATE_CODE.test(text) || PLACEHOLDER.test(bare) || stock.test(bare);
}
