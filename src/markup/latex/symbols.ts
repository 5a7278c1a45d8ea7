/** A table from lines of `name value` pairs. */
function table(pairs: string): Map<string, string> {
  return new Map(Array.from(pairs.matchAll(/(\S+) (\S+)/g), ([, name = '', value = '']) => [name, value]));
}

/** Commands that stand for text. */
export const SYMBOLS = new Map([
  ...table(`# #  $ $  % %  & &  _ _  { {  } }
    aa å  AA Å  ae æ  AE Æ  oe œ  OE Œ  o ø  O Ø  l ł  L Ł  ss ß  SS SS  i ı  j ȷ
    dh ð  DH Ð  th þ  TH Þ  dj đ  DJ Đ  ng ŋ  NG Ŋ
    TeX TeX  LaTeX LaTeX  LaTeXe LaTeX2ε  BibTeX BibTeX
    dots …  ldots …  textellipsis …  textendash –  textemdash —  slash /
    S §  textsection §  P ¶  textparagraph ¶  dag †  textdagger †  ddag ‡  textdaggerdbl ‡
    copyright ©  textcopyright ©  textregistered ®  texttrademark ™  textnumero №  checkmark ✓
    pounds £  textsterling £  euro €  texteuro €  textyen ¥  textcent ¢  textdollar $
    textdegree °  textcelsius ℃  textmu µ  textohm Ω  textpm ±  texttimes ×  textdiv ÷  textminus −
    textonehalf ½  textonequarter ¼  textthreequarters ¾  textperthousand ‰
    textbullet •  textperiodcentered ·  textasteriskcentered ∗  textrightarrow →  textleftarrow ←
    textbackslash \\  textasciitilde ~  textasciicircum ^  textunderscore _  textbar |
    textless <  textgreater >  textbraceleft {  textbraceright }  textexclamdown ¡  textquestiondown ¿
    lq ‘  rq ’  textquoteleft ‘  textquoteright ’  textquotedblleft “  textquotedblright ”
    textquotesingle '  textquotedbl "  glqq „  grqq “  glq ‚  grq ‘  quotedblbase „  quotesinglbase ‚
    guillemotleft «  guillemotright »  guillemetleft «  guillemetright »  guilsinglleft ‹  guilsinglright ›
    ordmasculine º  textordmasculine º  textordfeminine ª  textvisiblespace ␣`),
  ['-', '\u00ad'],
  [',', '\u202f'],
  ['thinspace', '\u202f'],
  [':', '\u205f'],
  [';', '\u2004'],
  ['enspace', '\u2002'],
  ['quad', '\u2003'],
  ['qquad', '\u2003\u2003'],
  ['nobreakspace', '\u00a0'],
]);

/** Each accent's combining mark. */
export const ACCENTS = table(`\` \u0300  ' \u0301  ^ \u0302  ~ \u0303  = \u0304  u \u0306  . \u0307  " \u0308
  r \u030a  H \u030b  v \u030c  d \u0323  c \u0327  k \u0328  b \u0331  t \u0361`);

const LIGATURES = table("--- —  -- –  `` “  '' ”  ` ‘  ' ’  !` ¡  ?` ¿");

/** Turns TeX's spellings of dashes and quotes into the characters. */
export function withLigatures(text: string): string {
  return text.replace(/---?|``?|''?|[!?]`/g, (spelling) => LIGATURES.get(spelling) ?? spelling);
}

/** `text` with an accent on its first letter. */
export function withAccent(accent: string, text: string): string {
  const mark = ACCENTS.get(accent) ?? '';
  if (text === '') return /[a-z]/i.test(accent) ? `\u00a0${mark}` : accent;
  const dotted = text.replace(/^ı/, 'i').replace(/^ȷ/, 'j');
  return dotted.replace(/^.\p{M}*/u, `$&${mark}`).normalize();
}
