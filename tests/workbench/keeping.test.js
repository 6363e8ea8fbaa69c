import assert from 'node:assert/strict';
import { test } from 'node:test';
import { asksOf, callOf } from '../../src/Credibility.Api/Workbench/model/call.js';
import { needsOf } from '../../src/Credibility.Api/Workbench/model/needs.js';
import {
  concluding,
  editing,
  firstState,
  opening,
  outcomeOf,
  refusalSignature,
  typingKey,
  workOf,
} from '../../src/Credibility.Api/Workbench/model/state.js';
import { restored, stored } from '../../src/Credibility.Api/Workbench/model/storage.js';
import { choosingColumns, choosingSetting } from '../../src/Credibility.Api/Workbench/model/tables.js';
import { withValue } from '../../src/Credibility.Api/Workbench/model/values.js';
import {
  editingTable,
  editingValues,
  signatureOf,
  takingRows,
  takingSample,
  undoingSample,
} from '../../src/Credibility.Api/Workbench/model/work.js';
import { after, answering, api, at, file, fit, preview, rows } from './fixtures.js';

const typing = (path, text) => editingValues(path, values => withValue(values, path, text));
const mapped = () =>
  at(
    'fit',
    takingRows(rows, file('a.csv')),
    editingTable(rows, choosingColumns('loss', ['Incurred', 'ALAE'])),
    editingTable(rows, choosingSetting('thousands', 'Premium')),
    typing('k', '4'),
  );
const query = [
  ['rows.thousands', 'Premium'],
  ['rows.loss', 'Incurred,ALAE'],
];

test('columns and settings outlast a new file, which is looked at again even under the same name', () => {
  const settled = answering({})(mapped());
  const again = editing(takingRows(rows, file('a.csv', 2)))(settled);
  assert.deepEqual([needsOf(settled).length, needsOf(again).length], [0, 1]);
  assert.deepEqual(callOf(again, {}).query, query);
});

test('a likely column is used only for the file that it was found in', () => {
  const settled = answering({ 'files/describe': preview({ likely: { group: 'Fleet' } }) })(at('fit', takingRows(rows, file('a.csv'))));
  assert.deepEqual(callOf(settled, {}).query, [['rows.group', 'Fleet']]);
  assert.deepEqual(callOf(editing(takingRows(rows, file('b.csv', 2)))(settled), {}).query, []);
});

test('work outlasts another question, to which its table follows once', () => {
  const other = opening('one')(mapped());
  assert.equal(workOf(other).tables.history.source.name, 'a.csv');
  assert.deepEqual(workOf(after(other, editing(typing('k', '5')), opening(''), opening('fit'))), workOf(mapped()));
  assert.deepEqual(workOf(opening('one')(at('fit', takingSample(fit)))).tables, {});
  assert.equal(opening('constructor')(other).route, '');
});

test('what was chosen in another question stays with its file, mended or not, and does not pass to another', () => {
  const [history] = api.questions.one.tables;
  const queryAfter = (...edits) =>
    callOf(after(opening('one')(mapped()), ...edits.map(edit => editing(edit))), {}).query.map(([name]) => name);
  assert.deepEqual(queryAfter(takingRows(history, file('a.csv', 2))), ['history.thousands', 'history.loss']);
  assert.deepEqual(queryAfter(takingRows(history, file('b.csv', 2))), []);
  assert.deepEqual(queryAfter(editingTable(history, choosingSetting('thousands', '')), takingRows(history, file('b.csv', 2))), [
    'history.loss',
  ]);
});

test('a reload keeps all but the key and the files, which it names', () => {
  const text = stored(typingKey('sesame')(mapped()).works);
  const reloaded = opening('fit')(firstState(api, restored(text)));
  assert.doesNotMatch(text, /sesame/);
  assert.deepEqual(asksOf(reloaded), [{ path: 'rows', text: 'Rows: pick a.csv again.' }]);
  assert.deepEqual(callOf(editing(takingRows(rows, file('a.csv')))(reloaded), {}), callOf(mapped(), {}));
});

test('the sample can be undone, even if it was taken twice', () => {
  const work = workOf(mapped());
  assert.equal(takingSample(fit)(work).values.k, '9');
  assert.equal(signatureOf(after(work, takingSample(fit), typing('k', '1'), takingSample(fit), undoingSample)), signatureOf(work));
});

test('the sample gives way to a file, but for what the user typed before or since, though it equals the sample', () => {
  const valuesAfter = (...edits) => workOf(at('fit', ...edits, takingRows(rows, file('a.csv')))).values;
  assert.deepEqual(valuesAfter(takingSample(fit)), { refit: 'true' });
  assert.deepEqual(valuesAfter(typing('k', '9'), takingSample(fit)), { refit: 'true', k: '9' });
  assert.deepEqual(valuesAfter(takingSample(fit), typing('cap', '7')), { refit: 'true', cap: '7' });
});

test('an exhibit and a refusal show only while the work is the same', () => {
  const state = mapped();
  const shown = concluding('fit', { exhibit: { signature: signatureOf(workOf(state)) }, refusal: { signature: refusalSignature(state) } })(
    state,
  );
  const showing = each => [outcomeOf(each).exhibit, outcomeOf(each).refusal].map(Boolean);
  assert.deepEqual(showing(shown), [true, true]);
  assert.deepEqual(showing(typingKey('k')(shown)), [true, false]);
  assert.deepEqual(showing(editing(typing('k', '5'))(shown)), [false, false]);
  assert.deepEqual(showing(editing(takingRows(rows, file('a.csv', 2)))(shown)), [false, false]);
});
