import assert from 'node:assert/strict';
import { test } from 'node:test';
import { asksOf, callOf, commandOf } from '../../src/Credibility.Api/Workbench/model/call.js';
import { offersOf, sentenceOf } from '../../src/Credibility.Api/Workbench/model/faults.js';
import { formOf } from '../../src/Credibility.Api/Workbench/model/form.js';
import { fittedTables, leading, rerating } from '../../src/Credibility.Api/Workbench/model/leads.js';
import { sorted } from '../../src/Credibility.Api/Workbench/model/sorting.js';
import { editing, typingKey, workOf } from '../../src/Credibility.Api/Workbench/model/state.js';
import { blankTable, choosingColumns } from '../../src/Credibility.Api/Workbench/model/tables.js';
import { editingTable, takingBook, takingRows } from '../../src/Credibility.Api/Workbench/model/work.js';
import { after, answering, api, at, file, fit, preview, rows } from './fixtures.js';

const [history] = api.questions.one.tables;
const asked = state => asksOf(state).map(ask => ask.path);
const requestIn = state => JSON.parse(callOf(state, {}).parts[0].content);
const book = { kind: 'edition', edition: { name: 'fleet', effective: '2027-01-01' } };
const described = prices => ({
  'rate-books/describe': {
    route: 'one',
    fields: ['prior'],
    prices: prices.map(figure => ({ figure, volume: 'premium' })),
    tables: [
      { name: 'risks', columns: ['risk', 'volume', 'prior'] },
      { name: 'history', columns: [] },
    ],
  },
});

test('a column in doubt is asked for, and "no column" is an answer', () => {
  const state = answering({ 'files/describe': preview({ unsettled: { weight: ['Written'] } }) })(
    at('fit', takingRows(rows, file('a.csv'))),
  );
  assert.deepEqual(asked(state), ['rows.weight']);
  assert.deepEqual(asked(editing(editingTable(rows, choosingColumns('weight', [])))(state)), []);
});

test('a box that holds no number is asked about, at any depth', () => {
  const values = { k: '1,2', cap: '25%', 'matrix[0][0]': '1', 'matrix[0][1]': 'x', 'layers[0].limit': '$5,000', 'layers[1].limit': '5 m' };
  assert.deepEqual(asked(at('fit', work => ({ ...work, values }))), ['rows', 'k', 'matrix[0][1]', 'layers[1].limit']);
});

test('several risks are never pooled unasked', () => {
  const risks = { column: 'Fleet', labels: ['A', 'B'], areSeveral: true };
  const state = answering({ 'files/describe': preview({ risks }) })(at('one', takingRows(history, file('a.csv'))));
  const picking = risk => editing(work => ({ ...work, risk }))(state);
  assert.deepEqual([state, picking('gone'), picking('B'), picking('')].map(asked), [['only', 'k'], ['only', 'k'], ['k'], ['k']]);
  assert.deepEqual(callOf(picking('B'), {}).query, [['history.only', 'Fleet=B']]);
});

test('what a book gives is neither shown, required nor sent', () => {
  const state = answering(described([]))(at('one', work => ({ ...work, values: { k: '4', prior: '2' } }), takingBook(book)));
  assert.deepEqual([formOf(state).options.map(field => field.name), asked(state), requestIn(state)], [['prior'], [], { prior: 2 }]);
});

test('a book with two prices is asked which, and a book with one is not', () => {
  const withPrices = (...prices) => answering(described(prices))(at('rerate', takingBook(book)));
  assert.deepEqual(asked(withPrices('estimate', 'modification')), ['figure']);
  assert.deepEqual([asked(withPrices('estimate')), requestIn(withPrices('estimate'))], [[], { figure: 'estimate' }]);
});

test('a fit hands its file and columns to the rerating', () => {
  const likely = { group: 'Fleet', loss: 'Incurred' };
  const fitted = fittedTables(answering({ 'files/describe': preview({ likely }) })(at('fit', takingRows(rows, file('a.csv')))));
  const state = after(at('rerate', takingBook(book)), answering(described([])), rerating(fitted));
  assert.deepEqual(workOf(state).tables.history.columns, { risk: ['Fleet'], loss: ['Incurred'] });
});

test('a result leads on by a figure or by its CSV', () => {
  assert.equal(workOf(leading({ route: 'fit', target: 'cap', figure: 'change' }, '{"change":0.088}')(at('one')), 'fit').values.cap, '8.8');
  const state = leading({ route: 'one', target: 'history' }, '\uFEFFage,loss,period\r\n12,5,"2,020"\r\n')(at('fit'));
  assert.deepEqual(workOf(state, 'one').tables.history.source.cells, [
    ['Period', 'Loss'],
    ['2,020', '5'],
  ]);
});

test('each dropped file goes to the table that it suits best, or to none', () => {
  const [a, b, c] = ['a.csv', 'b.csv', 'c.csv'].map(file);
  const trial = (field, each, ...found) => ({
    field,
    file: each,
    preview: preview({ likely: Object.fromEntries(found.map(name => [name, name])) }),
  });
  const trials = [
    trial(rows, a, 'period', 'loss'),
    trial(history, a, 'period', 'loss'),
    trial(rows, b, 'group', 'period', 'loss'),
    trial(history, c, 'period'),
  ];
  assert.deepEqual(
    sorted(trials).map(each => [each.field.name, each.file.name]),
    [
      ['rows', 'b.csv'],
      ['history', 'a.csv'],
    ],
  );
});

test('a fault speaks of controls, and offers only what it spells out', () => {
  const parts = [
    { text: 'a total; send ' },
    { text: '?totals=keep', option: 'totals', value: 'keep' },
    { text: ' or ' },
    { text: '?loss=COLUMN', option: 'loss' },
  ];
  const fault = { path: 'rows', parts, place: { table: 'rows' } };
  assert.deepEqual(sentenceOf(api.settings, [], fault), { where: 'Rows', rest: ': a total; send “Totals: Read them as data” or “Loss”' });
  assert.deepEqual(
    offersOf(api.settings, rows, fault).map(offer => offer.change(blankTable(rows)).settings),
    [{ totals: 'keep' }],
  );
  const range = { path: 'cap', parts: [{ text: 'cap', field: 'cap' }, { text: ' must be from 0 to 1; for 2.5% send 0.025' }] };
  assert.deepEqual(sentenceOf([], fit.options, range), { where: 'Cap', rest: ' must be from 0% to 100%' });
});

test('the command quotes what the user typed, and leaves the key to a variable', () => {
  const state = typingKey('a.b.c')(at('fit', takingRows(rows, file("Bob's.csv"))));
  assert.equal(
    commandOf(state, 'http://localhost/prefix/workbench'),
    [
      "curl -s 'http://localhost/prefix/v1/fit?'",
      '-H "Authorization: Bearer $KEY"',
      '--form-string \'request={"refit":true}\'',
      "-F 'rows=@\"Bob'\\''s.csv\"'",
    ].join(' \\\n  '),
  );
});
