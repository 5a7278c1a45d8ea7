import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readOutline } from '../../src/features/idl/syntax/outline.ts';
import { readStructure } from '../../src/features/idl/syntax/structure.ts';

const outline = (source) => readOutline(source.split('\n'));

test('a declaration may run over lines, with comments between and commas in front', () => {
  const [routine] = outline(
    'FUNCTION Tide::Read, a, $ ; first\n  ; aside\n  b $\n  , Key = k, _REF_EXTRA=e\n return, 1\nEND',
  ).declarations;
  assert.equal(routine.name, 'Tide::Read');
  assert.equal(routine.isFunction, true);
  assert.deepEqual(
    routine.parameters.map(({ name }) => name),
    ['a', 'b'],
  );
  assert.deepEqual(routine.keywords, [
    { name: 'Key', variable: 'k' },
    { name: '_REF_EXTRA', variable: 'e' },
  ]);
  assert.deepEqual([routine.first, routine.last, routine.codeLines], [1, 6, 5]);
});

for (const [what, body] of Object.entries({
  'strings and comments': `print, 'it''s the end', "pro x" ; end\nprint, 'open & end`,
  'blocks on one line': 'if x then begin & y = 1 & endif else begin & y = 2 & end',
  'a case with blocks': 'case x of\n1: begin\nend\nelse: endcase',
  'names like end': 'ending = range.end\nfoo, /end, end=1\nproduct = 1\nfunction_name = 2',
  'an octal number': 'if x eq "15b then begin\nendif',
  'an include': '@end_of_day',
})) {
  test(`a routine's end is found past ${what}`, () => {
    const source = `pro a\n${body}\nend\npro b & end`;
    const last = source.split('\n').length;
    const { declarations, hasMainProgram } = outline(source);
    assert.deepEqual(
      declarations.map((each) => [each.name, each.last]),
      [
        ['a', last - 1],
        ['b', last],
      ],
    );
    assert.equal(hasMainProgram, false);
  });
}

test('a surplus end is a main program, and a missing one loses no routine', () => {
  assert.equal(outline('pro a\nend\nprint, 1\nend').hasMainProgram, true);
  assert.equal(outline('pro a\nif x then begin\nx = $\npro b\nend').declarations.length, 2);
});

for (const [source, complexity, modified] of [
  ['pro a\nend', 1, 1],
  ['pro a::b\nend', 2, 2],
  ["pro a\nx = y[1:2] + f(a ? b : c) ; if:\nprint, 'if:'\nend", 1, 1],
  ['pro a\nif x then for i = 0, 1 do y = x ? 1 : 2\nwhile x do x--\nend', 4, 4],
  ['pro a\ncase x of\n1: y = 1\n2: begin\ny = {a: 1}\nend\nelse: y = 2\nendcase\nend', 5, 2],
  ['pro a\ncase x of\n1: begin\nend\n2: begin\nend\nendcase\nend', 3, 1],
]) {
  test(`complexity of ${JSON.stringify(source)}`, () => {
    const [routine] = outline(source).declarations;
    assert.deepEqual([routine.complexity, routine.modifiedComplexity], [complexity, modified]);
  });
}

test("a class's literal gives its parents and fields", () => {
  const lines = [
    'pro x__define',
    '  other = {helper, skipped: 0}',
    '  void = { X, inherits A, $',
    "    name: 'a, }', $ ; What it is called.",
    '    grid: fltarr(2, 3), inner: {helper, skipped: 0}, INHERITS B }',
    'end',
  ];
  const { parents, fields } = readStructure(readOutline(lines).declarations[0], lines);
  assert.deepEqual(parents, ['A', 'B']);
  assert.deepEqual(
    fields.map(({ name, value, comment }) => [name, value, comment?.text]),
    [
      ['name', "'a, }'", 'What it is called.'],
      ['grid', 'fltarr(2, 3)', undefined],
      ['inner', '{helper, skipped: 0}', undefined],
    ],
  );
});
