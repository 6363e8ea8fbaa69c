import assert from 'node:assert/strict';
import { test } from 'node:test';
import { asText, blockOf, hasHeadings, overwritten, split } from '../../src/Credibility.Api/Workbench/model/cells.js';
import { fractionHint, numberOf, textOf } from '../../src/Credibility.Api/Workbench/model/numbers.js';
import {
  blankTable,
  cellsOf,
  isWholeTable,
  pasting,
  statedColumns,
  withCells,
  withUnit,
} from '../../src/Credibility.Api/Workbench/model/tables.js';
import { requestOf, valuesOf, withoutItem, withRecords } from '../../src/Credibility.Api/Workbench/model/values.js';
import { inPercent, letters, placeOf } from '../../src/Credibility.Api/Workbench/model/words.js';
import { fit, rows } from './fixtures.js';

test('numbers are read as people write them, and nothing else is', () => {
  assert.deepEqual(
    ['5,410', '$17,500', '1.200', '65%', '−3', '.5', '1e6'].map(text => numberOf(text)),
    [5410, 17500, 1.2, 0.65, -3, 0.5, 1e6],
  );
  for (const text of ['', '1,2', '0,500', '12,34,567', '1.2.3', '5 6', '1e999', 'five']) assert.equal(numberOf(text), undefined, text);
  assert.equal(numberOf('2%', 'perHundred'), undefined);
});

test('25 in a box for a percentage is 25%, and a fraction there gets a hint', () => {
  assert.deepEqual(
    ['25', '25%', '0.5'].map(text => numberOf(text, 'percent')),
    [0.25, 0.25, 0.005],
  );
  assert.equal(fractionHint('0.65'), 'Read as 0.65%. For 65%, type 65.');
  assert.deepEqual(['65', '0', '0.5%', ''].map(fractionHint), [undefined, undefined, undefined, undefined]);
  assert.deepEqual(
    ['5', '5%', 'n/a', ''].map(cell => withUnit({ unit: 'percent' }, cell)),
    ['5%', '5%', 'n/a', ''],
  );
});

test('every percentage to two places is shown as it is written, and read back to the bit', () => {
  for (let basisPoints = -10_000; basisPoints <= 10_000; basisPoints++) {
    const shown = textOf(basisPoints / 10_000, 'percent');
    assert.equal(shown, String(basisPoints / 100));
    assert.equal(numberOf(shown, 'percent'), basisPoints / 10_000);
  }
});

test('help for a percentage speaks of percentages', () => {
  assert.equal(inPercent('The chance, between 0 and 1 (0.9 for 90%).'), 'The chance, between 0% and 100%.');
  assert.equal(inPercent('Above −1; 0.04 is 4%. Default: 0.5.'), 'Above −100%. Default: 50%.');
});

test('a pasted column keeps its commas and its first row', () => {
  const block = blockOf('17,500\r\n2,000\r\n1,250\r\n');
  assert.deepEqual(block, [['17,500'], ['2,000'], ['1,250']]);
  assert.deepEqual(
    cellsOf(pasting(rows, block, 1, 2)(blankTable(rows))).map(row => row[2]),
    ['Loss', '17,500', '2,000', '1,250'],
  );
  assert.deepEqual(blockOf('Smith, J\nJones, K'), [['Smith, J'], ['Jones, K']]);
  assert.deepEqual(blockOf('Fleet,Loss\nA,5'), [
    ['Fleet', 'Loss'],
    ['A', '5'],
  ]);
});

test('headings are told from data', () => {
  for (const text of ['Fleet\tPaid\nA\t5', 'Origin\t12\t24\nAY 2020\t5\t7', '\t2020\t2021\nA\t5\t7', 'Group\nA']) {
    assert.ok(hasHeadings(blockOf(text), ['group']), text);
  }
  for (let seed = 1; seed <= 3000; seed++) {
    const block = [0, 1, 2].map(row => [
      `Fleet ${letters(seed + row)}`,
      String(2015 + ((seed + row) % 9)),
      (seed * 977 + row).toLocaleString('en-US'),
    ]);
    assert.ok(!isWholeTable(rows, block, 1, 0), block.join());
  }
});

test('a grid is sent without its empty columns, and any text comes back from it', () => {
  const cells = [
    ['Group', 'Period', ''],
    ['say "a"\tb\nc', '', '5'],
    ['', '', ''],
    ['d', '', '6'],
  ];
  assert.deepEqual(split(asText(cells), '\t'), [
    ['Group', 'Column C'],
    ['say "a"\tb\nc', '5'],
    ['', ''],
    ['d', '6'],
  ]);
  assert.deepEqual(overwritten([['a']], 1, 1, [['b']]), [
    ['a', ''],
    ['', 'b'],
  ]);
});

test('a label heads its own field unless another column could be meant', () => {
  const columnsOf = (...headings) => statedColumns(rows, withCells(blankTable(rows), [headings, headings.map(() => '1')]));
  assert.deepEqual(columnsOf('Group', 'Loss'), { group: ['Group'], loss: ['Loss'] });
  assert.deepEqual(columnsOf('Group', 'Loss', 'Incurred loss'), {});
});

test('a request goes into boxes and comes back the same', () => {
  const request = {
    cap: 0.07,
    refit: false,
    layers: [{ retention: 1, limit: 2 }],
    matrix: [
      [1, 2],
      [3, 4],
    ],
    labels: { zone: '007' },
  };
  assert.equal(valuesOf(request, fit.options).cap, '7');
  assert.deepEqual(requestOf(valuesOf(request, fit.options), fit.options), request);
});

test('what is no number goes as typed, and a gap in a list stays', () => {
  assert.deepEqual(requestOf({ k: '1,2', 'matrix[0][1]': '4' }, fit.options), { k: '1,2', matrix: [[null, 4]] });
});

test('removing a row moves the later ones up', () => {
  assert.deepEqual(withoutItem({ 'a[0].x': '1', 'a[1].x': '2', 'a[10].x': '3', 'ab[1]': '4' }, 'a', 1), {
    'a[0].x': '1',
    'a[9].x': '3',
    'ab[1]': '4',
  });
});

test('a block goes into a list by its headings, or else by the cursor', () => {
  const at = { list: 'layers', fields: fit.options.find(field => field.name === 'layers').item.fields, top: 0, left: 0 };
  assert.deepEqual(
    withRecords({}, at, [
      ['Limit', 'Retention'],
      ['2', '1'],
    ]),
    { 'layers[0].retention': '1', 'layers[0].limit': '2' },
  );
  assert.deepEqual(withRecords({}, { ...at, left: 1 }, [['2'], ['3']]), { 'layers[0].limit': '2', 'layers[1].limit': '3' });
  assert.equal(placeOf('$.layers[1].selectedCredibility'), 'Layers, row 2, Selected credibility');
});
