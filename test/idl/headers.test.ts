import assert from 'node:assert/strict';
import { test } from 'node:test';
import { header, includes, page } from './support.ts';

const fileText = ({ text }) => text.slice(0, text.indexOf('Routine summary'));
const details = ({ text }) => text.slice(text.indexOf('Routine details'));

test('a header documents the routine next to it, or else the file', () => {
  const built = page(
    `${header('File.')}\n${header('Before.')}pro a\nend\npro b\n${header('After.')}x = 1\n${header('Deep.')}end`,
  );
  includes(fileText(built), 'File.');
  assert.match(details(built), /a Before\. .* b After\./);
  assert.doesNotMatch(built.text, /Deep/);
});

test('rulers open and close a header, adjacent headers merge, and "; +" opens nothing', () => {
  const built = page(`;+-----\n; One.\n;------\n${header('Two.')}pro a\nend\n; +\n; Three.\n; -\npro b\nend`);
  includes(details(built), 'One. Two.');
  assert.doesNotMatch(built.text, /Three/);
});

test('an underline does not cut a header short', () => {
  includes(page(';+\n; Table\n;-------\n; Below.\n;-\npro a\nend').text, 'Below.');
});

test('an unclosed header warns at its line, and keeps its text', () => {
  const built = page('\n;+\n; Kept.\npro a\nend\n;+\n; At the end.');
  assert.deepEqual(built.warnings, ['2 idl/unclosed-header', '6 idl/unclosed-header']);
  includes(details(built), 'Kept.');
  assert.deepEqual(page(';+\n; One.\npro a, $\n x\n; Two.\n;-\nend').warnings, []);
});

test('@tags, with attributes over several lines', () => {
  const built = page(
    `${header(
      'Sounds the sea. Twice.',
      '@param depth {in}{required}',
      '   {type=float} Metres {below} the surface; mail a\\@b.',
      '@PARAM unit {in} {optional}{default=m} Its unit.',
      '@keyword quiet {optional}{type=boolean} Hush.',
      '@keyword n {out}{type=long}',
      '@returns An echo.',
      '@pre Wet. ',
      '@customer_id 42',
      '@obsolete',
      '@inherits nothing',
    )}function a, depth, unit, quiet=q, n=n, bare=b\nend`,
  );
  includes(
    built.text,
    'result = a(depth [, unit] [, /quiet], n=long, bare=bare)',
    'depth in required type float Metres {below} the surface; mail a@b.',
    'unit in optional default m Its unit.',
    'Return value An echo.',
    'Precondition Wet.',
    'Customer ID 42',
    'a obsolete',
  );
  assert.deepEqual(built.warnings, []);
  assert.equal(built.files.get('a.pro').summaryHtml, 'Sounds the sea.');
});

test('rst tags, even under a wrong docformat line', () => {
  const built = page(
    `; docformat = 'idldoc'\n${header(
      ':Description:',
      '  Uses `depth`.',
      ':Params:',
      '  depth : in, optional, type="fltarr(2, n)", default=a\\,b',
      '    Metres.',
      '   out_of_line: out, type=long',
      '    A count.',
      ':Keywords:',
      '  None.',
    )}pro a, depth, out_of_line\nend`,
  );
  includes(
    built.text,
    'a [, depth], out_of_line',
    'type fltarr(2, n) default a,b Metres.',
    'out_of_line out type long A count.',
  );
  includes(built.html, '<a href="#routine-a-depth"><code>depth</code></a>');
  assert.deepEqual(built.warnings, []);
});

test('stale arguments and unknown tags warn at their lines', () => {
  const built = page(
    `${header('@param old Gone.', '@keyword colour Hue.', '@return Oops.', '@param color Misfiled.')}pro a, color=c\nend`,
  );
  assert.deepEqual(built.problems.map(({ line, column, hint }) => [line, column, hint]).sort(), [
    [2, 10, 'remove the entry, or declare the argument'],
    [3, 12, 'did you mean color?'],
    [4, 3, 'did you mean @returns?'],
    [5, 10, 'color is a keyword'],
  ]);
  includes(built.text, 'a, color=color', 'old not declared Gone.');
  includes(built.text, 'Return Oops.');
});

test('a warning points at its own header and word, not at the first with the same letters', () => {
  assert.deepEqual(page(`${header(':Author: Survey')};+\n; No end.\npro a\nend`).warnings, [
    '4 idl/unclosed-header',
  ]);
  const [{ line, column }] = page(`${header('Takes a.', '@param a Gone.')}pro b\nend`).problems;
  assert.deepEqual([line, column], [3, 10]);
});

test('an unknown tag is told, and its text is a section of its name', () => {
  const built = page(
    `${header(':Keywords:', '  milk : in', '    Adds milk.', ':See Also:', '  stir', ':References: A handbook.', ':Deprecated:')}pro a, milk=m\nend`,
  );
  includes(
    built.html,
    '<p>Adds milk.</p>',
    '<h4>See Also</h4>\n<p>stir</p>',
    '<h4>References</h4>',
    '<dt>Deprecated</dt>',
  );
  assert.deepEqual(
    built.problems.map(({ line, severity, message }) => `${line} ${severity} ${message.split(' is ')[0]}`),
    ['5 notice :See Also:', '7 warning :References:', '8 warning :Deprecated:'],
  );
});

test('a singular rst tag is read as its plural', () => {
  const built = page(
    `${header(':Example:', '  Call it.', ':Keyword:', '  k : in', '    Hush.')}pro a, k=k\nend`,
  );
  includes(built.text, 'Keywords k in Hush.', 'Examples Call it.');
  assert.deepEqual(built.warnings, []);
});

test('a Sphinx role is no tag, and neither is an unknown one within another’s text', () => {
  const lines = [
    'Steeps after',
    ':idl:pro:`a` has run. Never long.',
    ':Returns:`a`',
    ':Params:',
    '  x : in',
    '    :Note: Hot.',
    '  y : in',
  ];
  const built = page(`${header(...lines)}function a, x, y\nend`);
  includes(built.text, 'Steeps after a has run. Never long. Return value a', 'x in :Note: Hot. y in');
  assert.deepEqual(built.warnings, []);
  includes(page(`${header('@examples', '    @setup')}pro a\nend`).text, 'Examples @setup');
});

test('words on the opening and closing lines are kept', () => {
  const built = page(';+--- Tides ---\n; Steps:\n;- one\n;- two\n;----- last -----\npro a\nend');
  includes(details(built), 'Tides Steps: - one - two last');
});

test('a keyword that _EXTRA passes on is not stale', () => {
  const built = page(`${header('@keyword color Hue.', '@keyword _extra More.')}pro a, _ref_extra=e\nend`);
  assert.deepEqual(built.warnings, []);
  includes(built.text, '_ref_extra More.', 'color passed on through _EXTRA Hue.');
});

test('the classic template and its variants', () => {
  const built = page(
    `${header(
      'NAME: A',
      'Purpose     : Mean <x> of a<b, by <team@example.org>, e.g. in R.A. only. More.',
      'CALLING SEQEUNCE:',
      '\tr = A(First, Second)',
      'INPUTS:',
      '\tFirst - spelt otherwise',
      '\t        NOTE: still the first',
      'OPTIONAL OUTPUT',
      '\ty, z = both',
      'OPTIONAL INPUT KEYWORDS:',
      '\t/SIL -- abbreviated',
      '\tGONE: stale',
      'OUTPUTS:',
      '\tr - the mean',
      'ODD SECTION:',
      '\tkept   as   is',
      'CATEGORY: Maths, Tides.',
      'REVISON HISTORY: 1990',
    )}\npro helper\nend\nfunction a, x, y, z, silent=s\nend`,
  );
  includes(
    built.text,
    'result = a(x [, y] [, z] [, /silent])',
    'x in First - spelt otherwise NOTE: still the first',
    'y out optional z out optional both',
    'Return value r - the mean',
    'Categories Maths, Tides',
    '1990',
  );
  includes(built.html, '<h4>Odd section</h4>\n<pre tabindex="0">kept   as   is</pre>');
  assert.equal(
    built.files.get('a.pro').summaryHtml,
    'Mean &lt;x&gt; of a&lt;b, by &lt;team@example.org&gt;, e.g. in R.A. only.',
  );
  assert.deepEqual(built.warnings, ['13 idl/unknown-argument']);
});

test('a classic header goes to the routine that it names, and a class header to the file and init', () => {
  const named = page(`${header('NAME:', ' b', 'PURPOSE:', ' Of b.')}pro a\nend\npro b\nend`);
  assert.match(details(named), /a Statistics.* b Of b\./);
  const whole = page(
    `${header('NAME: X__DEFINE', 'PURPOSE: A class.', 'INPUTS:', '  size: How big.')}\nfunction x::init, size\nend\npro x__define\nend`,
  );
  includes(fileText(whole), 'A class.');
  includes(details(whole), 'size in How big.');
  assert.deepEqual(whole.warnings, []);
});

test('headings may have a star, and a list of methods keeps its own', () => {
  const lines = [
    '*PURPOSE: Stars.',
    'PUBLIC METHODS:',
    '  Add',
    '  Keywords:',
    '    AFTER: Where.',
    'HISTORY: 1990',
  ];
  const built = page(`${header(...lines)}pro a\nend`);
  includes(built.text, 'a Stars. Public methods Add Keywords: AFTER: Where. History 1990');
  assert.deepEqual(built.warnings, []);
});

test('a SolarSoft header may have headings of its own', () => {
  const lines = ['Name       : A', 'Keywords   : ERR = A message.', 'Env. Vars. : SSW'];
  includes(page(`${header(...lines)}pro a, err=e\nend`).html, '<p>A message.</p>', '<h4>Env. vars.</h4>');
});

test('a menu or an alternative inside an entry is not a stale argument', () => {
  const lines = ['INPUTS:', '  shape - one of', '  a -- arrow', '     or', '  number - its code'];
  assert.deepEqual(page(`${header(...lines)}pro a, shape\nend`).warnings, []);
});

test('the verbatim format has no tags, and preformatted markup keeps columns', () => {
  const built = page(`; docformat = "VERBATIM preformatted"\n${header('@param  <b>x</b>')}pro a\nend`);
  includes(built.html, '<pre tabindex="0">@param  &lt;b&gt;x&lt;/b&gt;</pre>');
  assert.deepEqual(built.warnings, []);
});
